package io.basin.field;

import io.basin.api.Box;
import io.basin.api.Range;
import io.basin.api.Vector;
import io.basin.api.spi.LearnedComponent;
import io.basin.api.spi.Learner;
import io.basin.api.spi.Solver;
import io.basin.api.spi.Work;
import io.basin.core.claim.Cause;
import io.basin.core.claim.NoRegionException;
import io.basin.core.data.KnownField;
import io.basin.core.data.Measurements;
import io.basin.core.data.Recording;
import io.basin.core.dynamics.InputSignal;
import io.basin.core.dynamics.LearnedDynamics;
import io.basin.core.dynamics.Operating;
import io.basin.core.innovations.Innovations;
import io.basin.core.kernel.KernelUse;
import io.basin.core.numerics.Boxes;
import io.basin.core.numerics.Indices;
import io.basin.core.numerics.Points;
import io.basin.core.space.Scaling;
import io.basin.core.space.State;
import io.basin.core.space.StateSpace;
import io.basin.core.stage.FieldSettings;
import io.basin.core.stage.TrialStage;
import io.basin.field.estimate.Estimate;
import io.basin.field.estimate.Estimator;
import io.basin.field.estimate.OrderChoice;
import io.basin.field.estimate.PhaseVariables;
import io.basin.field.estimate.Timeline;
import io.basin.field.formula.MeanField;
import io.basin.field.sample.RowIndex;
import io.basin.field.sample.Samples;
import io.basin.field.sample.Standstills;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/** Learns a field from the rows of a log by their innovations, and gathers what its claim must be tried against. */
record LogLearning(FieldSettings settings, KernelUse kernel, Solver solver, Work work) {
    /** A learner that takes points gets at most so many. They are smoothed, so more would add little. */
    private static final int MOST_POINTS = 2000;

    /** Returns the number of states that each column is seen to stand for, which is at least the recording's own. */
    List<Integer> orders(Recording whole) {
        Estimator estimator = new Estimator(inside(shortened(whole)), kernel, solver, work);
        return OrderChoice.of(estimator.sketch(), estimator).variables().orders();
    }

    /** Returns the name of a column that seems to lag. */
    Optional<String> lagging(Recording whole) {
        Estimator estimator = new Estimator(inside(shortened(whole)), kernel, solver, work);
        return OrderChoice.lagging(estimator.sketch(), estimator).stream()
                .mapToObj(c -> whole.columns().get(c).name())
                .findAny();
    }

    Learned of(Recording whole, Operating operating, Learner learner) {
        Recording rows = shortened(whole);
        Recording recording = inside(rows);
        Estimator estimator = new Estimator(recording, kernel, solver, work);
        Estimate first = estimator.sketch();
        LogRefusals.ofInputs(recording, first, kernel.profile(), work);
        Estimate given = estimator.withoutVelocities(first);
        Estimate sketch = OrderChoice.of(given, estimator);
        LogRefusals.ofMissingStates(recording, first, given, sketch.variables().orders());
        Estimator.Fit plain = estimator.whole(sketch);
        Estimate estimate = plain.estimate();
        LogRefusals.ofUnexplained(estimate);
        Optional<MeanField> mean = settings.mean().map(expected -> mean(expected, estimate));
        Estimator.Fit fit =
                mean.map(own -> estimator.around(plain, own.components())).orElse(plain);
        Scaling scaling = estimate.variables().scaling();
        Scaling ofStates = scaling.part(0, estimate.variables().states());
        Optional<Box> domain = settings.domain().map(ofStates::toScaled);
        EstimatedStates states = new EstimatedStates(estimate, domain);
        StateChecks.enough(states.samples(), " inside the domain");
        Excitation.ofSamples(recording, states.alongThePath());
        ClaimedInputs inputs = new ClaimedInputs(recording, states.samples(), scaling, operating);
        boolean fedBack =
                !recording.isMap() && !Collections.disjoint(operating.fedBack(), State.names(recording.inputs()));
        InputSignal signal = fedBack ? withLongestDelay(sketch, estimator) : sketch.signal();
        NoiseAccount account = new NoiseAccount(estimate, recording.states(), signal);
        Box box = states.visited(NoiseAccount.resolution(estimate));
        FieldFit.Fitted answer = answer(learner, recording, fit, mean, states.samples());
        return new Learned(
                recording,
                scaling,
                forTrial(
                        fit,
                        answer.components(),
                        new StateSpace(recording.states(), ofStates, box, recording.timeUnit())),
                signal,
                inputs,
                domain,
                states.samples(),
                states.support(box),
                Measurements.of(
                        List.of(),
                        Optional.of(runs(
                                estimate,
                                account,
                                new LoggedRuns(recording, inputs),
                                Standstills.atTheEnd(whole.countingSteps(), rows))),
                        NoiseAccount.resolution(estimate),
                        Optional.empty(),
                        account.isDisturbed(),
                        account.sentences()),
                List.of(),
                new KnownField.Figures(
                        new RowIndex(rows).size() - new RowIndex(recording).size(),
                        estimate.interruptions().count(),
                        0,
                        0,
                        estimate.timeline().pieces(),
                        "precision",
                        Optional.empty(),
                        answer.formulas()),
                account.warnings(fedBack));
    }

    private MeanField mean(UnaryOperator<Points> expected, Estimate estimate) {
        PhaseVariables variables = estimate.variables();
        Scaling scaling = variables.scaling();
        return MeanField.of(
                sites -> scaling.ratesToScaled(expected.apply(scaling.toUser(sites)))
                        .on(IntStream.range(0, variables.columns())
                                .mapToObj(variables::learned)
                                .toList()),
                estimate.box(),
                kernel.profile(),
                solver,
                work);
    }

    private static Recording shortened(Recording whole) {
        Excitation.ofColumns(whole);
        StateChecks.columns(whole);
        return Standstills.shortened(whole.countingSteps());
    }

    /** Leaves out the rows that read beyond the user's domain. */
    private Recording inside(Recording rows) {
        RowIndex index = new RowIndex(rows);
        Recording inside = settings.domain()
                .map(domain -> Boxes.on(
                        domain,
                        rows.columns().stream().map(rows.states()::indexOf).toList()))
                .map(box -> rows.with(index.where(row -> box.contains(
                        index.stretch(row).states().row(index.offset(row)).toArray()))))
                .orElse(rows);
        int count = new RowIndex(inside).size();
        int least = StateChecks.leastSamples(rows.arguments().size());
        if (count < least) {
            throw new NoRegionException(
                    Cause.TOO_FEW_DATA,
                    "there are only " + count + " rows" + (settings.domain().isPresent() ? " inside the domain" : "")
                            + ", and " + least + " are the fewest that can be used.");
        }
        return inside;
    }

    /**
     * Returns how the inputs act, with the longest delay that the log allows. Runs at constant inputs are like pairs:
     * they give f(x, u), and the way from the controller to u is no part of them.
     */
    private static InputSignal withLongestDelay(Estimate sketch, Estimator estimator) {
        InputSignal signal = sketch.signal();
        if (sketch.timeline().recording().hasSteadyInputs()) {
            return signal;
        }
        double longest = estimator.longestDelay(sketch);
        if (Double.isInfinite(longest)) {
            throw new NoRegionException(
                    Cause.UNEXCITED_INPUT,
                    "the inputs change too little within the runs to show how late they act, which matters under a law.",
                    "delay");
        }
        return new InputSignal(signal.held(), signal.delay(), longest);
    }

    /**
     * Returns the learner's field. Smoothed states are no measurements, so a learner that takes those gets the error of the
     * estimator's own fit, as does one that states none. A component's noise is the process noise.
     */
    private FieldFit.Fitted answer(
            Learner learner, Recording recording, Estimator.Fit fit, Optional<MeanField> mean, Samples samples) {
        Estimate estimate = fit.estimate();
        PhaseVariables variables = estimate.variables();
        List<Integer> learned = IntStream.range(0, variables.columns())
                .mapToObj(variables::learned)
                .toList();
        Optional<List<LearnedComponent>> measured = learner.learn(
                        fit.readings().measurements(fit.prior().radii()),
                        FieldFit.variables(recording, variables.scaling(), learned),
                        kernel.profile(),
                        solver,
                        work)
                .map(components -> FieldFit.requireCount(components, learned.size()))
                .map(own -> IntStream.range(0, own.size())
                        .mapToObj(c -> mean.map(expected -> expected.plus(c, own.get(c)))
                                .orElse(own.get(c)))
                        .toList());
        FieldFit.Fitted fitted = measured.map(
                        own -> new FieldFit.Fitted(variables.field(own), Optional.empty(), List.of()))
                .orElseGet(() -> {
                    Box box = StateChecks.box(samples);
                    return new FieldFit(settings, kernel, learner, solver, work)
                            .fit(
                                    samples.select(Indices.spread(samples.size(), MOST_POINTS)),
                                    recording,
                                    variables.scaling(),
                                    box,
                                    box);
                });
        List<LearnedComponent> components =
                learned.stream().map(fitted.components()::get).toList();
        List<LearnedComponent> errors = measured.filter(
                        own -> own.stream().noneMatch(each -> each.uncertainty().isNone()))
                .orElseGet(() -> fit.posterior().components(fit.readings().dispersion()));
        return new FieldFit.Fitted(
                variables.field(IntStream.range(0, learned.size())
                        .mapToObj(c -> new LearnedComponent(
                                components.get(c).mean(),
                                errors.get(c).uncertainty(),
                                components.get(c).lambda(),
                                estimate.processDeviation(c),
                                errors.get(c).residualDegreesOfFreedom()))
                        .toList()),
                Optional.empty(),
                fitted.formulas());
    }

    private TrialStage.Case forTrial(Estimator.Fit fit, List<LearnedComponent> components, StateSpace space) {
        Innovations innovations = fit.readings().innovations(new LearnedDynamics(components, kernel.profile()));
        Vector penalties = fit.posterior().penalties();
        return new TrialStage.Case(
                components,
                kernel.profile(),
                space,
                fit.estimate().timeline().recording().isMap(),
                List.of(innovations),
                Optional.of(new TrialStage.Freedom(
                        fit.prior(),
                        Vector.of(
                                penalties.size(),
                                j -> penalties.get(j) / fit.readings().dispersion()))),
                new Onsets(fit.estimate()).anomalies(innovations));
    }

    /** Replays the states that are smoothed without the field, wherever every column was read. */
    private static List<Measurements.Run> runs(
            Estimate fitted, NoiseAccount account, LoggedRuns runs, Map<Integer, Range> standstills) {
        Estimate plain = fitted.modelFree();
        Timeline timeline = plain.timeline();
        int[] read = Indices.where(
                timeline.size(),
                i -> IntStream.range(0, plain.variables().columns()).allMatch(c -> timeline.reads(i, c)));
        Samples states = EstimatedStates.at(plain, read);
        // A gentle force may act for a radian of the motion before it shows, and as long after it last did.
        BitSet excused =
                fitted.interruptions().passing(timeline, 1 / fitted.scales().rate());
        Arrays.stream(Indices.where(read.length, j -> excused.get(read[j])))
                .forEach(j -> states.sites().axis(0)[j] = Double.NaN);
        Points deviations = account.deviations();
        return runs.of(
                states,
                (j, k) -> Math.hypot(
                        deviations.get(read[j], k),
                        Math.sqrt(Math.max(0, plain.variances().get(read[j], k)))),
                new BitSet(),
                standstills);
    }
}
