package io.basin.api;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.osgi.annotation.versioning.ProviderType;

/**
 * The outcome of a job. Where it {@linkplain #hasRegion has a region}, it claims that every
 * trajectory that starts in the region stays in it, reaches the core, and stays there. Its {@link #reason} says what
 * backs that: a confidence for data, or a numerical check for an exact source. Immutable.
 */
@ProviderType
public interface Analysis {
    boolean hasRegion();

    /** Returns one sentence: the claim, or why there is none. */
    String reason();

    /** Returns the names of the states. */
    List<String> states();

    /** Returns the equilibrium that the region surrounds or, with no region, the best candidate. */
    Optional<Equilibrium> equilibrium();

    /** Returns every equilibrium found among the data. */
    List<Equilibrium> equilibria();

    /** Returns the smallest box around the region. Not all of that box is in the region. */
    Optional<Box> extent();

    /** Returns the region's level and size, if there is one. */
    Optional<LevelSet> region();

    /** Returns the same of its core. */
    Optional<LevelSet> core();

    Optional<Margins> margins();

    /** Returns what limits the region, unless it fills the box or the data were refused before any state was tested. */
    Optional<RegionLimit> limit();

    /** Returns the model, which exists whenever a Lyapunov function was built, even if no region follows from it. */
    Optional<Model> model();

    /** Returns the parameters that were {@linkplain AnalysisRequest.Builder#fit fitted}, if a fit was found. */
    Optional<ParameterSet> parameters();

    /** Returns a sentence for each way in which the logs contradict the fitted equations. If there is one, a claim rests on the logs alone. */
    List<String> contradictions();

    /** Returns the answer for each {@linkplain AnalysisRequest.Builder#fault fault} of the request. */
    List<ClearingTime> faults();

    /** Returns the answer for each {@linkplain AnalysisRequest.Builder#stepOf step} of the request. */
    List<StepRange> steps();

    List<String> warnings();

    /** Returns the providers that took part. */
    List<Provider> providers();

    /** Returns a few lines for a person to read. Their wording may change between releases. */
    String summary();

    /** Returns the content of {@code result.json}, which has every figure and setting. */
    String toJson();

    /**
     * Writes {@code result.json}, {@code report.html} and {@code report.svg}; {@code model.json} if there is a model; and
     * {@code boundary.csv} and {@code next-states.csv} if there is a region; and {@code fitted.eq} if equations were fitted. Each is written whole or not at all. An
     * earlier file that this result has none of is renamed, as to {@code model.previous.json}, so that it cannot pass
     * for this result's.
     *
     * <p>The report is drawn by this call. If a kernel of the analysis has left by then, the report says so and shows
     * the data alone, and there is no {@code boundary.csv}.
     */
    void save(Path directory) throws IOException;
}
