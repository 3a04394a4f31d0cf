package io.basin.field;

import io.basin.api.Matrix;
import io.basin.api.ParameterSet;
import io.basin.api.Vector;
import io.basin.api.spi.RadialProfile;
import io.basin.api.spi.Solver;
import io.basin.api.spi.Work;
import io.basin.core.claim.Cause;
import io.basin.core.claim.NoRegionException;
import io.basin.core.data.KnownField;
import io.basin.core.data.Measurements;
import io.basin.core.data.ParameterFit;
import io.basin.core.data.Recording;
import io.basin.core.dynamics.ParametricSystem;
import io.basin.core.innovations.Innovations;
import io.basin.core.numerics.Boxes;
import io.basin.core.numerics.Indices;
import io.basin.core.numerics.Loops;
import io.basin.core.numerics.Points;
import io.basin.core.space.Scaling;
import io.basin.core.space.StateSpace;
import io.basin.core.stage.FieldStage;
import io.basin.core.stage.TrialStage;
import io.basin.core.text.Wording;
import io.basin.field.estimate.Estimate;
import io.basin.field.estimate.Estimator;
import io.basin.field.estimate.Interruptions;
import io.basin.field.estimate.ParameterEstimator;
import io.basin.field.estimate.ParameterPosterior;
import io.basin.field.estimate.Timeline;
import io.basin.field.sample.RowIndex;
import io.basin.field.sample.Samples;
import io.basin.field.sample.Standstills;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.stream.Stream;

/** Fits a system's parameters to a log, and has the system stand trial against it. */
final class Identification {
    /** A fit that fails its trial is sought again from at most so many other first guesses. */
    private static final int OTHER_STARTS = 6;

    /** What is left out of a log may reach beyond the rest by this share of a column's range. */
    private static final double BEYOND = 0.05;

    /** A state is at rest below this share of the log's fast speeds. */
    private static final double RESTING = 0.1;

    private final ParametricSystem system;
    private final ParameterEstimator estimator;
    private final Function<TrialStage.Equations, Optional<String>> trial;

    private record Tried(Estimate estimate, ParameterPosterior posterior, List<String> contradictions) {}

    private Identification(
            ParametricSystem system,
            ParameterEstimator estimator,
            Function<TrialStage.Equations, Optional<String>> trial) {
        this.system = system;
        this.estimator = estimator;
        this.trial = trial;
    }

    static FieldStage.Identified of(
            ParametricSystem given,
            Recording whole,
            double confidence,
            Function<TrialStage.Equations, Optional<String>> trial,
            RadialProfile kernel,
            Solver solver,
            Work work) {
        Optional<PairsAsSteps> pairs = PairsAsSteps.of(whole);
        Recording log = pairs.map(PairsAsSteps::log)
                .orElseGet(
                        () -> Standstills.shortened(whole.withoutDerivatives().countingSteps()));
        ParametricSystem system = pairs.map(each -> each.map(given)).orElse(given);
        int readings = new RowIndex(log).size() * log.columns().size();
        int least = StateChecks.leastSamples(
                system.states().size() + system.parameters().size());
        if (readings < least) {
            throw new NoRegionException(
                    Cause.TOO_FEW_DATA,
                    "there are only " + readings + " readings, and " + least + " are the fewest for these equations.");
        }
        Tried best = new Identification(system, new ParameterEstimator(system, log, kernel, solver::gram, work), trial)
                .best();
        ParameterSet set =
                best.posterior().set(confidence, !best.contradictions().isEmpty());
        Estimate estimate = best.estimate();
        return new FieldStage.Identified(
                new ParameterFit(set, best.contradictions(), best.posterior().unfixed(set)),
                pairs.map(each -> each.logged(estimate)).orElseGet(() -> logged(estimate, system, work)),
                estimate.signal(),
                estimate.variables().chains());
    }

    /** A local peak of the likelihood misses the data as wrong equations do. So the equations are blamed only once other starts find no higher one. */
    private Tried best() {
        List<Vector> starts = estimator.starts(OTHER_STARTS);
        Estimate first = estimator.sketch(starts.get(0));
        Optional<Tried> tried = tried(first);
        if (tried.filter(own -> own.contradictions().isEmpty()).isPresent()) {
            return tried.get();
        }
        return estimator
                .likelier(first, starts.subList(1, starts.size()))
                .flatMap(this::tried)
                .or(() -> tried)
                .orElseThrow(
                        () -> new NoRegionException(
                                Cause.NO_FIT,
                                "no values of " + Wording.list(system.parameters())
                                        + " were found with which the equations follow the log, from the first guesses or from others up to twice or half as large."));
    }

    private Optional<Tried> tried(Estimate sketch) {
        return Optional.of(sketch)
                .filter(Identification::follows)
                .map(estimator::whole)
                .filter(Identification::follows)
                .map(estimate -> {
                    ParameterPosterior posterior = estimator.posterior(estimate);
                    return new Tried(estimate, posterior, contradictions(estimate, posterior.innovations()));
                });
    }

    static boolean follows(Estimate estimate) {
        return Double.isFinite(estimate.logLikelihood())
                && estimate.known().length > 0
                && LogRefusals.unforetold(estimate).isEmpty();
    }

    private List<String> contradictions(Estimate estimate, Innovations innovations) {
        int d = system.states().size();
        Scaling scaling = estimate.variables().scaling();
        StateSpace space = new StateSpace(system.states(), scaling.part(0, d), Boxes.firstAxes(estimate.box(), d));
        Optional<String> found = trial.apply(new TrialStage.Equations(
                estimate.field(),
                space,
                Stream.concat(system.states().stream(), estimate.timeline().recording().inputs().stream())
                        .toList(),
                scaling,
                innovations,
                (state, term) -> estimator.gainFrom(estimate, state, term)));
        return found.or(() -> ofWhatWasLeftOut(estimate, innovations, space)).stream()
                .toList();
    }

    /**
     * A stretch that the equations do not follow is left out as a disturbance, and may be where they are wrong. It is surely a disturbance only
     * if it begins at rest, or if the rest of the log bears the equations out in the same states.
     */
    private static Optional<String> ofWhatWasLeftOut(Estimate estimate, Innovations innovations, StateSpace space) {
        int d = space.states().size();
        if (estimate.disturbedShare() > Estimator.MOST_DISTURBED) {
            return Optional.of("they do not follow " + Wording.percent(estimate.disturbedShare()) + " of the log");
        }
        double resting = RESTING
                * Indices.quantile(
                        innovations.rates().stream().mapToDouble(Loops::norm).toArray(), 0.99);
        Timeline timeline = estimate.timeline();
        Points sites = estimate.sites();
        IntPredicate atRest =
                i -> timeline.continues(i + 1) && Loops.norm(estimate.field().at(sites.point(i))) < resting;
        Interruptions found = estimate.interruptions();
        return Arrays.stream(found.onsets())
                .filter(onset -> !atRest.test(onset - 1))
                .filter(onset -> goesFurthest(estimate, onset, found.disturbed().nextClearBit(onset)))
                .mapToObj(onset -> "they do not follow "
                        + timeline.stretch(timeline.pieceOf(onset)).label()
                        + " from time " + Wording.number(timeline.time(onset))
                        + ", where it goes further than the rest of the log, unless something acted on it from outside")
                .findFirst()
                .or(() -> new Onsets(estimate)
                        .anomalies(innovations, atRest).stream()
                                .map(anomaly -> "the motion parts from them near "
                                        + space.describe(anomaly.onFirstAxes(d).centre())
                                        + ", as at a stop or a catch, unless something acted on it from outside")
                                .findFirst());
    }

    private static boolean goesFurthest(Estimate estimate, int from, int to) {
        int[] known = estimate.known();
        return Arrays.stream(estimate.timeline().readings().axes()).anyMatch(readings -> {
            DoubleSummaryStatistics kept = Arrays.stream(Indices.select(readings, known))
                    .filter(Double::isFinite)
                    .summaryStatistics();
            double room = BEYOND * (kept.getMax() - kept.getMin());
            return Arrays.stream(readings, from, to)
                    .anyMatch(y -> y < kept.getMin() - room || y > kept.getMax() + room);
        });
    }

    private static KnownField.Logged logged(Estimate estimate, ParametricSystem system, Work work) {
        int d = system.states().size();
        Scaling scaling = estimate.variables().scaling().part(0, d);
        Samples samples = new EstimatedStates(estimate, Optional.empty()).samples();
        NoiseAccount account = new NoiseAccount(estimate, system.states(), estimate.signal());
        return new KnownField.Logged(
                scaling.toUser(samples.sites().firstAxes(d)).toMatrix(),
                Matrix.of(
                        samples.size(),
                        d,
                        (i, k) -> samples.values().get(i, k) * scaling.scale().get(k)),
                Measurements.ofEquations(d, account.isDisturbed(), account.sentences()),
                Optional.of(new FreeRun(estimate, work).shown(samples)),
                estimate.interruptions().count(),
                account.warnings(false));
    }
}
