package io.basin.field;

import io.basin.api.Box;
import io.basin.api.Vector;
import io.basin.api.spi.LearnedComponent;
import io.basin.api.spi.RadialProfile;
import io.basin.api.spi.Work;
import io.basin.core.data.DataTest;
import io.basin.core.data.Measurements;
import io.basin.core.data.Recording;
import io.basin.core.dynamics.Anomaly;
import io.basin.core.dynamics.Dynamics;
import io.basin.core.dynamics.FieldModel;
import io.basin.core.dynamics.LearnedDynamics;
import io.basin.core.dynamics.Structure;
import io.basin.core.numerics.Indices;
import io.basin.core.numerics.Loops;
import io.basin.core.numerics.Points;
import io.basin.core.text.Wording;
import io.basin.field.sample.RowIndex;
import io.basin.field.sample.Samples;
import io.basin.field.scan.AnomalyScan;
import io.basin.field.scan.ChangeScan;
import io.basin.field.scan.PooledResiduals;
import io.basin.field.scan.TermScan;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Tries a fit against all the samples, used or not, and gathers what a claim must later be tried against. */
final class FitValidation {
    /** A change widens the error by this share of itself, so that β times that covers where it is heading too. */
    private static final double CHANGE_SHARE = 2.0 / 3;

    /** A share of the speed. A feature that stops the flow within a tenth of a step gives about twice as much. */
    static final double DEFLECTING = 0.04;

    private final Preparation data;
    private final ClaimedInputs inputs;
    private final Samples samples;

    private final Work work;

    /** The fit, with an error that allows for what the trial found, and the measurements. */
    record Result(FieldModel.Fit fit, Measurements measurements) {}

    FitValidation(Preparation data, ClaimedInputs inputs, Work work) {
        this.inputs = inputs;

        this.data = data;
        this.samples = data.samples();
        this.work = work;
    }

    /** Takes a fit with its residuals, and the samples that it left out as outliers. */
    Result of(List<LearnedComponent> fitted, RadialProfile kernel, Box box, Residuals residuals, BitSet outliers) {
        Dynamics plain = new LearnedDynamics(fitted, kernel);
        Points deviations = residuals.deviations();
        for (int k : samples.unknown()) {
            Loops.scale(LastingErrors.factor(samples, k, residuals.values().axis(k), outliers), deviations.axis(k));
        }
        List<RunSamples.Followed> followed = follow(plain, box, outliers);
        List<RunSamples.Steps> steady =
                followed.stream().flatMap(each -> each.steady().stream()).toList();
        steady.forEach(each -> PartingRuns.refuse(data.recording(), each.innovations()));
        boolean grouped = fitted.stream().anyMatch(component -> component.mean().isGrouped());
        List<ChangeScan.Change> changes = new ArrayList<>(ChangeScan.of(samples, residuals.values(), deviations, work));
        steady.stream()
                .map(RunSamples.Steps::innovations)
                .forEach(steps -> changes.addAll(ChangeScan.of(
                        steps.samples(),
                        steps.residuals().values(),
                        steps.residuals().deviations(),
                        work)));
        List<LearnedComponent> components = allowingFor(changes, fitted);

        PooledResiduals ofSamples =
                pooled(samples, residuals.values(), deviations, Residuals.episodes(samples, outliers));
        List<Measurements.Scores> scores = new ArrayList<>(List.of(ofSamples.scores()));
        List<Anomaly> anomalies = new ArrayList<>(
                AnomalyScan.of(ofSamples, new LearnedDynamics(components, kernel), 0, !samples.hasRuns(), work));
        if (grouped) {
            BitSet episodes = Residuals.episodes(samples, outliers);
            int[] kept = Indices.where(samples.size(), i -> !episodes.get(i));
            TermScan terms = TermScan.of(
                    Structure.of(components.subList(0, samples.states())),
                    samples.sites().select(kept),
                    residuals.values().select(kept),
                    deviations.select(kept),
                    new LearnedDynamics(components, kernel),
                    !samples.hasRuns(),
                    work);
            scores.addAll(terms.scores());
            anomalies.addAll(terms.anomalies());
        }
        anomalies.addAll(new LoneResiduals(samples, residuals, deviations).anomalies(outliers, anomalies, work));
        for (RunSamples.Steps each : steady) {
            Innovations steps = each.innovations();
            PooledResiduals ofSteps = pooled(
                    steps.samples(),
                    steps.residuals().values(),
                    steps.residuals().deviations(),
                    each.disturbed());
            scores.add(ofSteps.scores());
            anomalies.addAll(deflecting(
                    AnomalyScan.of(
                            ofSteps, new LearnedDynamics(components, anomalies, kernel), steps.blur(), false, work),
                    plain));
        }
        anomalies.sort(Comparator.comparingDouble(Anomaly::score).reversed());

        List<Measurements.Run> runs = data.recording().isMap() && samples.hasRuns()
                ? new RunSamples(data.recording(), samples, samples.origins().rowsOf(outliers), inputs)
                        .ofAMap(residuals)
                : followed.stream().flatMap(each -> each.runs().stream()).toList();
        Set<DataTest> tests = applicable();
        Map<DataTest, String> notRun = new EnumMap<>(DataTest.class);
        String unfollowed = "too few steps" + (data.recording().hasSteadyInputs() ? "" : " with constant inputs")
                + " can be simulated";
        if (steady.isEmpty()) {
            notRun.put(DataTest.STEPS, unfollowed);
        }
        notRun.put(DataTest.ROWS, "it takes at most four states, and Basin's own weights and λ");
        if (runs.isEmpty()) {
            notRun.put(
                    DataTest.REPLAY,
                    data.recording().inputs().isEmpty()
                            ? unfollowed
                            : "too little of the log has the inputs of the claim");
        }
        notRun.keySet().retainAll(tests);
        tests.removeAll(notRun.keySet());

        return new Result(
                new FieldModel.Fit(components, List.copyOf(anomalies)),
                new Measurements(
                        changes.stream()
                                .max(Comparator.comparingDouble(ChangeScan.Change::score))
                                .map(this::describe),
                        List.copyOf(scores),
                        List.of(),
                        runs,
                        samples.hasRuns()
                                ? SensorSteps.of(data.recording(), data.scaling())
                                : Vector.of(new double[samples.dimension()]),
                        tests,
                        notRun,
                        List.of()));
    }

    private Set<DataTest> applicable() {
        Set<DataTest> tests = EnumSet.of(DataTest.RESIDUALS, DataTest.CHANGES);
        if (samples.hasRuns()) {
            tests.addAll(data.recording().isMap() ? Set.of(DataTest.REPLAY) : Set.of(DataTest.REPLAY, DataTest.STEPS));
        }
        data.differentiator().ifPresent(any -> tests.add(DataTest.ROWS));
        return tests;
    }

    /** Widens the error of each component by its largest change. The others are mostly the same one again. */
    private static List<LearnedComponent> allowingFor(List<ChangeScan.Change> changes, List<LearnedComponent> fitted) {
        return IntStream.range(0, fitted.size())
                .mapToObj(k -> changes.stream()
                        .filter(change -> change.component() == k)
                        .max(Comparator.comparingDouble(ChangeScan.Change::size))
                        .map(change -> ErrorTerms.plus(fitted.get(k), change.difference(), CHANGE_SHARE))
                        .orElse(fitted.get(k)))
                .toList();
    }

    /**
     * Keeps the anomalies of steps that could turn a trajectory aside. That scan is so precise that it also
     * shows each ripple of a sensor. What a weak anomaly adds up to over a turn shows in the replay and along V's levels.
     */
    private static List<Anomaly> deflecting(List<Anomaly> anomalies, Dynamics field) {
        return anomalies.stream().filter(anomaly -> deflects(anomaly, field)).toList();
    }

    private static boolean deflects(Anomaly anomaly, Dynamics field) {
        return Loops.norm(anomaly.deviation().toArray())
                > DEFLECTING * Loops.norm(field.at(anomaly.centre().toArray()));
    }

    /** Follows the runs through the samples, and through shorter windows too, since a sample's may span half a swing. */
    private List<RunSamples.Followed> follow(Dynamics field, Box box, BitSet outliers) {
        if (!samples.hasRuns() || data.recording().isMap()) {
            return List.of();
        }
        BitSet outlyingRows = samples.origins().rowsOf(outliers);
        return Stream.concat(Stream.of(samples), data.finerSamples(RunSamples.MOST_SAMPLES, work).stream())
                .flatMap(each ->
                        new RunSamples(data.recording(), each, outlyingRows, inputs).follow(field, box, work).stream())
                .toList();
    }

    private PooledResiduals pooled(Samples of, Points residuals, Points deviations, BitSet without) {
        Points learned = Points.byAxis(
                deviations.dimension(), k -> of.velocities()[k] < 0 ? deviations.axis(k) : new double[of.size()]);
        if (without.isEmpty() || without.cardinality() == of.size()) {
            return PooledResiduals.of(of.sites(), residuals, learned, work);
        }
        int[] kept = Indices.where(of.size(), i -> !without.get(i));
        return PooledResiduals.of(of.sites().select(kept), residuals.select(kept), learned.select(kept), work);
    }

    private String describe(ChangeScan.Change change) {
        RowIndex index = new RowIndex(data.recording());
        Recording.Stretch stretch = index.stretch(change.firstRow());
        String part;
        if (!samples.hasRuns()) {
            part = "in the last " + (index.size() - change.firstRow()) + " rows";
        } else if (change.toTheEnd()) {
            part = "from time " + Wording.number(stretch.times().get(index.offset(change.firstRow()))) + " in "
                    + stretch.label() + " on";
        } else {
            part = "in " + stretch.label();
        }
        return part + ", the states move otherwise than in the other data at the same places, by "
                + Math.round(change.score()) + " standard deviations";
    }
}
