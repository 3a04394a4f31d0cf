package io.basin.analysis;

import io.basin.analysis.model.KernelModel;
import io.basin.api.AnalysisRequest;
import io.basin.api.Column;
import io.basin.api.InvalidInputException;
import io.basin.api.Matrix;
import io.basin.api.Table;
import io.basin.api.Vector;
import io.basin.api.spi.Work;
import io.basin.core.claim.NoRegionException;
import io.basin.core.data.Recording;
import io.basin.core.space.State;
import io.basin.core.stage.RecordingStage;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/** Makes the table of what a model gives when it runs freely on the inputs of some logs. */
final class Simulation {
    private Simulation() {}

    static Table of(KernelModel model, List<Table> tables, AnalysisRequest request, Stages stages, Work work) {
        RecordingStage.Recorded recorded = LogCheck.read(model, tables, request, stages);
        Recording recording = recorded.recording();
        List<Recording.Stretch> stretches = recording.stretches();
        if (stretches.get(0).times().size() == 0) {
            throw new InvalidInputException(
                    tables.get(0).name() + " has no times, so its rows cannot be simulated. Give a log of runs.");
        }
        List<Matrix> simulated;
        try {
            simulated = stages.field().simulate(recording, model.data(), model.fieldKernel(), work);
        } catch (NoRegionException e) {
            throw new InvalidInputException(tables.get(0).name() + ": " + e.getMessage(), e);
        }
        BiFunction<String, IntFunction<Vector>, Column> joined = (name, part) -> Column.of(
                name,
                IntStream.range(0, stretches.size())
                        .mapToObj(part)
                        .flatMapToDouble(Vector::stream)
                        .toArray());
        List<Column> columns = new ArrayList<>();
        columns.add(joined.apply(
                "run",
                s -> Vector.of(
                        stretches.get(s).times().size(),
                        i -> Double.parseDouble(
                                recorded.runs().get(stretches.get(s).run())))));
        columns.add(joined.apply(
                request.time()
                        .or(() -> Optional.of("t")
                                .filter(name -> tables.get(0).indexOf(name).isPresent()
                                        && !State.names(recording.arguments()).contains(name)))
                        .orElse("time"),
                s -> stretches.get(s).times()));
        IntStream.range(0, recording.columns().size())
                .forEach(c -> columns.add(joined.apply(
                        recording.columns().get(c).name(), s -> simulated.get(s).column(c))));
        IntStream.range(0, recording.inputs().size())
                .forEach(k -> columns.add(joined.apply(
                        recording.inputs().get(k).name(),
                        s -> stretches.get(s).inputs().column(k))));
        return Table.of("simulation", columns.toArray(Column[]::new));
    }
}
