package io.basin.field;

import io.basin.api.Matrix;
import io.basin.api.Vector;
import io.basin.api.spi.RadialProfile;
import io.basin.api.spi.Work;
import io.basin.core.claim.ModelData;
import io.basin.core.data.Recording;
import io.basin.core.dynamics.LoggedPlant;
import io.basin.core.numerics.Indices;
import io.basin.core.numerics.Points;
import io.basin.core.space.State;
import io.basin.core.stage.FieldStage;
import io.basin.core.stage.TrialStage;
import io.basin.field.estimate.Differentiator;
import io.basin.field.estimate.Estimate;
import io.basin.field.estimate.PhaseVariables;
import io.basin.field.estimate.Timeline;
import io.basin.field.estimate.Tracking;
import io.basin.field.sample.Origins;
import io.basin.field.sample.RowIndex;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Sets a log beside a model: when each run is in the region, and what the model's field leaves of the rows that it says something of. */
final class LogComparison {
    /** So many rows are asked whether the model says something of them. Each answers for the rows up to the next. */
    private static final int MOST_ASKED = 1 << 14;

    private static final int MOST_SHOWN = 300;

    static final String TOO_SHORT = "there are too few rows in a row to show how the states move";

    /** A stretch of a run: its times, and the state at each in the user's units. */
    record Path(int run, Vector times, IntFunction<double[]> state) {}

    /** A log's states: some of them with their inputs, scaled as the plant's arguments are; and all of them along its stretches. */
    record States(Points sites, Origins origins, List<Path> paths) {}

    private LogComparison() {}

    static FieldStage.Comparison of(
            Recording recording, ModelData model, RadialProfile kernel, Predicate<double[]> inside, Work work) {
        LoggedPlant plant = model.during(State.names(recording.inputs()), kernel);
        Recording usable = longEnough(recording);
        States states = recording.hasHiddenStates()
                ? estimated(Tracking.of(usable, plant, model.field().signal(), kernel, work))
                : logged(recording, usable, plant);
        ModelScope scope = new ModelScope(
                model, plant, kernel, states.sites(), states.origins().times(), work);
        RowIndex index = new RowIndex(usable);
        int[] rows = states.origins().rows();
        BitSet beyond = new BitSet();
        Arrays.stream(Indices.where(rows.length, j -> !scope.known().get(j)))
                .forEach(j -> beyond.set(rows[j], j + 1 < rows.length ? rows[j + 1] : index.size()));
        Recording inScope = longEnough(usable.with(index.where(row -> !beyond.get(row))));
        TrackedLog tracked = TrackedLog.of(inScope, plant, model, kernel, work);
        Set<Integer> tried = inScope.stretches().stream()
                .filter(any -> !tracked.views().isEmpty())
                .map(Recording.Stretch::run)
                .collect(Collectors.toSet());
        Map<Integer, List<Integer>> members = IntStream.range(0, rows.length)
                .boxed()
                .collect(Collectors.groupingBy(j -> index.stretch(rows[j]).run()));
        Map<Integer, List<Path>> paths = states.paths().stream().collect(Collectors.groupingBy(Path::run));
        Map<Integer, FieldStage.Compared> runs = new TreeMap<>();
        recording.stretches().stream().map(Recording.Stretch::run).distinct().forEach(run -> {
            Passage passage = follow(
                    paths.getOrDefault(run, List.of()), inside, model.states().size(), work);
            Optional<String> gap = scope.gap(
                            members.getOrDefault(run, List.of()).stream()
                                    .mapToInt(j -> j)
                                    .toArray(),
                            passage.enters(),
                            passage.last())
                    .or(() -> Optional.of(TOO_SHORT).filter(any -> !tried.contains(run)));
            runs.put(
                    run,
                    new FieldStage.Compared(passage.enters(), passage.leaves(), gap.isEmpty(), gap, passage.path())
                            .differing(Optional.ofNullable(tracked.causes().get(run))));
        });
        return new FieldStage.Comparison(
                new TrialStage.Log(plant.field(), model.states(), tracked.views()),
                runs,
                states.sites().firstAxes(model.states().size()),
                scope.known());
    }

    /** Leaves out the stretches that are too short to show how the states move. */
    private static Recording longEnough(Recording recording) {
        return recording.stretches().isEmpty() || recording.hasDerivatives()
                ? recording
                : recording.with(recording.stretches().stream()
                        .filter(stretch -> (recording.isMap()
                                        || FieldLearning.isFiltered(recording)
                                        || recording.hasHiddenStates())
                                ? Tracking.takes(recording, stretch)
                                : Differentiator.takes(recording.with(List.of(stretch))))
                        .toList());
    }

    private static States logged(Recording whole, Recording usable, LoggedPlant plant) {
        RowIndex index = new RowIndex(usable);
        int stride = 1 + index.size() / MOST_ASKED;
        int[] rows = Indices.where(index.size(), row -> index.offset(row) % stride == 0);
        int d = whole.columns().size();
        return new States(
                Points.of(rows.length, whole.arguments().size(), (j, k) -> {
                    Recording.Stretch stretch = index.stretch(rows[j]);
                    int row = index.offset(rows[j]);
                    return plant.scaling()
                            .toScaled(
                                    k,
                                    k < d
                                            ? stretch.states().get(row, k)
                                            : stretch.inputs().get(row, k - d));
                }),
                new Origins(
                        rows,
                        new int[0],
                        Arrays.stream(rows)
                                .filter(row -> index.stretch(row).times().size() > 0)
                                .mapToDouble(row -> index.stretch(row).times().get(index.offset(row)))
                                .toArray()),
                whole.stretches().stream()
                        .map(stretch -> new Path(
                                stretch.run(),
                                stretch.times(),
                                i -> stretch.states().row(i).toArray()))
                        .toList());
    }

    static States estimated(Estimate estimate) {
        Timeline timeline = estimate.timeline();
        PhaseVariables variables = estimate.variables();
        Points states = variables.scaling().toUser(estimate.sites().firstAxes(variables.states()));
        int[] read = Indices.where(timeline.size(), i -> timeline.count(i) > 0);
        List<Path> paths = IntStream.range(0, timeline.pieces())
                .mapToObj(piece -> {
                    int[] own = IntStream.range(timeline.from(piece), timeline.to(piece))
                            .filter(i -> timeline.count(i) > 0)
                            .toArray();
                    return new Path(
                            timeline.run(own[0]),
                            Vector.of(own.length, j -> timeline.time(own[j])),
                            j -> states.point(own[j]));
                })
                .toList();
        return new States(estimate.sites().select(read), timeline.origins(read), paths);
    }

    /** A run's first stay in the region, its last state, and some rows of a time and a state. */
    record Passage(OptionalDouble enters, OptionalDouble leaves, Optional<Vector> last, Matrix path) {}

    static Passage follow(List<Path> paths, Predicate<double[]> inside, int d, Work work) {
        OptionalDouble enters = OptionalDouble.empty();
        OptionalDouble lastInside = OptionalDouble.empty();
        boolean left = false;
        Optional<Vector> last = Optional.empty();
        List<double[]> shown = new ArrayList<>();
        int stride = 1 + paths.stream().mapToInt(path -> path.times().size()).sum() / MOST_SHOWN;
        for (Path path : paths) {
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
}
