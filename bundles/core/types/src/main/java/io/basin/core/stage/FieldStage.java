package io.basin.core.stage;

import io.basin.api.Box;
import io.basin.api.Matrix;
import io.basin.api.spi.FormulaLearner;
import io.basin.api.spi.Learner;
import io.basin.api.spi.RadialProfile;
import io.basin.api.spi.Solver;
import io.basin.api.spi.Work;
import io.basin.core.claim.Cause;
import io.basin.core.claim.ModelData;
import io.basin.core.claim.NoRegionException;
import io.basin.core.data.Field;
import io.basin.core.data.KnownField;
import io.basin.core.data.ParameterFit;
import io.basin.core.data.Recording;
import io.basin.core.dynamics.FieldModel;
import io.basin.core.dynamics.InputSignal;
import io.basin.core.dynamics.Operating;
import io.basin.core.dynamics.ParametricSystem;
import io.basin.core.kernel.KernelUse;
import io.basin.core.numerics.Points;
import io.basin.core.plan.Plan;
import io.basin.core.space.StateSpace;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;

/** From a recording or an exact source to a field, as it is run. Each method settles at how many values a range is tried. */
public interface FieldStage {

    /** Each input is another axis to learn along. */
    int MOST_INPUTS = 4;

    /**
     * Estimates the field.
     *
     * @throws NoRegionException if the data cannot support one
     */
    Estimation learn(
            Recording recording,
            Operating operating,
            FieldSettings settings,
            KernelUse kernel,
            Learner learner,
            Solver solver,
            Work work);

    /**
     * A fit that has yet to stand trial.
     *
     * @param field gives the field under the inputs of the claim, with all that the trial found
     */
    record Estimation(TrialStage.Case fit, Function<TrialStage.Findings, Field> field) {}

    /**
     * Estimates a system's parameters from a log.
     *
     * @param trial says how the log contradicts a fit. Another fit is then sought, from other first guesses
     * @throws NoRegionException if no fit is found
     */
    Identified identify(
            ParametricSystem system,
            Recording log,
            double confidence,
            Function<TrialStage.Equations, Optional<String>> trial,
            RadialProfile kernel,
            Solver solver,
            Work work);

    /**
     * A system's parameters, and what its log shows with them.
     *
     * @param signal how the logged inputs act
     * @param chains each state that is no other's derivative, with its derivatives that are hidden states
     */
    record Identified(ParameterFit fit, KnownField.Logged logs, InputSignal signal, List<List<Integer>> chains) {}

    /** Returns the field of some equations, all over a space's box. */
    Field of(FieldModel.Formulas formulas, Operating operating, StateSpace space, Work work);

    /**
     * Returns the own field of a system that answers the same twice, given a fit to some of its answers.
     *
     * @param system as it is run with some parameters, gives f at each row, which has a state and then a value for each range, all in the user's units
     * @param domain the states at which it may be asked, in those units
     */
    Field ask(Answers system, Box domain, Field fit, Work work);

    /**
     * Returns how many states a log's only column stands for.
     *
     * @param kernel one that is positive definite for the most states that may be chosen
     * @throws NoRegionException if no field can be learned from the log
     */
    int order(Recording recording, FieldSettings settings, KernelUse kernel, Solver solver, Work work);

    /** Returns the name of a column that a log hints to have one more state, too faintly to refuse the log for that. It takes the kernel that {@link #order} does. */
    Optional<String> lagging(Recording recording, FieldSettings settings, KernelUse kernel, Solver solver, Work work);

    /** Sets a log beside a model. */
    Comparison compare(
            Recording recording, ModelData model, RadialProfile kernel, Predicate<double[]> inside, Work work);

    /**
     * A log beside a model, before its innovations are tried.
     *
     * @param runs how each run that has rows goes through the model's region, by its number
     * @param states an even share of the log's states, scaled
     * @param known those of them that the model says something of, with the inputs that they had
     */
    record Comparison(TrialStage.Log log, Map<Integer, Compared> runs, Points states, BitSet known) {}

    /** Returns what the columns of each stretch would read if a model ran freely on its inputs, from its first state. */
    List<Matrix> simulate(Recording recording, ModelData model, RadialProfile kernel, Work work);

    /** Returns a learner that expresses another's formulas in the job's kernel. */
    Learner learner(FormulaLearner formulas);

    /** As in {@link io.basin.api.RunCheck}. The path has rows of a time and a state, in the user's units. */
    record Compared(
            OptionalDouble enters,
            OptionalDouble leaves,
            boolean compared,
            Optional<String> disagreement,
            Matrix path) {
        /** Returns the same with some cause, if there is one. A part that was compared and differs is the answer for the whole run. */
        public Compared differing(Optional<String> cause) {
            return cause.isPresent() ? new Compared(enters, leaves, true, cause, path) : this;
        }
    }

    static NoRegionException tooMany(int states) {
        return new NoRegionException(
                Cause.TOO_MANY_STATES,
                "there are " + states + " states, and the most that can be analysed is " + Plan.MOST_STATES + ".");
    }

    /** A system that is asked itself. */
    interface Answers {
        /** Returns its field at rows of states and ranges, for the fitted parameters of a run, and with other values for some inputs. */
        UnaryOperator<Matrix> under(Operating run, Map<String, Double> changes);
    }
}
