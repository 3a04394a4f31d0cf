package io.basin.field;

import io.basin.api.Box;
import io.basin.api.Matrix;
import io.basin.api.Vector;
import io.basin.api.spi.RadialProfile;
import io.basin.api.spi.Work;
import io.basin.core.data.DataSupport;
import io.basin.core.data.Evidence;
import io.basin.core.data.Field;
import io.basin.core.data.KnownField;
import io.basin.core.data.Measurements;
import io.basin.core.data.Recording;
import io.basin.core.dynamics.Dynamics;
import io.basin.core.dynamics.FieldModel;
import io.basin.core.dynamics.LearnedDynamics;
import io.basin.core.dynamics.Operating;
import io.basin.core.numerics.Boxes;
import io.basin.core.numerics.Points;
import io.basin.core.space.Scaling;
import io.basin.core.space.StateSpace;
import io.basin.field.sample.Samples;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;

/**
 * A fit of the scaled states and inputs, with what its data show.
 *
 * @param box around the samples
 * @param used the samples
 * @param support which states are near them
 */
record Learned(
        Recording recording,
        Scaling scaling,
        Box box,
        FieldModel.Fit fit,
        Samples used,
        DataSupport support,
        Measurements measurements,
        List<KnownField.Track> tracks,
        KnownField.Figures figures,
        List<String> warnings) {

    /** Returns the field under the inputs of the claim. It takes the user's domain, in scaled states. */
    Field under(ClaimedInputs inputs, Optional<Box> domain, RadialProfile kernel, Work work) {
        int d = used.states();
        StateSpace space =
                new StateSpace(recording.states(), scaling.part(0, d), Boxes.firstAxes(box, d), recording.timeUnit());
        Operating asked = inputs.operating();
        Function<Vector, Dynamics> at = asked.closed(fit, space.states(), space.scaling(), kernel);
        Operating operating = asked.with(RangeValues.of(
                asked.ranges(),
                at,
                asked.excesses(fit, space.states(), space.scaling()),
                Optional.empty(),
                space.box(),
                Points.zeros(d, 0),
                work));
        Dynamics dynamics = operating.dynamics(fit, space.states(), space.scaling(), at);
        return new Field(
                new KnownField(
                        space,
                        domain,
                        fit,
                        operating,
                        Evidence.STATISTICAL,
                        Matrix.of(0, d, (i, k) -> 0),
                        used.sites().firstAxes(d).toMatrix(),
                        inputs.ofStates(
                                KnownField.Shown.of(used.sites(), used.values()),
                                new LearnedDynamics(fit.components(), kernel),
                                dynamics,
                                work),
                        inputs.support(support),
                        inputs.ofStates(measurements),
                        inputs.ofStates(tracks),
                        figures,
                        warnings),
                dynamics);
    }
}
