package io.basin.field.exact;

import io.basin.api.Box;
import io.basin.api.InvalidInputException;
import io.basin.api.Matrix;
import io.basin.api.spi.Work;
import io.basin.core.data.Field;
import io.basin.core.data.KnownField;
import io.basin.core.dynamics.EquationDynamics;
import io.basin.core.dynamics.FieldModel;
import io.basin.core.numerics.Points;
import io.basin.core.space.Scaling;
import io.basin.core.space.State;
import io.basin.core.space.StateSpace;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;

/** Makes the field of a source that is exact: equations, or a system that answers the same twice. */
public final class ExactFields {
    private ExactFields() {}

    public static Field of(FieldModel.Formulas formulas, StateSpace space, Work work) {
        EquationDynamics field = new EquationDynamics(formulas, space.scaling());
        List<String> names = space.states().stream().map(State::name).toList();
        if (!field.states().equals(names)) {
            throw new InvalidInputException(formulas.name() + ": its states are " + names
                    + ", and those of its equations " + field.states() + ". Give the same in the same order.");
        }
        NarrowFeatures narrow = NarrowFeatures.of(field, space.box(), work);
        return new Field(
                KnownField.of(formulas, space, narrow.states(), narrow.resolved()),
                narrow.states().rows() == 0 ? field : field.withNarrowFeatures());
    }

    public static Field ask(UnaryOperator<Matrix> system, Box domain, Field fit, Work work) {
        Scaling scaling = fit.data().scaling();
        Box box = scaling.toScaled(domain);
        SystemDynamics field = new SystemDynamics(system, domain, scaling, Optional.empty());
        Matrix found = Disagreements.of(
                        field, fit.dynamics(), Points.of(fit.data().sites()), box, work)
                .states();
        // Following trajectories in a fit that agrees spares the system millions of calls.
        return new Field(
                fit.data().askedItself(box, found),
                found.rows() == 0 ? new SystemDynamics(system, domain, scaling, Optional.of(fit.dynamics())) : field);
    }
}
