package io.basin.core.levels;

import io.basin.core.kernel.Expansion;
import io.basin.core.numerics.FocusedPoints;
import io.basin.core.numerics.Points;
import io.basin.core.numerics.Sobol;
import java.util.Arrays;
import java.util.BitSet;

/** Fixed points at which every function is checked: in the box, crowding towards rest, and on its walls. */
public final class Probes {
    private static final int[] COUNTS = {1024, 8192, 24_576, 49_152, 65_536};

    private final RegionProblem problem;
    private final Points points;
    private final double[] shares;
    private final int interior;
    /** The field at the probes, filled in as functions reach them. */
    private final Survey survey;

    private final BitSet surveyed = new BitSet();
    private final Survey suspects;

    Probes(RegionProblem problem) {
        this.problem = problem;
        int d = problem.dimension();
        interior = COUNTS[Math.min(d, COUNTS.length) - 1];
        FocusedPoints inside = FocusedPoints.in(problem.box, problem.rest, interior, Math.max(1.5, d / 2.0));
        points = inside.points().concat(Sobol.onWalls(problem.box, interior / (16 * d)));
        shares = Arrays.copyOf(inside.shares(), points.size());
        survey = Survey.blank(points);
        suspects = problem.survey(Points.of(problem.data.suspects()));
    }

    public Points points() {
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
        return problem.read(function, suspects);
    }

    public Readings read(Expansion function, int[] probes) {
        int[] fresh = Arrays.stream(probes).filter(i -> !surveyed.get(i)).toArray();
        problem.survey(survey, fresh);
        Arrays.stream(fresh).forEach(surveyed::set);
        return problem.read(function, survey.select(probes));
    }
}
