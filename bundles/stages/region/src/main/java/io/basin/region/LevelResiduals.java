package io.basin.region;

import io.basin.api.Vector;
import io.basin.core.claim.Region;
import io.basin.core.data.Measurements;
import io.basin.core.dynamics.DecreaseCondition;
import io.basin.core.dynamics.OrbitalDerivative;
import io.basin.core.dynamics.Velocities;
import io.basin.core.levels.LevelSets;
import io.basin.core.levels.RegionProblem;
import io.basin.core.numerics.Gaussian;
import io.basin.core.numerics.Indices;
import io.basin.core.numerics.KdTree;
import io.basin.core.numerics.Points;
import io.basin.core.numerics.Windows;
import io.basin.core.space.Scaling;
import io.basin.core.stage.TrialStage;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/** Residuals along ∇V, at the samples that a region holds, in rising order of level. */
final class LevelResiduals {
    /** The samples within a level show V falling once they do so by this many standard deviations together. */
    private static final double SHOWN = 3;

    /** This many samples that agree can stand out, given the limit on each. */
    private static final int FEWEST = 4;

    private static final int PLACES = 256;

    private final LevelSets sets;
    private final Points sites;
    private final Points deviations;
    private final double[] levels;
    private final boolean hasAllStates;

    /** In the noise's standard deviations: how fast V falls along the fit, and how much faster than that it was seen to rise. */
    private final double[] falls;

    private final double[] rises;

    LevelResiduals(LevelSets sets, Measurements.Scores scores, double level) {
        this.sets = sets;
        RegionProblem problem = sets.problem;
        int d = problem.dimension();
        hasAllStates = scores.axes().size() == d;
        Points places = scores.sites().within(scores.axes(), problem.rest);
        int[] inBox = Indices.where(places.size(), i -> problem.box.contains(places.point(i)));
        double[] values = sets.function.values(places.select(inBox), problem.work);
        int[] low = Indices.where(values.length, j -> values[j] <= level);
        int[] near = Arrays.stream(low).map(j -> inBox[j]).toArray();
        Points candidates = places.select(near);
        double[] all = sets.sublevelSet.levels(candidates, Indices.select(values, low));
        int[] order =
                Arrays.stream(Indices.order(all)).filter(j -> all[j] <= level).toArray();
        int[] chosen = Arrays.stream(order).map(j -> near[j]).toArray();
        sites = candidates.select(order);
        deviations = scores.deviations().select(chosen).within(scores.axes(), new double[d]);
        Points scored = scores.values().select(chosen).within(scores.axes(), new double[d]);
        levels = Indices.select(all, order);
        falls = new double[order.length];
        rises = new double[order.length];
        OrbitalDerivative fit = DecreaseCondition.withoutErrors(sites, problem.field, problem.work)
                .of(sets.function, problem.work);
        Velocities noise = new Velocities(sites, deviations);
        for (int j = 0; j < order.length; j++) {
            double[] gradient = fit.gradientAhead(j);
            double spread = noise.spread(j, gradient);
            for (int k = 0; spread > 0 && k < d; k++) {
                rises[j] += gradient[k] * deviations.get(j, k) * scored.get(j, k) / spread;
            }
            falls[j] = spread > 0 ? -fit.rise(j, 0) / spread : 0;
        }
    }

    /**
     * Returns the highest level up to which the samples do not show by themselves that V falls: ∞ if they never do, and
     * −∞ if the first does. The fit is sure of rest because of samples far from it, and would miss a small cycle there.
     *
     * @param fewest how many samples it takes at the least
     */
    double resolved(int fewest) {
        int unresolved = 0;
        double shown = 0;
        double variance = 0;
        for (int j = 0; j < levels.length; j++) {
            // A residual that is large beside the noise may have been limited, and is larger than it reads.
            double weight = rises[j] > SHOWN ? 0 : Math.max(0, falls[j]);
            shown += weight * (falls[j] - rises[j]);
            variance += weight * weight;
            unresolved = j + 1 >= fewest && shown > SHOWN * Math.sqrt(variance) ? unresolved : j + 1;
        }
        if (unresolved == levels.length) {
            return Double.POSITIVE_INFINITY;
        }
        return unresolved == 0 ? Double.NEGATIVE_INFINITY : levels[unresolved - 1];
    }

    /** Returns the shells between two levels in which the residuals stand out, and at their peak would take all of V's fall. */
    List<Objection> shells(double core) {
        int[] order = Indices.where(levels.length, j -> levels[j] > core);
        double threshold = Gaussian.exceeded(TrialStage.FALSE_ALARM
                / Windows.independent(order.length + 1)
                / sets.problem.data.measurements().residuals().size());
        double[] rise = Windows.runningSums(Indices.select(rises, order));
        double[] fall = Windows.runningSums(Indices.select(falls, order));
        return Windows.standingOut(
                        order.length,
                        (from, to) -> LevelSets.PEAK * (rise[to] - rise[from]) > fall[to] - fall[from]
                                ? (rise[to] - rise[from]) / Math.sqrt(to - from) - threshold
                                : 0)
                .stream()
                .map(window -> {
                    int[] members = Arrays.stream(order, window.from(), window.to())
                            .sorted()
                            .toArray();
                    Vector state = Vector.of(sites.point(members[0]));
                    return new Objection(
                            state,
                            levels[members[0]],
                            levels[members[members.length - 1]],
                            "the samples in a ring around rest, through "
                                    + sets.problem.data.space().describe(state)
                                    + ", move towards rest more slowly than the fitted field, or away from it, by "
                                    + Math.round(window.excess() + threshold) + " standard deviations");
                })
                .toList();
    }

    /** Returns the narrowest feature that enough samples would see at a typical place below a level, and its least height. */
    Optional<Region.Feature> smallestFeature(double level) {
        if (levels.length == 0 || !hasAllStates) {
            return Optional.empty();
        }
        RegionProblem problem = sets.problem;
        Scaling unit = Scaling.of(problem.box);
        KdTree tree = new KdTree(unit.toScaled(sites));
        // The first probes are spread evenly, whatever their number.
        int[] places = Arrays.stream(sets.ranks.probes(0, sets.ranks.rank(level)))
                .sorted()
                .limit(PLACES)
                .toArray();
        double[] radii = Arrays.stream(places)
                .mapToObj(probe ->
                        unit.toScaled(Vector.of(sets.problem.probes.points().point(probe))))
                .map(place -> tree.nearest(place.toArray(), FEWEST))
                .mapToDouble(found -> found.distance(found.size() - 1))
                .toArray();
        double width = 2 * Indices.quantile(radii, 0.5);
        return Optional.of(new Region.Feature(
                Vector.of(sites.dimension(), k -> width * problem.box.width(k)),
                Vector.of(
                        sites.dimension(),
                        k -> Measurements.Scores.LIMIT * Indices.quantile(deviations.axis(k), 0.5))));
    }
}
