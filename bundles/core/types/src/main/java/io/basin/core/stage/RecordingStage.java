package io.basin.core.stage;

import io.basin.api.AnalysisRequest;
import io.basin.api.Matrix;
import io.basin.api.Orders;
import io.basin.api.Table;
import io.basin.core.data.Recording;
import io.basin.core.space.StateSpace;
import java.util.List;
import java.util.Map;
import java.util.function.Function;

/** From tables to a recording. It reads the request itself, since it has to say which option would mend a column. */
public interface RecordingStage {
    Recorded record(List<Table> tables, AnalysisRequest request, Roles roles);

    /** Returns lines on how the tables were read, also where they cannot be analysed, and then any doubts of the recording. */
    List<String> inspect(
            List<Table> tables, AnalysisRequest request, Roles roles, Function<Recording, List<String>> doubts);

    /** Returns a table's scaled states and, if {@code withValues}, its last column after them. */
    Matrix points(Table table, StateSpace space, boolean withValues, String option);

    /**
     * What the columns are for. A request says that for an analysis of data, a system for its own samples, and a model for a log.
     *
     * @param states the state columns; or none, if they are to be found
     * @param orders the number of states that each column stands for
     * @param inputs the columns that act on the system
     * @param form what the state columns are, unless columns of next states say otherwise
     * @param periods those of the states that are angles
     * @param centres the middle of the turn that each is to lie in, unless the data are to say
     * @param noiseless whether the rows are known to be free of noise
     * @param mayTrim whether full turns may be left out where they would only stretch the box
     */
    record Roles(
            List<String> states,
            Orders orders,
            List<String> inputs,
            Recording.Form form,
            Map<String, Double> periods,
            Map<String, Double> centres,
            boolean noiseless,
            boolean mayTrim) {
        public Roles with(Orders others) {
            return new Roles(states, others, inputs, form, periods, centres, noiseless, mayTrim);
        }

        public Roles around(Map<String, Double> others) {
            return new Roles(states, orders, inputs, form, periods, others, noiseless, mayTrim);
        }
    }

    /**
     * A recording, and how it was made.
     *
     * @param rows what became of the rows
     * @param runs what each run is called in a table, by its number
     * @param description sentences on what each column is for
     */
    record Recorded(Recording recording, Rows rows, List<String> runs, List<String> description) {}

    /** How many rows there were, and how many of them were dropped for each reason. */
    record Rows(long read, long missing, long outsideWindow) {
        public long used() {
            return read - missing - outsideWindow;
        }
    }
}
