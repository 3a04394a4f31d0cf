package io.basin.core.levels;

import io.basin.api.LimitingCause;
import io.basin.api.Vector;
import io.basin.api.spi.Verification;
import io.basin.core.claim.Violation;
import io.basin.core.dynamics.Anomaly;
import io.basin.core.dynamics.Velocities;
import io.basin.core.kernel.Expansion;
import io.basin.core.numerics.Indices;
import io.basin.core.numerics.Loops;
import io.basin.core.numerics.Points;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** One function's failures so far, and the best range of levels that they leave. That range can only shrink. */
public final class LevelSetSearch {
    /** Probes are read in this many steps, from rest outwards, so that most of the box need not be. */
    private static final int STEPS = 16;

    /** Once this share of a step's probes fails beyond a band, the basin has ended. */
    private static final double HOPELESS = 0.2;

    private static final int QUICK_MOVES = 20;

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
    private final List<Violation> violations;
    private Optional<LevelRange> band;

    /** Returns a quick, optimistic assessment. It is good for comparing functions, and backs no claim. */
    public static Assessment estimate(RegionProblem problem, Expansion function) {
        LevelSetSearch search = new LevelSetSearch(problem, function, ConnectedSublevelSet.coarse(problem, function));
        CounterexampleSearch walkers = new CounterexampleSearch(search);
        search.band.ifPresent(band -> search.add(walkers.round(band, walkers::amongProbes, QUICK_MOVES)));
        return search.assessment();
    }

    /** Makes a search that goes on from another by itself. */
    LevelSetSearch(LevelSetSearch from) {
        problem = from.problem;
        function = from.function;
        sublevelSet = from.sublevelSet;
        ranks = from.ranks;
        beta = from.beta;
        suspects = from.suspects;
        steps = from.steps;
        known = from.known;
        violations = new ArrayList<>(from.violations);
        band = from.band;
    }

    /** Tests a function at the probes. */
    public LevelSetSearch(RegionProblem problem, Expansion function, SublevelComponent sublevelSet) {
        this.problem = problem;
        this.function = function;
        this.sublevelSet = sublevelSet;
        this.steps = new ArrayList<>();
        this.known = new ArrayList<>();
        Probes probes = problem.probes;
        NoiseMargin margin = problem.margin;
        Points points = probes.points();
        double[] values = function.values(points, problem.work);
        double[] levels = sublevelSet.settle(points, values);
        ranks = new ProbeRanks(probes, levels);
        suspects = probes.readSuspects(function);
        addKnownFailures();
        known.addAll(failures(suspects, margin.least()));
        readOutwards(margin.least());
        // β is found for the largest region that any β could give, so it holds for the one that it does give.
        Optional<LevelRange> widest = bandAt(margin.least());
        double top = widest.map(LevelRange::level).orElse(Double.NEGATIVE_INFINITY);
        int[] places = Indices.where(margin.places(), i -> levels[i] <= top);
        beta = margin.beta(places, probes.read(function, places));
        violations = violationsAt(beta);
        band = widest;
        reconsider(List.of());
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

    public List<Violation> failures(Readings readings, double anyBeta) {
        int[] doubtful = Indices.where(
                readings.size(),
                i -> problem.field.isMap() || readings.cause(i, anyBeta).isPresent());
        double[] levels = sublevelSet.levels(
                readings.condition().states().select(doubtful),
                Arrays.stream(doubtful).mapToDouble(readings::value).toArray());
        return IntStream.range(0, doubtful.length)
                .mapToObj(j -> violation(readings, doubtful[j], anyBeta, levels[j]))
                .flatMap(Optional::stream)
                .toList();
    }

    Optional<Violation> violation(Readings readings, int i, double anyBeta, double level) {
        Optional<LimitingCause> cause = readings.cause(i, anyBeta);
        double next = problem.field.isMap() ? nextLevel(readings, i, anyBeta) : level;
        return cause.or(() -> Optional.of(LimitingCause.FLOW).filter(any -> next > level))
                .map(why -> problem.violation(readings.point(i), level, next > level ? next : level, why));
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

    /** Returns the same, and corrects the sublevel set if its bound alone puts the state above a level. */
    double observedLevel(Readings readings, int i, double top) {
        double level = level(readings, i);
        if (readings.value(i) <= top && level > top) {
            sublevelSet.observe(readings.point(i), readings.value(i));
        }
        return level;
    }

    /** Returns the readings at the probes, from rest outwards. */
    public List<Readings> steps() {
        return steps;
    }

    public List<Violation> violations() {
        return violations;
    }

    public Optional<LevelRange> band() {
        return band;
    }

    public Assessment assessment() {
        return new Assessment(
                band.map(ranks::merit).orElse(0.0),
                band.map(LevelRange::level).orElse(Double.NEGATIVE_INFINITY),
                beta,
                violations.stream()
                        .sorted(Comparator.comparingDouble(Violation::low))
                        .toList());
    }

    /** Keeps only what a verifier passed, and nothing that its own counterexamples refute. */
    public void accept(Verification verification) {
        List<Violation> found = verification.counterexamples().stream()
                .map(each -> problem.violation(each.state().toArray(), each.low(), each.high(), each.cause()))
                .toList();
        band = band.flatMap(proposed -> verification
                .levels()
                .map(passed -> new LevelRange(
                        Math.max(proposed.core(), passed.core()),
                        Math.min(proposed.level(), passed.region()),
                        Stream.concat(proposed.limit().stream(), found.stream().filter(f -> f.low() > passed.region()))
                                .min(Comparator.comparingDouble(Violation::low)))));
        add(found);
    }

    /** Takes in new failures. The band can only shrink, so what was checked within it stays checked. */
    public void add(List<Violation> fresh) {
        violations.addAll(fresh);
        band = band.flatMap(within -> ranks.choose(fresh, within));
    }

    /** Takes in failures that may move the band anywhere below its level. Nothing may have been checked yet. */
    public void reconsider(List<Violation> fresh) {
        violations.addAll(fresh);
        band = band.flatMap(
                old -> ranks.choose(violations, new LevelRange(Double.NEGATIVE_INFINITY, old.level(), old.limit())));
    }

    /** Keeps only some of the band's levels. */
    public void narrow(double core, double level) {
        band = band.map(old -> new LevelRange(Math.max(old.core(), core), Math.min(old.level(), level), old.limit()))
                .filter(narrower -> ranks.merit(narrower) > 0);
    }

    /** Gives up the last few probes at each edge, where a search can only approach the failing set from inside it. */
    public void retreat(double share) {
        band = band.map(old -> {
                    int places = (int) Math.ceil(share * ranks.rank(old.level()));
                    double level =
                            old.limit().isPresent() ? ranks.level(ranks.rank(old.level()) - places) : old.level();
                    double bottom = ranks.level(0);
                    double core = old.core() + 10 * share * Math.abs(old.core() - bottom);
                    return new LevelRange(core, Math.min(old.level(), level), old.limit());
                })
                .filter(narrower -> ranks.merit(narrower) > 0);
    }
}
