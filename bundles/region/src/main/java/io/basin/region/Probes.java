package io.basin.region;

import io.basin.internal.math.Expansion;
import io.basin.internal.math.FocusedPoints;
import io.basin.internal.math.PointSets;
import io.basin.internal.math.Sobol;
import java.util.Arrays;
import java.util.BitSet;

/** Fixed points at which every function is checked: in the box, crowding towards rest, and on its walls. */
final class Probes {
    private static final int[] COUNTS = {1024, 8192, 24_576, 49_152, 65_536};

    private final Setting setting;
    private final double[][] points;
    private final double[] shares;
    private final int interior;
    /** The field at the probes, filled in as functions reach them. */
    private final double[][] survey;

    private final BitSet surveyed = new BitSet();
    private final double[][] suspects;
    private final double[][] suspectsSurvey;

    Probes(Setting setting) {
        this.setting = setting;
        int d = setting.dimension();
        interior = COUNTS[Math.min(d, COUNTS.length) - 1];
        FocusedPoints inside = FocusedPoints.in(setting.box, setting.rest, interior, Math.max(1.5, d / 2.0));
        points = PointSets.concat(inside.points(), Sobol.onWalls(setting.box, interior / (16 * d)));
        shares = Arrays.copyOf(inside.shares(), PointSets.size(points));
        survey = new double[2 * d + 1][shares.length];
        suspects = setting.data.suspects().toColumnArrays();
        suspectsSurvey = setting.survey(suspects);
    }

    double[][] points() {
        return points;
    }

    int size() {
        return shares.length;
    }

    /** Returns how many of the first probes are not on a wall. Any number of the first of these is evenly spread. */
    int interior() {
        return interior;
    }

    /** Returns the share of the box's volume that a probe stands for. */
    double share(int probe) {
        return shares[probe];
    }

    /** Reads the states at which the field may have a narrow feature. */
    Readings readSuspects(Expansion function) {
        return setting.read(function, suspects, suspectsSurvey);
    }

    Readings read(Expansion function, int[] probes) {
        int[] fresh = Arrays.stream(probes).filter(i -> !surveyed.get(i)).toArray();
        double[][] rows = setting.survey(PointSets.select(points, fresh));
        for (int j = 0; j < fresh.length; j++) {
            surveyed.set(fresh[j]);
            for (int row = 0; row < rows.length; row++) {
                survey[row][fresh[j]] = rows[row][j];
            }
        }
        return setting.read(function, PointSets.select(points, probes), PointSets.select(survey, probes));
    }
}
