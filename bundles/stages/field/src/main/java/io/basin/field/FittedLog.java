package io.basin.field;

import io.basin.api.Box;
import io.basin.api.Matrix;
import io.basin.api.ParameterSet;
import io.basin.api.Vector;
import io.basin.api.spi.RadialProfile;
import io.basin.api.spi.Work;
import io.basin.core.claim.ModelData;
import io.basin.core.data.Recording;
import io.basin.core.dynamics.FieldModel;
import io.basin.core.dynamics.LoggedPlant;
import io.basin.core.dynamics.Operating;
import io.basin.core.dynamics.ParametricSystem;
import io.basin.core.numerics.Points;
import io.basin.core.space.State;
import io.basin.core.stage.FieldStage;
import io.basin.core.stage.TrialStage;
import io.basin.field.estimate.Estimate;
import io.basin.field.estimate.SystemFilter;
import io.basin.field.estimate.Tracking;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Predicate;

/** A log under a model's fitted equations. Its columns may be any of their states and outputs. */
record FittedLog(Recording recording, ModelData model, RadialProfile kernel, Work work) {
    /** Returns it, if the model is of that kind and the rows follow one another. */
    static Optional<FittedLog> of(Recording recording, ModelData model, RadialProfile kernel, Work work) {
        return Optional.of(recording)
                .filter(log -> model.hasFittedEquations()
                        && log.stretches().get(0).times().size() > 0)
                .map(log -> new FittedLog(log.withoutDerivatives().countingSteps(), model, kernel, work));
    }

    private ParameterSet set() {
        return model.operating().fitted().orElseThrow();
    }

    /** What the log has no column for keeps the value or the law of the claim, or the middle of its range. */
    private SystemFilter filter(Recording log) {
        Operating others = LoggedPlant.without(State.names(log.inputs()), model.operating());
        int d = model.states().size();
        return new SystemFilter(
                ParametricSystem.of(
                        others.atTheMiddle((FieldModel.Formulas) model.field()),
                        others.feedback(),
                        model.states(),
                        model.scaling().toUser(new Box(Vector.of(d, k -> -0.5), Vector.of(d, k -> 0.5))),
                        log,
                        set().names(),
                        set().values()),
                log,
                kernel,
                work);
    }

    FieldStage.Comparison compare(Predicate<double[]> inside) {
        SystemFilter filter = filter(recording);
        Estimate estimate = filter.tracked(set().values());
        Map<Integer, String> causes = TrackedLog.disturbances(estimate);
        boolean follows = Identification.follows(estimate);
        LogComparison.States states = LogComparison.estimated(estimate);
        Map<Integer, FieldStage.Compared> runs = new TreeMap<>();
        recording.stretches().stream().map(Recording.Stretch::run).distinct().forEach(run -> {
            List<LogComparison.Path> paths =
                    states.paths().stream().filter(path -> path.run() == run).toList();
            LogComparison.Passage passage =
                    LogComparison.follow(paths, inside, model.states().size(), work);
            Optional<String> gap = Optional.of(LogComparison.TOO_SHORT).filter(any -> paths.isEmpty());
            runs.put(
                    run,
                    new FieldStage.Compared(passage.enters(), passage.leaves(), gap.isEmpty(), gap, passage.path())
                            .differing(Optional.ofNullable(causes.get(run))
                                    .or(() -> Optional.of("the equations do not foretell how the columns move")
                                            .filter(any -> !follows))));
        });
        Points sites = model.scaling()
                .toScaled(estimate.variables()
                        .scaling()
                        .toUser(states.sites().firstAxes(model.states().size())));
        BitSet known = new BitSet();
        known.set(0, sites.size());
        return new FieldStage.Comparison(
                new TrialStage.Log(
                        estimate.field(),
                        model.states(),
                        follows ? List.of(filter.innovations(estimate, set())) : List.of()),
                runs,
                sites,
                known);
    }

    /** Returns what the columns of each stretch would read, from the state that its first rows show. */
    List<Matrix> simulate() {
        SystemFilter filter = filter(recording);
        return recording.stretches().stream()
                .map(stretch -> {
                    if (!Tracking.takes(recording, stretch)) {
                        return stretch.states();
                    }
                    Estimate first = filter.on(recording.with(List.of(stretch.part(
                                    0,
                                    Math.min(FreeRun.FIRST_ROWS, stretch.times().size())))))
                            .tracked(set().values());
                    return new FreeRun(first, work)
                            .along(
                                    stretch,
                                    first.sites()
                                            .firstAxes(model.states().size())
                                            .point(0));
                })
                .toList();
    }
}
