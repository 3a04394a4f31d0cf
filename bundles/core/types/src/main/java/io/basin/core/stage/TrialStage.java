package io.basin.core.stage;

import io.basin.api.Vector;
import io.basin.api.spi.LearnedComponent;
import io.basin.api.spi.RadialProfile;
import io.basin.api.spi.Work;
import io.basin.core.data.Measurements;
import io.basin.core.dynamics.Anomaly;
import io.basin.core.dynamics.Dynamics;
import io.basin.core.innovations.Innovations;
import io.basin.core.numerics.Points;
import io.basin.core.regression.KernelPrior;
import io.basin.core.space.Scaling;
import io.basin.core.space.State;
import io.basin.core.space.StateSpace;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.ToDoubleBiFunction;
import java.util.function.UnaryOperator;

/** Tries a field against data, by one score test on their innovations. */
public interface TrialStage {
    /** The chance that noise alone gives any finding. */
    double FALSE_ALARM = 0.01;

    /** Up to so many oddities in some data are each taken for a trace of the system. More show that the sensor or the rig has a habit of them. */
    int FEW = 5;

    /** Tries a fit against the data that it was made from. */
    Findings ofFit(Case fit, Work work);

    /**
     * Says how each run of other data differs from a model, by the run's number. A run that does not differ has no entry.
     *
     * @param chance that with which any run of the model's own system may be said to differ
     */
    Map<Integer, String> ofLog(Log log, double chance, Work work);

    /** Returns a clause on what some equations miss and where, if their data contradict them. */
    Optional<String> ofEquations(Equations fit);

    /**
     * Equations and the data that their parameters were fitted to.
     *
     * @param field theirs, of the scaled states and the logged inputs
     * @param space the states, within the box of the data
     * @param arguments the states and then the inputs
     * @param scaling of those
     * @param innovations whose regressions leave the parameters free
     * @param refit gives the gain of log likelihood from fitting the parameters and the noise again, with a multiple of a term added to
     *     the derivative of some state. The term is a function of the scaled states and inputs
     */
    record Equations(
            Dynamics field,
            StateSpace space,
            List<State> arguments,
            Scaling scaling,
            Innovations innovations,
            ToDoubleBiFunction<Integer, UnaryOperator<Points>> refit) {}

    /**
     * A fit and its data.
     *
     * @param components that of each state
     * @param space the states, within the box of the data
     * @param map whether the field is the step of a map
     * @param views the innovations. Many samples are pooled by place in one view, and thinned in another; and a sum of terms has
     *     a view for each term
     * @param freedom what the fit could have made of any misfit, if that matters
     * @param suspects where readings that were left out may be the system's own doing
     */
    record Case(
            List<LearnedComponent> components,
            RadialProfile kernel,
            StateSpace space,
            boolean map,
            List<Innovations> views,
            Optional<Freedom> freedom,
            List<Anomaly> suspects) {}

    /**
     * The functions that a fit could add to each column.
     *
     * @param precisions 1 over the prior variance of each coefficient, column after column
     */
    record Freedom(KernelPrior prior, Vector precisions) {}

    /**
     * What a fit was seen to miss.
     *
     * @param components the fit's, with errors that allow for it
     * @param anomalies the places that differ, the clearest first
     * @param barriers the shells around rest in which the data are held back
     * @param change a clause that says when the system changed, if it did
     * @param sentences on what was recognised, such as dry friction
     */
    record Findings(
            List<LearnedComponent> components,
            List<Anomaly> anomalies,
            List<Measurements.Barrier> barriers,
            Optional<String> change,
            List<String> sentences) {}

    /**
     * Data beside a model that was not fitted to them.
     *
     * @param field the model's, of the scaled states and the logged inputs
     * @param views the innovations of the rows that the model says something of
     */
    record Log(Dynamics field, List<State> states, List<Innovations> views) {}
}
