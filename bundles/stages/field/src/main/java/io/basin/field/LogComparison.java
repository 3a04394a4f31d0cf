package io.basin.field;

import io.basin.api.Matrix;
import io.basin.api.Vector;
import io.basin.api.spi.RadialProfile;
import io.basin.api.spi.Work;
import io.basin.core.data.Recording;
import io.basin.core.dynamics.Dynamics;
import io.basin.core.dynamics.LoggedPlant;
import io.basin.core.model.ModelData;
import io.basin.core.numerics.Indices;
import io.basin.core.numerics.Points;
import io.basin.core.space.Scaling;
import io.basin.core.space.State;
import io.basin.core.stage.FieldStage;
import io.basin.field.sample.Differentiator;
import io.basin.field.sample.RowIndex;
import io.basin.field.sample.Samples;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Sets a log beside a model: when each run is in the region, and whether the model's field explains it. */
final class LogComparison {
    /** Runs of the same system are called otherwise with this chance, all of a log's together. */
    private static final double FALSE_ALARM = 0.01;

    private static final int MOST_SHOWN = 300;

    private LogComparison() {}

    static Map<Integer, FieldStage.Compared> of(
            Recording recording, ModelData model, RadialProfile kernel, Predicate<double[]> inside, Work work) {
        LoggedPlant plant = model.during(State.names(recording.inputs()), kernel);
        Examined log = recording.hasHiddenStates()
                ? TrackedLog.of(recording, plant, model, kernel, FALSE_ALARM, work)
                : byWindows(recording, plant, model, work);
        ModelScope scope = new ModelScope(model, plant, kernel, log.samples(), work);
        Map<Integer, String> causes = log.causes().apply(scope::has);
        Map<Integer, List<Integer>> members =
                IntStream.range(0, log.samples().size()).boxed().collect(Collectors.groupingBy(log.runs()::applyAsInt));
        Map<Integer, List<Examined.Path>> paths = new TreeMap<>(log.paths());
        recording.stretches().forEach(stretch -> paths.putIfAbsent(stretch.run(), List.of()));

        Map<Integer, FieldStage.Compared> runs = new TreeMap<>();
        paths.forEach((run, own) -> {
            Passage passage = follow(own, inside, model.states().size(), work);
            Optional<String> cause = Optional.ofNullable(causes.get(run));
            Optional<String> gap = scope.gap(
                    members.getOrDefault(run, List.of()).stream()
                            .mapToInt(Integer::intValue)
                            .toArray(),
                    passage.enters(),
                    passage.last());
            // A part that was compared and differs is the answer for the whole run.
            boolean differs = cause.isPresent();
            runs.put(
                    run,
                    new FieldStage.Compared(
                            passage.enters(),
                            passage.leaves(),
                            differs || gap.isEmpty(),
                            differs ? cause : gap,
                            passage.path()));
        });
        return runs;
    }

    private static Examined byWindows(Recording recording, LoggedPlant plant, ModelData model, Work work) {
        Sampled sampled = Sampled.of(recording, Differentiator.Purpose.COMPARING, work);
        Samples samples = sampled.samples().scaled(plant.scaling());
        RowIndex index = new RowIndex(sampled.recording());
        return new Examined(
                samples,
                i -> index.stretch(samples.origins().rows()[i]).run(),
                recording.stretches().stream()
                        .collect(Collectors.groupingBy(
                                Recording.Stretch::run,
                                Collectors.mapping(
                                        stretch -> new Examined.Path(
                                                stretch.times(),
                                                i -> stretch.states().row(i).toArray()),
                                        Collectors.toList()))),
                known -> disagreements(
                        sampled, samples.select(Indices.where(samples.size(), known)), plant, model, work));
    }

    private static Map<Integer, List<Integer>> byRun(Recording recording, Samples samples) {
        RowIndex index = new RowIndex(recording);
        return IntStream.range(0, samples.size())
                .boxed()
                .collect(Collectors.groupingBy(
                        i -> index.stretch(samples.origins().rows()[i]).run(), TreeMap::new, Collectors.toList()));
    }

    /** A run's first stay in the region, its last state, and some rows of a time and a state. */
    private record Passage(OptionalDouble enters, OptionalDouble leaves, Optional<Vector> last, Matrix path) {}

    private static Passage follow(List<Examined.Path> paths, Predicate<double[]> inside, int d, Work work) {
        OptionalDouble enters = OptionalDouble.empty();
        OptionalDouble lastInside = OptionalDouble.empty();
        boolean left = false;
        Optional<Vector> last = Optional.empty();
        List<double[]> shown = new ArrayList<>();
        int stride = 1 + paths.stream().mapToInt(path -> path.times().size()).sum() / MOST_SHOWN;
        for (Examined.Path path : paths) {
            work.checkpoint();
            int rows = path.times().size();
            for (int i = 0; i < rows; i++) {
                if (!left && inside.test(path.state().apply(i))) {
                    lastInside = OptionalDouble.of(path.times().get(i));
                    enters = enters.isPresent() ? enters : lastInside;
                } else {
                    left = enters.isPresent();
                }
                if (i % stride == 0) {
                    shown.add(Indices.join(List.of(
                            new double[] {path.times().get(i)}, path.state().apply(i))));
                }
            }
            last = rows == 0 ? last : Optional.of(Vector.of(path.state().apply(rows - 1)));
        }
        return new Passage(
                enters,
                left ? lastInside : OptionalDouble.empty(),
                last,
                Points.of(1 + d, shown).toMatrix());
    }

    /** Tests each run, and all together: many short runs may show what none does alone. */
    private static Map<Integer, String> disagreements(
            Sampled sampled, Samples samples, LoggedPlant plant, ModelData model, Work work) {
        Map<Integer, String> causes = new HashMap<>();
        if (samples.size() == 0) {
            return causes;
        }
        Scaling scaling = plant.scaling();
        Dynamics field = plant.field();
        Map<Integer, List<Integer>> runs = byRun(sampled.recording(), samples);

        double chance = FALSE_ALARM / 2 / samples.states();
        for (int k = 0; k < samples.states(); k++) {
            int component = k;
            String name = (sampled.recording().isMap() ? "the step of " : "the derivative of ")
                    + model.states().get(k).name();
            double onRows = sampled.differentiator()
                    .map(d -> d.noise(component) / scaling.scale().get(component))
                    .orElse(0.0);
            Misfit misfit = new Misfit(
                    samples,
                    field,
                    k,
                    shown -> Math.max(onRows, shown),
                    sampled.recording().isMap(),
                    work);
            Map<Integer, String> found = new HashMap<>();
            runs.forEach((run, members) -> misfit.of(
                            members.stream().mapToInt(Integer::intValue).toArray(), chance / runs.size())
                    .ifPresent(clause -> found.put(run, name + clause)));
            int[] others = runs.entrySet().stream()
                    .filter(run -> !found.containsKey(run.getKey()))
                    .flatMap(run -> run.getValue().stream())
                    .mapToInt(Integer::intValue)
                    .toArray();
            if (runs.size() - found.size() > 1) {
                misfit.of(others, chance)
                        .ifPresent(clause -> runs.keySet()
                                .forEach(run -> found.putIfAbsent(
                                        run, "taken together with the other runs, " + name + clause)));
            }
            found.forEach(causes::putIfAbsent);
        }
        return causes;
    }
}
