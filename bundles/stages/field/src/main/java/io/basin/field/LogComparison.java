package io.basin.field;

import io.basin.api.spi.RadialProfile;
import io.basin.api.spi.Work;
import io.basin.core.data.Recording;
import io.basin.core.dynamics.Dynamics;
import io.basin.core.dynamics.FieldModel;
import io.basin.core.model.ModelData;
import io.basin.core.numerics.Indices;
import io.basin.core.numerics.Points;
import io.basin.core.space.Scaling;
import io.basin.core.space.State;
import io.basin.core.stage.FieldStage;
import io.basin.field.sample.Differentiator;
import io.basin.field.sample.RowIndex;
import io.basin.field.sample.Samples;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.TreeMap;
import java.util.function.BooleanSupplier;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Sets a log beside a model: when each run is in the region, and whether the model's field explains it. */
final class LogComparison {
    /** Runs of the same system are called otherwise with this chance, all of a log's together. */
    private static final double FALSE_ALARM = 0.01;

    private LogComparison() {}

    static Map<Integer, FieldStage.Compared> of(
            Recording recording, ModelData model, RadialProfile kernel, Predicate<double[]> inside, Work work) {
        Sampled sampled = Sampled.of(recording, Differentiator.Purpose.COMPARING, work);
        Map<Integer, String> causes = disagreements(sampled, model, kernel, work);
        Map<Integer, FieldStage.Compared> runs = new TreeMap<>();
        recording
                .stretches()
                .forEach(stretch -> runs.put(
                        stretch.run(),
                        new FieldStage.Compared(
                                OptionalDouble.empty(),
                                OptionalDouble.empty(),
                                Optional.ofNullable(causes.get(stretch.run())))));
        if (recording.secondOrder()) {
            Samples path = sampled.differentiator().orElseThrow().everyFewRows(work);
            Points states = path.sites().firstAxes(path.states());
            IntStream.range(0, path.size())
                    .forEach(i -> runs.computeIfPresent(
                            path.runs()[i],
                            (run, before) -> passing(before, path.times()[i], () -> inside.test(states.point(i)))));
        } else {
            for (Recording.Stretch stretch : recording.stretches()) {
                work.checkpoint();
                IntStream.range(0, stretch.times().size())
                        .forEach(i -> runs.computeIfPresent(
                                stretch.run(),
                                (run, before) -> passing(
                                        before,
                                        stretch.times().get(i),
                                        () -> inside.test(
                                                stretch.states().row(i).toArray()))));
            }
        }
        return runs;
    }

    private static FieldStage.Compared passing(FieldStage.Compared before, double time, BooleanSupplier inside) {
        if (before.leaves().isPresent()
                || inside.getAsBoolean() == before.enters().isPresent()) {
            return before;
        }
        return before.enters().isEmpty()
                ? new FieldStage.Compared(OptionalDouble.of(time), OptionalDouble.empty(), before.disagreement())
                : new FieldStage.Compared(before.enters(), OptionalDouble.of(time), before.disagreement());
    }

    /** Tests each run, and all together: many short runs may show what none does alone. */
    private static Map<Integer, String> disagreements(
            Sampled sampled, ModelData model, RadialProfile kernel, Work work) {
        List<String> inputs = State.names(sampled.recording().inputs());
        Scaling scaling = model.scaling(inputs);
        Samples all = sampled.samples().scaled(scaling);
        Points states = all.sites().firstAxes(all.states());
        // A fit says nothing of states beyond its data.
        Samples samples = all.select(Indices.where(
                all.size(),
                i -> model.field() instanceof FieldModel.Formulas
                        || model.region()
                                .map(set -> set.shape().box().contains(states.point(i)))
                                .orElse(true)));
        Map<Integer, String> causes = new HashMap<>();
        if (samples.size() == 0) {
            return causes;
        }
        RowIndex index = new RowIndex(sampled.recording());
        Dynamics field = model.dynamics(inputs, kernel);
        Map<Integer, List<Integer>> runs = IntStream.range(0, samples.size())
                .boxed()
                .collect(Collectors.groupingBy(
                        i -> index.stretch(samples.origins().rows()[i]).run(), TreeMap::new, Collectors.toList()));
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
