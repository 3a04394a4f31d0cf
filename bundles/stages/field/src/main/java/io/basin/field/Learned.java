package io.basin.field;

import io.basin.api.Box;
import io.basin.api.Matrix;
import io.basin.api.Range;
import io.basin.api.Vector;
import io.basin.api.spi.Work;
import io.basin.core.data.DataSupport;
import io.basin.core.data.Evidence;
import io.basin.core.data.Field;
import io.basin.core.data.KnownField;
import io.basin.core.data.Measurements;
import io.basin.core.data.Recording;
import io.basin.core.dynamics.Dynamics;
import io.basin.core.dynamics.FieldModel;
import io.basin.core.dynamics.InputSignal;
import io.basin.core.dynamics.LearnedDynamics;
import io.basin.core.dynamics.LoggedPlant;
import io.basin.core.dynamics.Operating;
import io.basin.core.numerics.Boxes;
import io.basin.core.numerics.Points;
import io.basin.core.space.Scaling;
import io.basin.core.space.StateSpace;
import io.basin.core.stage.TrialStage;
import io.basin.field.sample.Samples;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Function;
import java.util.stream.Stream;

/**
 * A fit of the scaled states and inputs, with what its data show.
 *
 * @param fit what stands trial
 * @param domain the user's, in scaled states
 * @param used the samples, or the smoothed states of a log
 * @param support which states are near them
 */
record Learned(
        Recording recording,
        Scaling scaling,
        TrialStage.Case fit,
        InputSignal signal,
        ClaimedInputs inputs,
        Optional<Box> domain,
        Samples used,
        DataSupport support,
        Measurements measurements,
        List<KnownField.Track> tracks,
        KnownField.Figures figures,
        List<String> warnings) {

    /** Returns the field under the inputs of the claim, with what the trial found and some first warnings. */
    Field field(TrialStage.Findings findings, List<String> first, Work work) {
        int d = used.states();
        StateSpace space = inputs.operating().withController(fit.space());
        int n = space.states().size();
        FieldModel.Fit model = new FieldModel.Fit(findings.components(), findings.anomalies(), signal);
        Operating asked = inputs.operating();
        Function<Vector, Dynamics> at = asked.closed(model, space.states(), space.scaling(), fit.kernel());
        Operating operating = asked.with(RangeValues.of(
                asked.ranges(),
                at,
                asked.excesses(model, space.states(), space.scaling()),
                Optional.empty(),
                space.box(),
                Points.zeros(n, 0),
                work));
        Dynamics dynamics = operating.dynamics(model, space.states(), space.scaling(), at);
        Dynamics open = new LearnedDynamics(model.components(), fit.kernel());
        OptionalDouble period = operating.period(model, space.states());
        Measurements tried = measurements.tried(findings.change(), findings.barriers(), findings.sentences(), d);
        return new Field(
                new KnownField(
                        space,
                        domain.map(own -> Boxes.with(own, Collections.nCopies(n - d, new Range(-0.5, 0.5)))),
                        model,
                        operating,
                        Evidence.STATISTICAL,
                        Matrix.of(0, n, (i, k) -> 0),
                        inputs.ofTheLoop(used.sites()).toMatrix(),
                        inputs.ofStates(
                                KnownField.Shown.of(used.sites(), used.values()),
                                open,
                                dynamics,
                                period.orElse(1),
                                work),
                        inputs.support(support),
                        period.isPresent() ? tried.overAPeriod(period.getAsDouble(), n) : tried,
                        inputs.ofStates(tracks),
                        Optional.of(used)
                                .filter(Samples::hasRuns)
                                .map(any -> new FreeRun(
                                                recording, new LoggedPlant(open, scaling, Map.of()), signal, work)
                                        .shown(used)),
                        figures,
                        Stream.concat(first.stream(), warnings.stream()).toList()),
                dynamics,
                (values, fitted) -> {
                    ClaimedInputs changed = inputs.changed(values);
                    return new Field.Changed(
                            changed.operating().dynamics(model, space.states(), space.scaling(), fit.kernel()),
                            changed.support(support));
                });
    }
}
