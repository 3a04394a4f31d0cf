package io.basin.recording;

import io.basin.api.AnalysisRequest;
import io.basin.api.InvalidInputException;
import io.basin.api.Matrix;
import io.basin.api.Table;
import io.basin.core.data.Recording;
import io.basin.core.space.StateSpace;
import io.basin.core.stage.RecordingStage;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.osgi.service.component.annotations.Component;

/** The stage that makes a recording. */
@Component
public final class RecordingComponent implements RecordingStage {
    @Override
    public Recorded record(List<Table> tables, AnalysisRequest request, Roles roles) {
        return new Recorder(tables, request, roles).recorded();
    }

    @Override
    public List<String> inspect(
            List<Table> tables, AnalysisRequest request, Roles roles, Function<Recording, List<String>> doubts) {
        try {
            Recorded recorded = record(tables, request, roles);
            return Stream.concat(
                            recorded.description().stream(),
                            doubts.apply(recorded.recording()).stream().map(doubt -> "Note that " + doubt))
                    .toList();
        } catch (InvalidInputException e) {
            // Seeing the columns is what tells the user which options the analysis needs.
            return Stream.concat(
                            tables.stream().flatMap(table -> Inspection.of(table, column -> "no role yet").stream()),
                            Stream.of("It cannot be analysed as it is. " + e.getMessage()))
                    .toList();
        }
    }

    @Override
    public Matrix points(Table table, StateSpace space, boolean withValues, String option) {
        return PointTable.read(table, space.states(), space.scaling(), withValues, option);
    }
}
