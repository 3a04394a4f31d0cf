package io.basin.core.stage;

import io.basin.api.AnalysisRequest;
import io.basin.api.Matrix;
import io.basin.api.Table;
import io.basin.core.data.Recording;
import io.basin.core.space.StateSpace;
import java.util.List;

/** From tables to a recording. It reads the request itself, since it has to say which option would mend a column. */
public interface RecordingStage {
    /** Takes rows that may be known to be free of noise. */
    Recorded record(List<Table> tables, AnalysisRequest request, boolean noiseless);

    /** Returns lines on how the tables were read, also where they cannot be analysed. */
    List<String> inspect(List<Table> tables, AnalysisRequest request);

    /** Returns a table's scaled states and, if {@code withValues}, its last column after them. */
    Matrix points(Table table, StateSpace space, boolean withValues, String option);

    /** A recording, what became of the rows, and sentences on what each column is for. */
    record Recorded(Recording recording, Rows rows, List<String> description) {}

    /** How many rows there were, and how many of them were dropped for each reason. */
    record Rows(long read, long missing, long outsideWindow) {
        public long used() {
            return read - missing - outsideWindow;
        }
    }
}
