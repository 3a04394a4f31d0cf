package io.basin.core.levels;

import io.basin.core.kernel.Expansion;
import io.basin.core.numerics.FocusedPoints;
import io.basin.core.numerics.PointSets;
import io.basin.core.numerics.Sobol;
import java.util.Arrays;
import java.util.BitSet;

/** Fixed points at which every function is checked: in the box, crowding towards rest, and on its walls. */
public final class Probes {
    private static final int[] COUNTS = {1024, 8192, 24_576, 49_152, 65_536};

    private final RegionProblem problem;
    private final double[][] points;
    private final double[] shares;
    private final int interior;
    /** The field at the probes, filled in as functions reach them. */
    private final double[][] survey;

    private final BitSet surveyed = new BitSet();
    private final double[][] suspects;
    private final double[][] suspectsSurvey;

    Probes(RegionProblem problem) {
        this.problem = problem;
        int d = problem.dimension();
        interior = COUNTS[Math.min(d, COUNTS.length) - 1];
        FocusedPoints inside = FocusedPoints.in(problem.box, problem.rest, interior, Math.max(1.5, d / 2.0));
        points = PointSets.concat(inside.points(), Sobol.onWalls(problem.box, interior / (16 * d)));
        shares = Arrays.copyOf(inside.shares(), PointSets.size(points));
        survey = new double[2 * d + 1][shares.length];
        suspects = problem.data.suspects().toColumnArrays();
        suspectsSurvey = problem.survey(suspects);
    }

    public double[][] points() {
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
    public double share(int probe) {
        return shares[probe];
    }

    /** Reads the states at which the field may have a narrow feature. */
    Readings readSuspects(Expansion function) {
        return problem.read(function, suspects, suspectsSurvey);
    }

    public Readings read(Expansion function, int[] probes) {
        int[] fresh = Arrays.stream(probes).filter(i -> !surveyed.get(i)).toArray();
        double[][] rows = problem.survey(PointSets.select(points, fresh));
        for (int j = 0; j < fresh.length; j++) {
            surveyed.set(fresh[j]);
            for (int row = 0; row < rows.length; row++) {
                survey[row][fresh[j]] = rows[row][j];
            }
        }
        return problem.read(function, PointSets.select(points, probes), PointSets.select(survey, probes));
    }
}
