package io.basin.field;

import io.basin.api.Vector;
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
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.IntFunction;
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
        Sampled sampled = Sampled.of(recording, Differentiator.Purpose.COMPARING, work);
        Map<Integer, String> causes = disagreements(sampled, model, kernel, work);
        Map<Integer, List<Path>> paths = new TreeMap<>();
        recording.stretches().forEach(stretch -> paths.put(stretch.run(), new ArrayList<>()));
        if (recording.secondOrder()) {
            Samples all = sampled.differentiator().orElseThrow().everyFewRows(work);
            Points states = all.sites().firstAxes(all.states());
            IntStream.range(0, all.size())
                    .boxed()
                    .collect(Collectors.groupingBy(i -> all.runs()[i]))
                    .forEach((run, rows) -> paths.getOrDefault(run, new ArrayList<>())
                            .add(new Path(
                                    Vector.of(rows.size(), j -> all.times()[rows.get(j)]),
                                    j -> states.point(rows.get(j)))));
        } else {
            recording
                    .stretches()
                    .forEach(stretch -> paths.getOrDefault(stretch.run(), new ArrayList<>())
                            .add(new Path(
                                    stretch.times(),
                                    i -> stretch.states().row(i).toArray())));
        }
        Map<Integer, FieldStage.Compared> runs = new TreeMap<>();
        paths.forEach((run, own) -> runs.put(
                run,
                follow(
                        own,
                        inside,
                        Optional.ofNullable(causes.get(run)),
                        model.states().size(),
                        work)));
        return runs;
    }

    /** A stretch of a run: its times, and the state at each. */
    private record Path(Vector times, IntFunction<double[]> state) {}

    private static FieldStage.Compared follow(
            List<Path> paths, Predicate<double[]> inside, Optional<String> cause, int d, Work work) {
        List<Double> crossings = new ArrayList<>();
        List<double[]> shown = new ArrayList<>();
        int stride = 1 + paths.stream().mapToInt(path -> path.times().size()).sum() / MOST_SHOWN;
        for (Path path : paths) {
            work.checkpoint();
            for (int i = 0; i < path.times().size(); i++) {
                if (crossings.size() < 2 && inside.test(path.state().apply(i)) == crossings.isEmpty()) {
                    crossings.add(path.times().get(i));
                }
                if (i % stride == 0) {
                    shown.add(Indices.join(List.of(
                            new double[] {path.times().get(i)}, path.state().apply(i))));
                }
            }
        }
        return new FieldStage.Compared(
                crossings.stream().mapToDouble(time -> time).findFirst(),
                crossings.stream().skip(1).mapToDouble(time -> time).findFirst(),
                cause,
                Points.of(1 + d, shown).toMatrix());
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
