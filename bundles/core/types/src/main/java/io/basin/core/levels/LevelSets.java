package io.basin.core.levels;

import io.basin.api.LimitingCause;
import io.basin.api.Vector;
import io.basin.core.claim.Violation;
import io.basin.core.dynamics.Anomaly;
import io.basin.core.dynamics.Velocities;
import io.basin.core.kernel.Expansion;
import io.basin.core.numerics.Indices;
import io.basin.core.numerics.Loops;
import io.basin.core.numerics.Points;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** One function's sublevel sets, as the probes show them, and the failures that any readings of it amount to. It is immutable. */
public final class LevelSets {
    /** Probes are read in this many steps, from rest outwards, so that most of the box need not be. */
    private static final int STEPS = 16;

    /** Once this share of a step's probes fails beyond a band, the basin has ended. */
    private static final double HOPELESS = 0.2;

    /** A feature peaks at about this many times its mean over the samples that show it best. */
    public static final double PEAK = 2;

    public final RegionProblem problem;
    public final Expansion function;

    public final SublevelComponent sublevelSet;
    public final ProbeRanks ranks;
    public final double beta;
    public final Readings suspects;

    private final List<Readings> steps;
    private final List<Violation> known;

    /** The range that the least β leaves. */
    private final Optional<LevelRange> widest;

    /** Tests a function at the probes, for a claim. */
    public static LevelSets of(RegionProblem problem, Expansion function) {
        return new LevelSets(problem, function, false);
    }

    /** The same on a coarser grid, for comparing functions. */
    public static LevelSets estimate(RegionProblem problem, Expansion function) {
        return new LevelSets(problem, function, true);
    }

    private LevelSets(RegionProblem problem, Expansion function, boolean estimate) {
        this.problem = problem;
        this.function = function;

        this.steps = new ArrayList<>();
        this.known = new ArrayList<>();
        Probes probes = problem.probes;
        NoiseMargin margin = problem.margin;
        Points points = probes.points();
        double[] values = function.values(points, problem.work);
        sublevelSet = problem.plan.isStar()
                ? new StarShapedComponent(problem, function)
                : new ConnectedSublevelSet(problem, function, values, estimate);
        double[] levels = sublevelSet.levels(points, values);
        ranks = new ProbeRanks(probes, levels);
        suspects = probes.readSuspects(function);
        addKnownFailures();
        known.addAll(failures(suspects, margin.least()));
        readOutwards(margin.least());
        // β is found for the largest region that any β could give, so it holds for the one that it does give.
        widest = bandAt(margin.least());
        double top = widest.map(LevelRange::level).orElse(Double.NEGATIVE_INFINITY);
        int[] places = Indices.where(margin.places(), i -> levels[i] <= top);
        beta = margin.beta(places, probes.read(function, places));
    }

    /** Returns the best range of levels that the probes and some other failures leave. */
    public Proposal propose(List<Violation> others) {
        List<Violation> all = violationsAt(beta);
        all.addAll(others);
        return new Proposal(
                this,
                all,
                widest.flatMap(within ->
                        ranks.choose(all, new LevelRange(Double.NEGATIVE_INFINITY, within.level(), within.limit()))));
    }

    /** Rest itself fails, and so does every other equilibrium, and any place where V was measured to rise. */
    private void addKnownFailures() {
        known.add(at(problem.equilibrium.state(), false));
        problem.others.stream()
                .filter(other -> problem.box.contains(other.state().toArray()))
                .forEach(other -> known.add(at(other.state(), true)));
        // Close to rest, friction that sticks fits no smooth field. Farther out, what can stop the flow may be another
        // attractor.
        turningAnomalies()
                .forEach(anomaly -> known.add(at(
                        anomaly.centre(),
                        !problem.nearRest(anomaly)
                                && anomaly.mayStop(
                                        problem.field.at(anomaly.centre().toArray())))));
    }

    /** Returns the anomalies at whose peak V was measured to rise. */
    public List<Anomaly> turningAnomalies() {
        List<Anomaly> anomalies = problem.data.anomalies();
        Points centres = Points.of(
                problem.dimension(),
                anomalies.stream().map(anomaly -> anomaly.centre().toArray()).toList());
        Readings readings = problem.read(function, centres);
        return IntStream.range(0, anomalies.size())
                .filter(i -> problem.box.contains(readings.point(i))
                        && readings.rise(i, 0)
                                        + PEAK
                                                * Loops.dot(
                                                        anomalies
                                                                .get(i)
                                                                .residual()
                                                                .toArray(),
                                                        readings.derivative().gradientAhead(i))
                                >= 0)
                .mapToObj(anomalies::get)
                .toList();
    }

    /** Returns a failure of the flow at a state. */
    public Violation at(Vector state, boolean fatal) {
        double level = sublevelSet.level(state.toArray(), function.value(state.toArray()));
        return new Violation(state, level, level, LimitingCause.FLOW, fatal);
    }

    private int stepSize() {
        return ranks.size() / STEPS + 1;
    }

    private void readOutwards(double leastBeta) {
        List<Violation> found = new ArrayList<>(known);
        for (int from = 0; from < ranks.size(); from += stepSize()) {
            Readings readings = problem.probes.read(function, ranks.probes(from, from + stepSize()));
            steps.add(readings);
            List<Violation> fresh = failures(readings, leastBeta);
            found.addAll(fresh);
            LevelRange read = everything();
            long beyond = ranks.choose(found, read)
                    .map(below ->
                            fresh.stream().filter(f -> f.low() > below.level()).count())
                    .orElse(0L);
            if (beyond > HOPELESS * readings.size()
                    || found.stream().anyMatch(f -> f.fatal() && f.low() <= read.level())) {
                return;
            }
        }
    }

    /** Returns all the levels that have been read. */
    private LevelRange everything() {
        return new LevelRange(Double.NEGATIVE_INFINITY, ranks.level(steps.size() * stepSize() - 1), Optional.empty());
    }

    private List<Violation> violationsAt(double anyBeta) {
        List<Violation> found = new ArrayList<>(known);
        steps.forEach(readings -> found.addAll(failures(readings, anyBeta)));
        return found;
    }

    /** Returns the band that the probes alone would give with another β. */
    public Optional<LevelRange> bandAt(double anyBeta) {
        return ranks.choose(violationsAt(anyBeta), everything());
    }

    /** Returns the failures among some readings. */
    public List<Violation> failures(Readings readings, double anyBeta) {
        // Only a star's levels are dear, and there a state that passes has its own value for a level.
        int[] doubtful = Indices.where(
                readings.size(),
                i -> !problem.plan.isStar()
                        || problem.field.isMap()
                        || readings.cause(i, anyBeta).isPresent());
        double[] levels = sublevelSet.levels(
                readings.condition().states().select(doubtful),
                Arrays.stream(doubtful).mapToDouble(readings::value).toArray());
        return IntStream.range(0, doubtful.length)
                .mapToObj(j -> violation(readings, doubtful[j], anyBeta, levels[j]))
                .flatMap(Optional::stream)
                .toList();
    }

    /** Takes the state's level. Where V dips lower than the grid allowed for, the levels that would leak through that dip fail. */
    Optional<Violation> violation(Readings readings, int i, double anyBeta, double level) {
        double soonest =
                level > readings.value(i) ? sublevelSet.soonest(readings.point(i), readings.value(i), level) : level;
        Optional<LimitingCause> cause = readings.cause(i, anyBeta);
        double next = problem.field.isMap() ? nextLevel(readings, i, anyBeta) : level;
        return cause.or(() -> Optional.of(LimitingCause.FLOW).filter(any -> next > level || soonest < level))
                .map(why -> problem.violation(readings.point(i), soonest, next > level ? next : level, why));
    }

    /** Returns the highest level that a map may take a state to. A core that holds the state must hold that level too. */
    private double nextLevel(Readings readings, int i, double anyBeta) {
        double level = readings.value(i) + readings.rise(i, anyBeta);
        for (Velocities variant : readings.condition().variants()) {
            double[] next = readings.point(i);
            Loops.addScaled(1, variant.flow().point(i), next);
            level = sublevelSet.level(next, level);
        }
        return level;
    }

    public double level(Readings readings, int i) {
        return sublevelSet.level(readings.point(i), readings.value(i));
    }

    /** Returns the readings at the probes, from rest outwards. */
    public List<Readings> steps() {
        return steps;
    }
}
