package io.basin.analysis;

import io.basin.analysis.data.Disagreements;
import io.basin.analysis.data.SystemDynamics;
import io.basin.analysis.data.SystemSampler;
import io.basin.api.AnalysisRequest;
import io.basin.api.InvalidInputException;
import io.basin.api.KernelChoice;
import io.basin.api.spi.RadialProfile;
import io.basin.api.spi.Work;
import io.basin.internal.dynamics.Dynamics;
import io.basin.internal.dynamics.EquationDynamics;
import io.basin.internal.dynamics.FieldModel;
import io.basin.internal.dynamics.NarrowFeatures;
import io.basin.internal.math.Scaling;
import io.basin.internal.stage.FieldStage;
import io.basin.internal.stage.KnownField;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.Stream;

/** Makes the field of a source that is exact: equations, or a system that answers the same twice. */
final class ExactFields {
    private ExactFields() {}

    /** Says whether a request leaves a system as it is. One that says how to learn it, or which columns to use, does not. */
    static boolean allowedBy(AnalysisRequest request, List<String> states) {
        return request.method() != AnalysisRequest.Method.PAPER
                && request.fieldKernel().equals(KernelChoice.AUTOMATIC)
                && request.weighting() == AnalysisRequest.Weighting.AUTOMATIC
                && Stream.of(request.learner(), request.regularization(), request.time(), request.run())
                        .allMatch(Optional::isEmpty)
                && Stream.of(request.rate(), request.from(), request.to()).allMatch(OptionalDouble::isEmpty)
                && (request.states().isEmpty() || request.states().equals(states))
                && request.derivatives().isEmpty()
                && !request.secondOrder()
                && states.size() <= FieldStage.MOST_STATES;
    }

    static Field of(FieldModel.Formulas formulas, SystemSampler system, Work work) {
        Scaling scaling = Scaling.of(system.box());
        EquationDynamics field = new EquationDynamics(formulas, scaling);
        if (!field.states().equals(system.states())) {
            throw new InvalidInputException(formulas.name() + ": its states are " + system.states()
                    + ", and those of its equations " + field.states() + ". Give the same in the same order.");
        }
        NarrowFeatures narrow = NarrowFeatures.of(field, scaling.toScaled(system.box()), work);
        return new Field(
                KnownField.of(formulas, system.box(), narrow.states(), narrow.resolved()),
                narrow.states().rows() == 0 ? field : field.withNarrowFeatures());
    }

    /** Returns a system's own field, given a fit to some of its answers. */
    static Field of(KnownField fit, RadialProfile kernel, SystemSampler system, Work work) {
        SystemDynamics field = new SystemDynamics(system, fit.scaling());
        Dynamics fitted = fit.model().dynamics(fit.scaling(), kernel);
        Disagreements found = Disagreements.of(
                field, fitted, fit.sites().toColumnArrays(), fit.scaling().toScaled(system.box()), work);
        return new Field(
                fit.askedItself(system.box(), found.states()),
                found.states().rows() == 0 ? field.simulatedAs(fitted) : field);
    }
}
