package io.basin.api;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.osgi.annotation.versioning.ProviderType;

/**
 * The outcome of a job. Where it {@linkplain #hasRegion has a region}, it claims that every
 * trajectory that starts in the region stays in it, reaches the core, and stays there. Its {@link #reason} says what
 * backs that: a confidence for data, or a numerical check for an exact source. Immutable.
 */
@ProviderType
public interface Analysis {
    /** Says whether anything is claimed. */
    boolean hasRegion();

    /** Returns one sentence: the claim, or why there is none. */
    String reason();

    /** Returns the word for why there is no region, as {@code result.json} has it: {@code limit_cycle}, say. */
    Optional<String> cause();

    /** Returns the word for what backs the claim: {@code statistical}, {@code fitted}, {@code numerical} or {@code proof}. */
    String evidence();

    /** Returns the words for the tests against the data that the claim passed. */
    List<String> testsPassed();

    /** Returns the reason for each test that could not be run, by its word. */
    Map<String, String> testsNotRun();

    /**
     * Returns the curves that the report draws around the region and its core. They are traced by this call.
     *
     * @throws ProviderUnavailableException if a kernel of the analysis has left
     */
    List<Outline> outline();

    /** Returns the states at which more measurements would help most, a row each. An exact source has none. */
    Matrix nextStates();

    /**
     * Returns the safe figures by their names. With a region those are {@code volume}, and {@code down(x)} and {@code up(x)} for
     * each state x. Each fault has {@code clearingTime(a=0.0 b=0.3)}, and the least of them is {@code clearingTime}. Each step has
     * {@code lowestStep(a)} and {@code highestStep(a)}, which are NaN if no step is safe.
     */
    default Map<String, Double> figures() {
        Map<String, Double> figures = new LinkedHashMap<>();
        region().ifPresent(set -> figures.put("volume", set.volume()));
        margins().ifPresent(margins -> {
            for (int k = 0; k < states().size(); k++) {
                figures.put("down(" + states().get(k) + ")", margins.down().get(k));
                figures.put("up(" + states().get(k) + ")", margins.up().get(k));
            }
        });
        faults().stream().mapToDouble(ClearingTime::safe).min().ifPresent(least -> figures.put("clearingTime", least));
        faults().forEach(fault -> figures.put(
                fault.fault().entrySet().stream()
                        .map(value -> value.getKey() + "=" + value.getValue())
                        .collect(Collectors.joining(" ", "clearingTime(", ")")),
                fault.safe()));
        for (StepRange step : steps()) {
            figures.put(
                    "lowestStep(" + step.name() + ")",
                    step.safe().map(Range::low).orElse(Double.NaN));
            figures.put(
                    "highestStep(" + step.name() + ")",
                    step.safe().map(Range::high).orElse(Double.NaN));
        }
        return Collections.unmodifiableMap(figures);
    }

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

    /** Returns how far each state may be moved from rest, if there is a region. */
    Optional<Margins> margins();

    /** Returns those margins as they are quoted, one for each state; or none, if there is no region. */
    List<Move> moves();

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

    /** Returns sentences on what was left out or assumed, which a user should see beside the claim. */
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
     *
     * @throws BasinException if Basin has been closed, and can no longer draw it
     */
    void save(Path directory) throws IOException;
}
