package io.basin.core.levels;

import io.basin.core.kernel.Expansion;
import io.basin.core.numerics.FocusedPoints;
import io.basin.core.numerics.Points;
import io.basin.core.numerics.Sobol;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;

/** Fixed points at which every function is checked: in the box, crowding towards rest, and on its walls. */
public final class Probes {

    private final RegionProblem problem;
    private final Points points;
    private final double[] shares;
    private final int interior;
    /** The field at the probes that functions have reached so far, and where each of those is in it. */
    private Survey survey;

    private final int[] places;

    private final BitSet surveyed = new BitSet();
    private final Survey suspects;

    Probes(RegionProblem problem) {
        this.problem = problem;
        int d = problem.dimension();
        interior = problem.plan.probes();
        FocusedPoints inside = FocusedPoints.in(problem.box, problem.rest, interior, problem.plan.crowding());
        points = inside.points().concat(Sobol.onWalls(problem.box, interior / (16 * d)));
        shares = Arrays.copyOf(inside.shares(), points.size());
        if (problem.plan.isStar()) {
            // In many states nearly all volume is at the edge, so a core could be most of every ray and still have
            // none.
            Arrays.fill(shares, 0, interior, 1.0 / interior);
        }
        survey = Survey.of(points.slice(0, 0), problem);
        places = new int[shares.length];
        suspects = Survey.of(problem.suspects, problem);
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

    /** Returns the share of the box that a probe stands for: of its volume or, along rays, of their lengths. */
    public double share(int probe) {
        return shares[probe];
    }

    /** Reads the states at which the field may have a narrow feature. */
    Readings readSuspects(Expansion function) {
        return new Readings(problem, suspects, function);
    }

    public Readings read(Expansion function, int[] probes) {
        int[] fresh = Arrays.stream(probes).filter(i -> !surveyed.get(i)).toArray();
        if (fresh.length > 0) {
            for (int j = 0; j < fresh.length; j++) {
                surveyed.set(fresh[j]);
                places[fresh[j]] = survey.gaps().length + j;
            }
            survey = survey.and(List.of(Survey.of(points.select(fresh), problem)));
        }
        return new Readings(
                problem, survey.select(Arrays.stream(probes).map(i -> places[i]).toArray()), function);
    }
}
