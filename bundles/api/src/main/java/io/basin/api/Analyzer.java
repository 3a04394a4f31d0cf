package io.basin.api;

import java.nio.file.Path;
import java.util.List;
import org.osgi.annotation.versioning.ProviderType;

/** Basin's one service for hosts. Safe to use from any thread. */
@ProviderType
public interface Analyzer {
    /** Queues an analysis and returns at once. The job chooses its providers when it starts. */
    Job submit(AnalysisRequest request);

    /**
     * Starts an analysis that rows can be appended to. Nothing is computed before its first update.
     *
     * @param request has the settings and, as its only data, one table with the first rows or with none
     * @throws InvalidInputException if it has other data
     */
    LiveAnalysis live(AnalysisRequest request);

    /**
     * Opens a saved model. Its kernels need be present only while it is evaluated.
     *
     * @throws InvalidInputException if the file is not a model that this release can read
     */
    Model load(Path file);

    /**
     * Opens a result that {@link Analysis#save} wrote, with this release or an earlier one.
     *
     * @throws InvalidInputException if the folder has none
     */
    Analysis loadResult(Path directory);

    /** Returns the jobs of some cases of a request, in their order. Each is submitted shortly before it is taken. */
    default Sweep sweep(AnalysisRequest common, List<SweepCase> cases) {
        return new Sweep(this, common, cases);
    }

    /**
     * Reads a file with the highest-ranked data source that recognises its content.
     *
     * @throws InvalidInputException if the file cannot be read
     */
    Table read(Path file);

    /**
     * Reads a request's data and says, for a person, how they were read and what role each column would get.
     *
     * @throws InvalidInputException if the data cannot be read
     */
    String inspect(AnalysisRequest request);

    /**
     * Draws data from the system that a request names, over its domain and with its parameters.
     *
     * @throws InvalidInputException if the request names no system, or there is no domain
     */
    Table sample(AnalysisRequest request, Sampling sampling);

    /**
     * Says of each run of some logs whether a model explains it within noise, and when it is in the region. The logs need a
     * column for each of the model's states. An input that has no column is taken to be as the model's claim has it.
     *
     * @param model one that this service made or loaded
     * @param logs names the files or tables, and may say which columns are which and what times to use
     * @throws InvalidInputException if the logs cannot be read, or lack a state
     */
    List<RunCheck> check(Model model, AnalysisRequest logs);

    /**
     * Returns what a model gives when it runs freely on the inputs of some logs. The table has a row for each of their
     * complete rows, with the run, the time, the state columns and the inputs. Only the first state of each unbroken
     * stretch is taken from the log, and it is estimated from at most 50 rows.
     *
     * @throws InvalidInputException as {@link #check} does, or if the rows have no times
     */
    Table simulate(Model model, AnalysisRequest logs);

    /** Returns the providers present now, by kind and then in order of preference. */
    List<Provider> providers();

    /**
     * Returns a digest of all that an answer depends on, other than its request: the code of Basin and of the providers
     * present now, their order, and their configuration. A result that was kept is current only while this stays the same.
     * It goes by the content of the bundles, and not by their versions or places.
     *
     * @since 1.2
     */
    default String fingerprint() {
        throw new UnsupportedOperationException("This analyzer has no fingerprint.");
    }

    /**
     * Runs the checker on the {@code certificate.zip} of a proof. To get one, name the verifier {@code interval} in a request.
     *
     * @throws InvalidInputException if the file is no certificate
     */
    default CertificateCheck verify(Path certificate) {
        throw new UnsupportedOperationException("This analyzer has no checker.");
    }
}
