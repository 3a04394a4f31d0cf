package io.basin.api;

import org.osgi.annotation.versioning.ProviderType;

/**
 * The analysis of a log that is still being written. It keeps all rows, and is safe to use from any thread.
 *
 * <p>A short log is analysed afresh whenever it has new rows. For a long one the last result is first tried against the
 * new rows alone, and stands unless they contradict it, reach places that had no data, or have added a tenth to the log.
 */
@ProviderType
public interface LiveAnalysis {
    /**
     * Adds rows to the end of the log, and returns at once. A run may go on from the rows before.
     *
     * @throws InvalidInputException if the columns are not those of the log, in the same order, or a cell is unreadable
     */
    void append(Table rows);

    /** Queues a job whose result holds for all rows that have been appended by the time that it starts. */
    Job update();

    /** Returns the number of rows in the log. */
    long rows();

    /** Returns how many of them, from the first, the last result was made from. Its files and figures count only those. */
    long fittedRows();

    /** Returns the request, with all rows so far as its table. Submit it to have them analysed afresh. */
    AnalysisRequest request();
}
