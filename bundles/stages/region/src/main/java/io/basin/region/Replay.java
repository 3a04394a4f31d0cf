package io.basin.region;

import io.basin.api.Vector;
import io.basin.core.data.Measurements;
import io.basin.core.dynamics.Velocities;
import io.basin.core.levels.LevelRange;
import io.basin.core.levels.LevelSets;
import io.basin.core.levels.Readings;
import io.basin.core.levels.RegionProblem;
import io.basin.core.numerics.Indices;
import io.basin.core.numerics.Points;
import io.basin.core.text.Wording;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Follows V along one logged run. From each state in the region the claim gives a ceiling for V at all later times, which
 * sinks until it meets the core. A run that rises, leaves, stands still or keeps circling breaks through it.
 */
final class Replay {
    /** A state's level is known to this many of its standard deviations. */
    private static final double NOISE = 3;

    /** The ceiling sinks by this share of the least fall that the check allows, since that is summed in coarse steps. */
    private static final double PROMISED = 0.25;

    private final LevelSets sets;
    private final LevelRange band;
    private final Measurements.Run run;

    /** At each state: the bounds of its level, and the least rate at which V falls there. */
    private final double[] lows;

    private final double[] highs;
    private final double[] falls;

    private final List<Objection> objections = new ArrayList<>();
    private final List<Objection> excused = new ArrayList<>();
    private boolean entered;

    private Replay(
            LevelSets sets, LevelRange band, Measurements.Run run, double[] lows, double[] highs, double[] falls) {
        this.sets = sets;
        this.band = band;
        this.run = run;
        this.lows = lows;
        this.highs = highs;
        this.falls = falls;
        follow();
    }

    /** Replays every run. Their states are read together, since a run may have very few. */
    static List<Replay> all(LevelSets sets, LevelRange band) {
        RegionProblem problem = sets.problem;
        List<Measurements.Run> runs = problem.data.measurements().runs();
        int d = problem.dimension();
        Points states =
                Points.join(d, runs.stream().map(Measurements.Run::states).toList());
        Points deviations =
                Points.join(d, runs.stream().map(Measurements.Run::deviations).toList());
        int n = states.size();
        Readings readings = problem.read(sets.function, states);
        // Where V bends within the noise, its slope alone would say too little, so it is also read up and down the
        // slope.
        Velocities noise = new Velocities(Points.zeros(d, n), deviations);
        List<Vector> shifts = IntStream.range(0, n)
                .mapToObj(i -> noise.worstError(i, readings.derivative().gradient(i), NOISE))
                .toList();
        double[] above = levels(
                sets, Points.of(n, d, (i, k) -> states.get(i, k) + shifts.get(i).get(k)));
        double[] below = levels(
                sets, Points.of(n, d, (i, k) -> states.get(i, k) - shifts.get(i).get(k)));
        double[] own = levels(sets, states);
        double[] falls = new double[n];
        for (int i = 0; i < n; i++) {
            double level = own[i];
            double slack = NOISE * noise.spread(i, readings.derivative().gradient(i));
            above[i] = Math.max(above[i], level + slack);
            below[i] = Math.min(below[i], level - slack);
            falls[i] = Math.max(0, -readings.rise(i, sets.beta));
        }
        List<Replay> replays = new ArrayList<>();
        int from = 0;
        for (Measurements.Run run : runs) {
            int to = from + run.times().length;
            replays.add(new Replay(
                    sets,
                    band,
                    run,
                    Arrays.copyOfRange(below, from, to),
                    Arrays.copyOfRange(above, from, to),
                    Arrays.copyOfRange(falls, from, to)));
            from = to;
        }
        return replays;
    }

    private static double[] levels(LevelSets sets, Points states) {
        double[] levels = sets.function.values(states, sets.problem.work);
        int[] inside = Indices.where(levels.length, i -> sets.problem.box.contains(states.point(i)));
        double[] own = sets.sublevelSet.levels(states.select(inside), Indices.select(levels, inside));
        Arrays.fill(levels, Double.POSITIVE_INFINITY);
        IntStream.range(0, inside.length).forEach(j -> levels[inside[j]] = own[j]);
        return levels;
    }

    /** One wild state proves nothing, so it takes two in a row to set the ceiling, and two to break through it. */
    private void follow() {
        double ceiling = Double.POSITIVE_INFINITY;
        int anchor = 0;
        for (int i = 1; i + 1 < lows.length; i++) {
            if (run.disturbed().get(i)) {
                continue;
            }
            if (ceiling <= band.level()) {
                entered = true;
                // The geometric mean of two rates is below their mean along an exponential.
                double fall = sets.problem.field.isMap()
                        ? Math.min(falls[i - 1], falls[i])
                        : Math.sqrt(falls[i - 1] * falls[i]) * (run.times()[i] - run.times()[i - 1]);
                ceiling = Math.max(band.core(), ceiling - PROMISED * fall);
                if (Math.min(lows[i], lows[i + 1]) > ceiling) {
                    int next = run.disturbed().nextSetBit(anchor);
                    (next >= 0 && next <= i + 1 ? excused : objections).add(objection(anchor, i));
                    ceiling = Double.POSITIVE_INFINITY;
                }
            }
            double own = Math.max(band.core(), Math.max(highs[i - 1], highs[i]));
            if (own <= ceiling) {
                ceiling = own;
                anchor = i;
            }
        }
    }

    private Objection objection(int from, int to) {
        Vector state = Vector.of(run.states().point(from));
        String what = lows[to] > band.level()
                ? "leaves the region"
                : lows[to] > highs[from] ? "moves away from rest" : "comes no nearer to rest";
        return new Objection(
                state,
                Arrays.stream(lows, from, to + 1).min().orElseThrow(),
                Arrays.stream(highs, from, to + 1).max().orElseThrow(),
                "between times " + Wording.number(run.times()[from]) + " and " + Wording.number(run.times()[to])
                        + " in " + run.label() + ", the state " + what + " from "
                        + sets.problem.data.space().describe(state));
    }

    int run() {
        return run.run();
    }

    /** Says whether the run was ever in the region. */
    boolean entered() {
        return entered;
    }

    List<Objection> objections() {
        return objections;
    }

    /** Returns the contradictions that came with samples which were named as a disturbance. */
    List<Objection> excused() {
        return excused;
    }

    /** Returns the lowest level from which the run was seen to fall, beyond its noise; or ∞. */
    double resolved() {
        double resolved = Double.POSITIVE_INFINITY;
        double later = Double.POSITIVE_INFINITY;
        for (int i = lows.length - 1; i >= 0; i--) {
            resolved = later < lows[i] ? Math.min(resolved, highs[i]) : resolved;
            later = Math.min(later, highs[i]);
        }
        return resolved;
    }

    /** Returns the lowest level that the run was seen to fall to, beyond its noise; or ∞. */
    double reached() {
        double reached = Double.POSITIVE_INFINITY;
        double earlier = Double.NEGATIVE_INFINITY;
        for (int i = 0; i < lows.length; i++) {
            reached = highs[i] < earlier ? Math.min(reached, highs[i]) : reached;
            earlier = Math.max(earlier, lows[i]);
        }
        return reached;
    }
}
