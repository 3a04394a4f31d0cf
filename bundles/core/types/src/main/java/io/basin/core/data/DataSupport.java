package io.basin.core.data;

import io.basin.api.Box;
import io.basin.api.Matrix;
import io.basin.api.Vector;
import io.basin.core.dynamics.Structure;
import io.basin.core.numerics.Boxes;
import io.basin.core.numerics.Indices;
import io.basin.core.numerics.KdTree;
import io.basin.core.numerics.Points;
import io.basin.core.numerics.Thinning;
import io.basin.core.space.Scaling;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/**
 * The rule for "near data". Distances are in units of each state's range.
 *
 * <p>The reach is the largest gap that chance would leave among as many evenly scattered samples, judged from their
 * spacing. Among n such samples in d dimensions a ball is empty with probability exp(−its expected count), so if nine
 * in ten have a neighbour within ρ, a gap of ρ (c ln n / ln 10)^(1/d) is expected n^(1−c) times.
 *
 * <p>Runs crowd where the flow takes them, and upstream there are only their starts. So many runs have at least the reach
 * that their starts would have alone. That holds within the box around the starts, since a gap beyond it is not chance.
 */
public final class DataSupport {
    /** c: with 2.5, chance gaps are bridged even beside a wall, where half of the ball is empty anyway. */
    private static final double RARITY = 2.5;

    /** However sparse the data, no gap is bridged beyond this much for each state. */
    private static final double MOST_PER_STATE = 0.05;

    /** However dense the data, gaps this small are bridged. */
    private static final double LEAST = 0.02;

    /** Fewer starts than this do not show how they are scattered. */
    private static final int MANY_RUNS = 30;

    private static final int MOST_AT_ONCE = 3;
    private static final int SPACING_SAMPLE = 4000;

    private final Scaling unit;
    private final double reach;

    /** The gap that the samples leave at each scaled state. */
    private final ToDoubleFunction<double[]> scaledGap;

    /** A further gap at each state, as a multiple of the reach. */
    private final ToDoubleFunction<double[]> further;

    /**
     * @param sites the samples, in order of time within each run
     * @param runs the run of each sample; or empty, if they are unrelated
     * @param box the box whose sides are the states' ranges
     */
    public DataSupport(Matrix sites, int[] runs, Box box) {
        int d = box.dimension();
        further = state -> 0;
        unit = Scaling.of(box);
        Points all = Points.of(sites);
        for (int k = 0; k < d; k++) {
            for (int i = 0; i < all.axis(k).length; i++) {
                all.axis(k)[i] = unit.toScaled(k, all.get(i, k));
            }
        }
        Points distinct = distinct(all);
        KdTree tree = new KdTree(distinct);
        // Spacing along a run says nothing about the gaps between runs.
        double most = MOST_PER_STATE * d;
        Points thinned = runs.length == 0 ? distinct : distinct(alongRuns(all, runs, most / 2));
        double own = Math.max(LEAST, Math.min(most, chanceGap(thinned, runs.length == 0 ? tree : new KdTree(thinned))));
        Points starts = distinct(all.select(Indices.where(runs.length, i -> i == 0 || runs[i] != runs[i - 1])));
        Optional<Box> amongStarts = starts.size() < MANY_RUNS ? Optional.empty() : Boxes.around(starts.toMatrix());
        reach = amongStarts.isEmpty() ? own : Math.max(own, Math.min(most, chanceGap(starts, new KdTree(starts))));
        scaledGap = amongStarts.isEmpty()
                ? tree::distance
                : state -> {
                    double distance = tree.distance(state);
                    return Math.max(distance, reach + Math.min(distance - own, beyond(amongStarts.get(), state)));
                };
    }

    /** Returns how far a state is beyond the walls of a box, which is negative inside. */
    private static double beyond(Box box, double[] state) {
        double most = Double.NEGATIVE_INFINITY;
        for (int k = 0; k < state.length; k++) {
            most = Math.max(
                    most,
                    Math.max(
                            box.lower().get(k) - state[k],
                            state[k] - box.upper().get(k)));
        }
        return most;
    }

    private static double chanceGap(Points points, KdTree tree) {
        double[] spacings = Arrays.stream(Indices.spread(points.size(), SPACING_SAMPLE))
                .mapToObj(i -> tree.nearest(points.point(i), 2))
                .mapToDouble(found -> found.size() < 2 ? Double.POSITIVE_INFINITY : found.distance(1))
                .toArray();
        return Indices.quantile(spacings, 0.9)
                * Math.pow(RARITY * Math.log(points.size() + 1.0) / Math.log(10), 1.0 / points.dimension());
    }

    private DataSupport(
            Scaling unit, ToDoubleFunction<double[]> scaledGap, double reach, ToDoubleFunction<double[]> further) {
        this.unit = unit;
        this.scaledGap = scaledGap;
        this.reach = reach;
        this.further = further;
    }

    /**
     * Returns the rule for a field with some structure. A state must be near a sample in the states of each term. Every
     * two states must also have been seen at about its values together, or a term in those two could have gone unfound.
     */
    public static DataSupport of(Points sites, int[] runs, Box box, Structure structure) {
        int d = box.dimension();
        List<List<Integer>> groups = structure.groups();
        if (d <= MOST_AT_ONCE || groups.stream().anyMatch(group -> group.size() == d)) {
            return new DataSupport(sites.toMatrix(), runs, box);
        }
        List<DataSupport> own = groups.stream()
                .map(group -> new DataSupport(sites.on(group).toMatrix(), runs, Boxes.on(box, group)))
                .toList();
        PairCoverage pairs = new PairCoverage(sites, box);
        return new DataSupport(
                Scaling.of(box),
                state -> 0,
                own.stream().mapToDouble(DataSupport::reach).max().orElse(LEAST),
                state -> {
                    double worst = pairs.gap(state);
                    for (int g = 0; g < own.size(); g++) {
                        worst = Math.max(
                                worst,
                                own.get(g)
                                                .gap(groups.get(g).stream()
                                                        .mapToDouble(k -> state[k])
                                                        .toArray())
                                        / own.get(g).reach);
                    }
                    return worst;
                });
    }

    /** Returns the rule for a field that is known everywhere, so that every gap is 0. */
    public static DataSupport everywhere(Box box) {
        return new DataSupport(Scaling.of(box), state -> 0, LEAST, state -> 0);
    }

    /** Returns the same rule, under which a state is also far from data where a function is above 1. */
    public DataSupport and(ToDoubleFunction<double[]> other) {
        return new DataSupport(
                unit, scaledGap, reach, state -> Math.max(further.applyAsDouble(state), other.applyAsDouble(state)));
    }

    /** Returns the same rule among so many states, of which the further ones need no data. */
    public DataSupport among(int states) {
        int own = unit.scale().size();
        return states == own
                ? this
                : new DataSupport(
                        Scaling.identity(states), state -> 0, reach, state -> gap(Arrays.copyOf(state, own)) / reach);
    }

    private static Points distinct(Points points) {
        return points.select(Thinning.onePerCell(points, LEAST / 8));
    }

    private static Points alongRuns(Points points, int[] runs, double spacing) {
        IntStream.Builder kept = IntStream.builder().add(0);
        int last = 0;
        for (int i = 1; i < runs.length; i++) {
            if (runs[i] != runs[last] || points.distance(i, last) >= spacing) {
                kept.add(i);
                last = i;
            }
        }
        return points.select(kept.build().toArray());
    }

    /** Returns the largest distance from a sample at which a state is still near data. */
    public double reach() {
        return reach;
    }

    /** Returns the distance from a state to the nearest sample, plus whatever part of the reach does not hold there. */
    public double gap(double[] state) {
        double[] query = new double[state.length];
        Arrays.setAll(query, k -> unit.toScaled(k, state[k]));
        return Math.max(scaledGap.applyAsDouble(query), reach * further.applyAsDouble(state));
    }

    /**
     * Says whether a state is in an unsampled hole around an equilibrium that the data do not reach. The hole's edge is
     * ragged, so it is enough that half of the way from the equilibrium is far from data.
     */
    public boolean inHoleAround(double[] rest, double[] state) {
        int steps = 8;
        return !covers(rest)
                && 2
                                * IntStream.range(0, steps)
                                        .filter(i -> !covers(between(rest, state, (i + 0.5) / steps)))
                                        .count()
                        >= steps;
    }

    private static double[] between(double[] from, double[] to, double share) {
        return Vector.of(from.length, k -> from[k] + share * (to[k] - from[k])).toArray();
    }

    /** Says whether a trajectory to this equilibrium may pass through a state. */
    public boolean allows(double[] rest, double[] state) {
        return covers(state) || inHoleAround(rest, state);
    }

    public boolean covers(double[] state) {
        return gap(state) <= reach;
    }
}
