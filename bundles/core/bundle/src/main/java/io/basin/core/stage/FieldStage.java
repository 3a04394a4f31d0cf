package io.basin.core.stage;

import io.basin.api.Box;
import io.basin.api.Matrix;
import io.basin.api.spi.Learner;
import io.basin.api.spi.Solver;
import io.basin.api.spi.Work;
import io.basin.core.data.Field;
import io.basin.core.data.KnownField;
import io.basin.core.data.Recording;
import io.basin.core.dynamics.FieldModel;
import io.basin.core.kernel.KernelUse;
import io.basin.core.space.StateSpace;
import java.util.function.UnaryOperator;

/** From a recording or an exact source to a field. */
public interface FieldStage {
    /** The checks look at a fixed number of points, which is too few to say anything beyond this many states. */
    int MOST_STATES = 6;

    /**
     * Learns the field.
     *
     * @throws NoRegionException if the data cannot support one
     */
    KnownField learn(
            Recording recording, FieldSettings settings, KernelUse kernel, Learner learner, Solver solver, Work work);

    /** Returns the field of some equations, all over a space's box. */
    Field of(FieldModel.Formulas formulas, StateSpace space, Work work);

    /**
     * Returns the own field of a system that answers the same twice, given a fit to some of its answers.
     *
     * @param system gives the derivatives at each row of states, both in the user's units
     * @param domain where it may be asked, in those units
     */
    Field ask(UnaryOperator<Matrix> system, Box domain, Field fit, Work work);
}
