package io.basin.core.stage;

import io.basin.api.Box;
import io.basin.api.Matrix;
import io.basin.api.spi.FormulaLearner;
import io.basin.api.spi.Learner;
import io.basin.api.spi.RadialProfile;
import io.basin.api.spi.Solver;
import io.basin.api.spi.Work;
import io.basin.core.claim.Cause;
import io.basin.core.data.DataSupport;
import io.basin.core.data.Field;
import io.basin.core.data.Recording;
import io.basin.core.dynamics.FieldModel;
import io.basin.core.dynamics.Operating;
import io.basin.core.kernel.KernelUse;
import io.basin.core.model.ModelData;
import io.basin.core.space.StateSpace;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;

/** From a recording or an exact source to a field, as it is run. Each method settles at how many values a range is tried. */
public interface FieldStage {
    /** The cost of a search grows with the square of the states. */
    int MOST_STATES = 40;

    /** Grids, and kernels in all states at once, end at this many. */
    int MOST_ON_A_GRID = 6;

    /** Each input is another axis to learn along. */
    int MOST_INPUTS = 4;

    /**
     * Learns the field.
     *
     * @throws NoRegionException if the data cannot support one
     */
    Field learn(
            Recording recording,
            Operating operating,
            FieldSettings settings,
            KernelUse kernel,
            Learner learner,
            Solver solver,
            Work work);

    /** Returns the field of some equations, all over a space's box. */
    Field of(FieldModel.Formulas formulas, Operating operating, StateSpace space, Work work);

    /**
     * Returns the own field of a system that answers the same twice, given a fit to some of its answers.
     *
     * @param system gives f at each row, which has a state and then a value for each range, all in the user's units
     * @param domain the states at which it may be asked, in those units
     */
    Field ask(UnaryOperator<Matrix> system, Box domain, Field fit, Work work);

    /**
     * Returns how many states a log's only column stands for.
     *
     * @param kernel one that is positive definite for the most states that may be chosen
     * @throws NoRegionException if no field can be learned from the log
     */
    int order(Recording recording, FieldSettings settings, KernelUse kernel, Solver solver, Work work);

    /** Says of each run that has rows, by its number, how it goes through a model's region and whether the model explains it. */
    Map<Integer, Compared> compare(
            Recording recording, ModelData model, RadialProfile kernel, Predicate<double[]> inside, Work work);

    /** Returns what the columns of each stretch would read if a model ran freely on its inputs, from its first state. */
    List<Matrix> simulate(Recording recording, ModelData model, RadialProfile kernel, Work work);

    /**
     * Says whether new rows leave a fit as it is: they lie near its data, and differ from it nowhere by more than its noise.
     *
     * @param chance that with which rows of the same system may be refused
     */
    boolean bearsOut(Recording recording, Fit fit, double chance, Work work);

    /** A model that was fitted to data, with its field's kernel, where those data were, and the user's domain. */
    record Fit(ModelData model, RadialProfile kernel, DataSupport support, Optional<Box> domain) {}

    /** Returns a learner that expresses another's formulas in the job's kernel. */
    Learner learner(FormulaLearner formulas);

    /** As in {@link io.basin.api.RunCheck}. The path has rows of a time and a state, in the user's units. */
    record Compared(
            OptionalDouble enters,
            OptionalDouble leaves,
            boolean compared,
            Optional<String> disagreement,
            Matrix path) {}

    static NoRegionException tooMany(int states) {
        return new NoRegionException(
                Cause.TOO_MANY_STATES,
                "there are " + states + " states, and the most that can be analysed is " + MOST_STATES + ".");
    }
}
