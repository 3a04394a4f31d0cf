package io.basin.region;

import io.basin.api.LimitingCause;
import io.basin.api.Vector;
import io.basin.core.claim.Cause;
import io.basin.core.claim.Refusal;
import io.basin.core.claim.Region;
import io.basin.core.claim.Violation;
import io.basin.core.data.Measurements;
import io.basin.core.dynamics.Anomaly;
import io.basin.core.levels.LevelRange;
import io.basin.core.levels.LevelSets;
import io.basin.core.levels.Proposal;
import io.basin.core.levels.Readings;
import io.basin.core.levels.RegionProblem;
import io.basin.core.numerics.Boxes;
import io.basin.core.numerics.Indices;
import io.basin.core.numerics.Loops;
import io.basin.core.numerics.Points;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Tries a region that passed the check on the fitted field against the data themselves. What they contradict widens the
 * core if it is close to rest, and otherwise ends the region below it. Runs that contradict it often end the claim.
 */
final class RegionValidation {

    /** Where the fit is seen to be wrong, so many samples or runs for each state must show that V falls. */
    private static final int VOUCHING = 4;

    /** An anomaly's peak is taken to be at most this many times its standard deviation. */
    private static final double UNDERRATED = 10;

    private static final int MOST_HALVINGS = 4;

    private final LevelSets sets;
    private final RegionProblem problem;
    private final List<String> clauses = new ArrayList<>();
    private Proposal left;
    private Optional<Refusal> refusal = Optional.empty();
    private Optional<Region.Feature> smallestFeature = Optional.empty();

    /** Takes a proposal that has a range. */
    RegionValidation(Proposal verified) {
        this.left = verified;
        this.sets = verified.sets();
        this.problem = sets.problem;
        LevelRange checked = left.band().orElseThrow();
        List<LevelResiduals> residuals = problem.data.measurements().residuals().stream()
                .map(scores -> new LevelResiduals(sets, scores, checked.level()))
                .toList();
        if (problem.data.measurements().run().isEmpty()) {
            return;
        }
        RunVerdict runs = new RunVerdict(sets, checked);
        refusal = runs.refusal();
        List<Replay> replays = runs.replays();
        uphold(replays.stream().flatMap(replay -> replay.objections().stream()).toList(), checked, Cause.DISTURBED);
        uphold(
                Stream.concat(
                                residuals.stream().map(r -> r.shells(checked.core())),
                                problem.data.measurements().barriers().stream()
                                        .map(barrier -> objection(barrier, checked).stream()
                                                .toList()))
                        .flatMap(List::stream)
                        .toList(),
                checked,
                Cause.FEATURE);
        Optional<String> cramping = clauses.stream()
                .findFirst()
                .or(() -> left.band().flatMap(LevelRange::limit).flatMap(limit -> problem.anomalyAt(limit.state())));
        // Where the fit has been seen to be wrong, one sample or run that happens to fall does not vouch for what is
        // left.
        int fewest = cramping.isPresent() ? VOUCHING * problem.dimension() : 1;
        double resolved = residuals.isEmpty()
                ? reached(replays)
                : DoubleStream.concat(
                                DoubleStream.of(resolved(residuals, fewest)),
                                replays.stream()
                                        .mapToDouble(Replay::resolved)
                                        .sorted()
                                        .skip(fewest - 1L))
                        .min()
                        .orElseThrow();
        widenCore(
                Math.max(
                        levelAround(
                                problem.equilibrium.state(),
                                problem.data.measurements().sensorSteps()),
                        resolved),
                cramping);
        holdTurningAnomalies();
        smallestFeature = left.band()
                .filter(any -> !problem.plan.isStar() && !residuals.isEmpty())
                .flatMap(band -> residuals.get(0).smallestFeature(band.level()));
    }

    /** A fit to the rows has no samples that vouch for rest, so the runs must. Inputs also move the state through rest in other runs. */
    private double reached(List<Replay> replays) {
        return replays.stream()
                .filter(any -> problem.data.operating().inputs().isEmpty())
                .mapToDouble(Replay::reached)
                .min()
                .orElse(Double.NEGATIVE_INFINITY);
    }

    /** A barrier that crosses the region ends it below the lowest level that it has there. */
    private Optional<Objection> objection(Measurements.Barrier barrier, LevelRange checked) {
        Readings readings = problem.read(sets.function, barrier.sites());
        double[] levels =
                Vector.of(barrier.sites().size(), i -> sets.level(readings, i)).toArray();
        int[] inside = Arrays.stream(Indices.order(levels))
                .filter(i -> problem.box.contains(readings.point(i)) && checked.holds(levels[i]))
                .toArray();
        if (inside.length == 0) {
            return Optional.empty();
        }
        Vector state = Vector.of(readings.point(inside[0]));
        return Optional.of(new Objection(
                state,
                levels[inside[0]],
                levels[inside[inside.length - 1]],
                "the runs are held back as they cross a ring around rest, through "
                        + problem.data.space().describe(state) + ", by " + Math.round(barrier.score())
                        + " standard deviations"));
    }

    /** In many states no sample is near rest in all of them. It is enough that, for every derivative, some are in a term's own. */
    private double resolved(List<LevelResiduals> residuals, int fewest) {
        List<Measurements.Scores> scores = problem.data.measurements().residuals();
        Map<Integer, Double> byTerm = new HashMap<>();
        IntStream.range(0, scores.size())
                .forEach(i -> byTerm.merge(
                        scores.get(i).term(problem.dimension()).orElse(-1),
                        residuals.get(i).resolved(fewest),
                        Math::min));
        double whole = Objects.requireNonNullElse(byTerm.remove(-1), Double.POSITIVE_INFINITY);
        return byTerm.isEmpty() ? whole : Math.min(whole, Collections.max(byTerm.values()));
    }

    /** Returns the part of the proposal that the data do not contradict. */
    Proposal left() {
        return left;
    }

    /** Returns why the data leave no region, if they do not. */
    Optional<Refusal> refusal() {
        return refusal;
    }

    Region.TrialFindings findings() {
        return new Region.TrialFindings(List.copyOf(clauses), smallestFeature);
    }

    /** Gives way to the highest objection that is close to rest, and to the lowest of the others. */
    private void uphold(List<Objection> objections, LevelRange checked, Cause cause) {
        Map<Boolean, List<Objection>> close =
                objections.stream().collect(Collectors.partitioningBy(o -> o.closeToRest(sets.ranks, checked)));
        Stream.concat(
                        close.getOrDefault(true, List.of()).stream()
                                .max(Comparator.comparingDouble(Objection::high))
                                .stream(),
                        close.getOrDefault(false, List.of()).stream()
                                .min(Comparator.comparingDouble(Objection::low))
                                .stream())
                .forEach(objection -> giveWay(objection, checked, cause));
    }

    private void giveWay(Objection objection, LevelRange checked, Cause cause) {
        Optional<LevelRange> before = left.band();
        left = left.avoiding(List.of(objection.violation(sets.ranks, checked)));
        if (left.band().isEmpty()) {
            refusal = refusal.or(() -> Optional.of(objection.refusal(
                    cause, "the data contradict the fitted field: " + objection.clause() + ".", false)));
        } else if (!left.band().equals(before)) {
            clauses.add(objection.clause());
        }
    }

    /** An anomaly in the core that turns the flow may start a cycle, which reaches as high as the anomaly does. */
    private void holdTurningAnomalies() {
        double core = left.band().map(LevelRange::core).orElse(Double.NEGATIVE_INFINITY);
        List<Anomaly> held = sets.turningAnomalies().stream()
                .filter(anomaly -> sets.at(anomaly.centre(), false).low() <= core)
                .toList();
        if (held.isEmpty()) {
            return;
        }
        String clause = problem.data.describe(held.get(0));
        double level = held.stream()
                .mapToDouble(anomaly -> levelAround(anomaly.centre(), reach(anomaly)))
                .max()
                .orElseThrow();
        widenCore(sets.ranks.scaled(level, Objection.CLEARANCE), Optional.of(clause));
        clauses.add(clause + ", so the system may rest or circle there, inside the core");
    }

    /** Returns an anomaly's radii, halved for as long as V still falls halfway out under a force many times as strong as was seen. */
    private Vector reach(Anomaly anomaly) {
        Vector radii = anomaly.radii();
        double[] force = anomaly.deviation().toArray();
        for (int halvings = 0; halvings < MOST_HALVINGS; halvings++) {
            Vector half = Vector.of(radii.stream().map(radius -> radius / 2).toArray());
            Readings readings = problem.read(sets.function, around(anomaly.centre(), half));
            if (IntStream.range(0, readings.size()).anyMatch(i -> {
                double[] gradient = Arrays.stream(readings.derivative().gradientAhead(i))
                        .map(Math::abs)
                        .toArray();
                return readings.rise(i, 0) + UNDERRATED * Loops.dot(gradient, force) >= 0;
            })) {
                break;
            }
            radii = half;
        }
        return radii;
    }

    /** Returns the states one step from a centre, along each state and either way. */
    private Points around(Vector centre, Vector steps) {
        int d = problem.dimension();
        return Points.of(
                2 * d,
                d,
                (i, k) -> Boxes.clamp(
                        problem.box, k, centre.get(k) + (i / 2 != k ? 0 : i % 2 == 0 ? -1 : 1) * steps.get(k)));
    }

    /** Returns the level that holds those states. */
    private double levelAround(Vector centre, Vector steps) {
        return Arrays.stream(sets.function.values(around(centre, steps))).max().orElseThrow();
    }

    /** Takes a clause on the data that have already cut the region down, if any have. */
    private void widenCore(double level, Optional<String> cramping) {
        left = left.avoiding(List.of(new Violation(
                problem.equilibrium.state(), Double.NEGATIVE_INFINITY, level, LimitingCause.NOISE, false)));
        if (left.band().isEmpty() && refusal.isEmpty()) {
            refusal = Optional.of(new Refusal(
                    cramping.isPresent() ? Cause.FEATURE : Cause.NOISE,
                    cramping.map(clause -> "no region reaches past a feature: " + clause + ". Short of it, ")
                                    .orElse("") + "the data around the equilibrium at "
                            + problem.data.space().describe(problem.equilibrium.state())
                            + " are too few, too noisy or too coarse to show by themselves that states come back."));
        }
    }
}
