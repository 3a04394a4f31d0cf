package io.basin.field;

import io.basin.api.Box;
import io.basin.api.Matrix;
import io.basin.api.spi.FormulaLearner;
import io.basin.api.spi.Learner;
import io.basin.api.spi.RadialProfile;
import io.basin.api.spi.Solver;
import io.basin.api.spi.Work;
import io.basin.core.claim.ModelData;
import io.basin.core.data.Field;
import io.basin.core.data.Recording;
import io.basin.core.dynamics.FieldModel;
import io.basin.core.dynamics.Operating;
import io.basin.core.dynamics.ParametricSystem;
import io.basin.core.kernel.KernelUse;
import io.basin.core.space.StateSpace;
import io.basin.core.stage.FieldSettings;
import io.basin.core.stage.FieldStage;
import io.basin.core.stage.TrialStage;
import io.basin.field.exact.ExactFields;
import io.basin.field.formula.FormulaProjection;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;
import org.osgi.service.component.annotations.Component;

/**
 * Learns a field. A log of few states is fitted by the innovations of its Kalman filter. Other data are samples of the derivative,
 * or are smoothed into such, and their innovations are their residuals.
 */
@Component
public final class FieldLearning implements FieldStage {
    /** The filter's cost grows with the cube of the states, and that of its regression faster still. */
    private static final int MOST_FILTERED = 4;

    /** Says whether a recording is a log whose states can all be filtered together. */
    static boolean isFiltered(Recording recording) {
        return !recording.hasDerivatives() && recording.states().size() <= MOST_FILTERED;
    }

    @Override
    public Estimation learn(
            Recording recording,
            Operating operating,
            FieldSettings settings,
            KernelUse kernel,
            Learner learner,
            Solver solver,
            Work work) {
        List<String> jumps = Jumps.warning(recording).stream().toList();
        Learned learned = isFiltered(recording) && settings.byInnovations()
                ? new LogLearning(settings, kernel, solver, work).of(recording, operating, learner)
                : new SampleLearning(recording, operating, settings, kernel, learner, solver, work).learned();
        return new Estimation(learned.fit(), findings -> learned.field(findings, jumps, work));
    }

    @Override
    public int order(Recording recording, FieldSettings settings, KernelUse kernel, Solver solver, Work work) {
        return settings.byInnovations()
                ? new LogLearning(settings, kernel, solver, work)
                        .orders(recording)
                        .get(0)
                : 1;
    }

    @Override
    public Optional<String> lagging(
            Recording recording, FieldSettings settings, KernelUse kernel, Solver solver, Work work) {
        return isFiltered(recording) && !recording.isMap() && settings.byInnovations()
                ? new LogLearning(settings, kernel, solver, work).lagging(recording)
                : Optional.empty();
    }

    @Override
    public Identified identify(
            ParametricSystem system,
            Recording log,
            double confidence,
            Function<TrialStage.Equations, Optional<String>> trial,
            RadialProfile kernel,
            Solver solver,
            Work work) {
        return Identification.of(system, log, confidence, trial, kernel, solver, work);
    }

    @Override
    public Field of(FieldModel.Formulas formulas, Operating operating, StateSpace space, Work work) {
        return ExactFields.of(formulas, operating, space, work);
    }

    @Override
    public Field ask(Answers system, Box domain, Field fit, Work work) {
        return ExactFields.ask(system, domain, fit, work);
    }

    @Override
    public Comparison compare(
            Recording recording, ModelData model, RadialProfile kernel, Predicate<double[]> inside, Work work) {
        return FittedLog.of(recording, model, kernel, work)
                .map(log -> log.compare(inside))
                .orElseGet(() -> LogComparison.of(recording, model, kernel, inside, work));
    }

    @Override
    public List<Matrix> simulate(Recording recording, ModelData model, RadialProfile kernel, Work work) {
        return FittedLog.of(recording, model, kernel, work)
                .map(FittedLog::simulate)
                .orElseGet(() -> FreeRun.of(recording, model, kernel, work));
    }

    @Override
    public Learner learner(FormulaLearner formulas) {
        return new FormulaProjection(formulas);
    }
}
