package io.basin.field;

import io.basin.api.Box;
import io.basin.api.Vector;
import io.basin.api.spi.Learner;
import io.basin.api.spi.Solver;
import io.basin.api.spi.Work;
import io.basin.core.claim.Cause;
import io.basin.core.data.DataTest;
import io.basin.core.data.Field;
import io.basin.core.data.KnownField;
import io.basin.core.data.Measurements;
import io.basin.core.data.Recording;
import io.basin.core.dynamics.FieldModel;
import io.basin.core.dynamics.Operating;
import io.basin.core.kernel.KernelUse;
import io.basin.core.numerics.Boxes;
import io.basin.core.numerics.Indices;
import io.basin.core.space.Scaling;
import io.basin.core.space.State;
import io.basin.core.stage.FieldSettings;
import io.basin.core.stage.NoRegionException;
import io.basin.core.text.Wording;
import io.basin.field.estimate.Estimate;
import io.basin.field.estimate.Estimator;
import io.basin.field.estimate.Forecasts;
import io.basin.field.estimate.OrderChoice;
import io.basin.field.estimate.PhaseVariables;
import io.basin.field.estimate.ScoreTest;
import io.basin.field.learn.LowRankLearner;
import io.basin.field.sample.Differentiator;
import io.basin.field.sample.RowIndex;
import io.basin.field.sample.Samples;
import io.basin.field.sample.Standstills;
import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Learns a field from the rows of a log by their innovations, and gathers what its claim must be tried against. */
record LogLearning(FieldSettings settings, KernelUse kernel, Solver solver, Work work) {
    /** A state foretells at least this share of a column's mean square movement. */
    private static final double LEAST_FORETOLD = 0.5;

    /** The box is cut by at most this share on each side, since rest may lie at its wall. */
    private static final double MOST_EXCESS = 0.002;

    /** A learner that takes points gets at most so many. They are smoothed, so more would add little. */
    private static final int MOST_POINTS = 2000;

    /** Returns the number of states that each column is seen to stand for, which is at least the recording's own. */
    List<Integer> orders(Recording whole) {
        Estimator estimator = estimator(prepared(whole));
        return OrderChoice.of(estimator.sketch(), estimator);
    }

    Field field(Recording whole, Operating operating, Learner learner, Optional<String> jumps) {
        Recording recording = prepared(whole);
        Estimator estimator = estimator(recording);
        Estimate first = estimator.sketch();
        refuseInputs(recording, first);
        Estimate sketch = estimator.withoutVelocities(first);
        List<Integer> seen = OrderChoice.of(sketch, estimator);
        List<Integer> orders = new ArrayList<>(recording.orders());
        for (int c = 0; c < seen.size(); c++) {
            int column = first.variables().columnOf(sketch.variables().learned(c));
            orders.set(
                    column,
                    orders.get(column)
                            + seen.get(c)
                            - sketch.variables().orders().get(c));
        }
        refuseMissingStates(recording, orders);
        Estimator.Fit fit = estimator.whole(sketch);
        Estimate estimate = fit.estimate();
        refuseUnexplained(estimate);
        NoiseAccount account = new NoiseAccount(estimate, recording.states());
        if (estimate.signal().delay() > 0
                && !Collections.disjoint(operating.fedBack(), State.names(recording.inputs()))) {
            throw new NoRegionException(
                    Cause.DELAY, account.delay() + ", and a law is checked as if it acted at once.");
        }
        PhaseVariables variables = estimate.variables();
        Scaling scaling = variables.scaling();
        Optional<Box> domain = settings.domain().map(scaling.part(0, variables.states())::toScaled);
        EstimatedStates states = new EstimatedStates(estimate, domain);
        Samples samples = states.samples();
        StateChecks.enough(samples, " inside the domain");
        Excitation.ofSamples(recording, states.alongThePath());
        ClaimedInputs inputs = new ClaimedInputs(recording, samples, scaling, operating);
        Box box = visited(StateChecks.box(samples), account.resolution());
        Optional<FieldFit.Fitted> given = Optional.of(learner)
                .filter(any -> !(learner instanceof LowRankLearner))
                .map(any -> new FieldFit(settings, kernel, learner, solver, work)
                        .fit(
                                samples.select(Indices.spread(samples.size(), MOST_POINTS)),
                                recording,
                                scaling,
                                box,
                                box));
        ScoreTest.Result tested = given.map(other -> ScoreTest.of(
                        fit,
                        IntStream.range(0, variables.columns())
                                .map(variables::learned)
                                .mapToObj(other.components()::get)
                                .toList(),
                        solver,
                        work))
                .orElseGet(() -> ScoreTest.of(fit, solver, work));
        Misfits misfits = new Misfits(estimate, tested);
        List<Measurements.Run> runs =
                LoggedRuns.of(estimate, account.deviations(), inputs, Standstills.atTheEnd(whole));
        return new Learned(
                        recording,
                        scaling,
                        box,
                        new FieldModel.Fit(
                                variables.field(misfits.components()), misfits.anomalies(), estimate.signal()),
                        samples,
                        states.support(Boxes.firstAxes(box, variables.states())),
                        new Measurements(
                                misfits.change(),
                                List.of(),
                                misfits.barriers(),
                                runs,
                                account.resolution(),
                                runs.isEmpty()
                                        ? EnumSet.of(DataTest.CHANGES, DataTest.ROWS)
                                        : EnumSet.of(DataTest.CHANGES, DataTest.ROWS, DataTest.REPLAY),
                                runs.isEmpty()
                                        ? Map.of(
                                                DataTest.REPLAY,
                                                "no stretch of the log that reads every column has the inputs of the claim for long enough")
                                        : Map.of(),
                                account.sentences()),
                        states.tracks(),
                        new KnownField.Figures(
                                new RowIndex(Standstills.shortened(whole)).size() - new RowIndex(recording).size(),
                                estimate.interruptions().count(),
                                0,
                                0,
                                estimate.timeline().pieces(),
                                "precision",
                                Optional.empty(),
                                given.map(FieldFit.Fitted::formulas).orElse(List.of())),
                        Stream.concat(jumps.stream(), account.warnings().stream())
                                .toList())
                .under(inputs, domain, kernel.profile(), work);
    }

    /** The outermost of many estimated states lies beyond the true ones, by up to the noise of a row. */
    private static Box visited(Box estimated, Vector noise) {
        IntToDoubleFunction excess =
                k -> k < noise.size() ? Math.min(noise.get(k), MOST_EXCESS * estimated.width(k)) : 0;
        return new Box(
                Vector.of(estimated.dimension(), k -> estimated.lower().get(k) + excess.applyAsDouble(k)),
                Vector.of(estimated.dimension(), k -> estimated.upper().get(k) - excess.applyAsDouble(k)));
    }

    private Estimator estimator(Recording recording) {
        return new Estimator(recording, kernel, solver, work);
    }

    /** Checks a log's columns, shortens its long standstills, and leaves out the rows that read beyond the user's domain. */
    private Recording prepared(Recording whole) {
        Excitation.ofColumns(whole);
        StateChecks.columns(whole);
        Recording rows = Standstills.shortened(whole);
        List<State> states = rows.states();
        Recording inside = settings.domain()
                .map(domain -> Boxes.on(
                        domain, rows.columns().stream().map(states::indexOf).toList()))
                .map(box -> rows.with(rows.stretches().stream()
                        .flatMap(stretch -> within(box, stretch))
                        .toList()))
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

    private static Stream<Recording.Stretch> within(Box box, Recording.Stretch stretch) {
        int n = stretch.times().size();
        int[] cuts = IntStream.rangeClosed(-1, n)
                .filter(i ->
                        i < 0 || i == n || !box.contains(stretch.states().row(i).toArray()))
                .toArray();
        return IntStream.range(1, cuts.length)
                .filter(j -> cuts[j] > cuts[j - 1] + 1)
                .mapToObj(j -> stretch.part(cuts[j - 1] + 1, cuts[j]));
    }

    private void refuseInputs(Recording recording, Estimate estimate) {
        if (!recording.others().isEmpty()) {
            // An estimate may take a slow input for a sensor's drift, so these derivatives owe nothing to it.
            Samples windows =
                    Sampled.of(recording, Differentiator.Purpose.LEARNING, work).samples();
            if (windows.size() > 0) {
                windows.box()
                        .ifPresent(box ->
                                ChangingInput.refuse(recording, windows.scaled(Scaling.of(box)), Optional.empty()));
            }
        }
        Vector resolution = new NoiseAccount(estimate, recording.states()).resolution();
        ChangingInput.refuse(
                recording,
                new EstimatedStates(estimate, Optional.empty()).alongThePath(),
                Optional.of(k -> resolution.get(k) * estimate.scales().rate()));
    }

    private static void refuseMissingStates(Recording recording, List<Integer> orders) {
        if (!orders.equals(recording.orders())) {
            List<String> names = State.names(recording.columns());
            String option = orders.stream().distinct().count() == 1
                    ? orders.get(0).toString()
                    : IntStream.range(0, names.size())
                            .mapToObj(c -> names.get(c) + "=" + orders.get(c))
                            .collect(Collectors.joining(","));
            throw new NoRegionException(
                    Cause.MISSING_STATE,
                    "the log has more states than " + String.join(", ", State.names(recording.states()))
                            + ", as with a velocity that is not logged or a sensor's lag, so those are not the whole state.",
                    option);
        }
    }

    private static void refuseUnexplained(Estimate estimate) {
        double disturbed = estimate.disturbedShare();
        if (disturbed > Estimator.MOST_DISTURBED) {
            throw new NoRegionException(
                    Cause.DISTURBED,
                    Wording.percent(disturbed)
                            + " of the log contradicts the rest, so the data are not of one autonomous system.");
        }
        List<Forecasts> forecasts = Forecasts.of(estimate);
        for (int c = 0; c < forecasts.size(); c++) {
            if (forecasts.get(c).unexplained() > 1 - LEAST_FORETOLD) {
                throw new NoRegionException(
                        Cause.MISSING_STATE,
                        "the same states recur with different derivatives of \""
                                + estimate.timeline()
                                        .recording()
                                        .columns()
                                        .get(c)
                                        .name() + "\", as they do if the columns are not the whole state.");
            }
        }
    }
}
