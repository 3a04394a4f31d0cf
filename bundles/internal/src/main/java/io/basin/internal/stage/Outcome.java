package io.basin.internal.stage;

import io.basin.api.Equilibrium;
import java.util.List;
import java.util.Optional;

/**
 * How far an analysis came, and what it found. States are scaled, if there is a field.
 *
 * @param states the states
 * @param confidence the confidence that was asked for
 * @param field the field, unless the data were refused before it
 * @param equilibria those that the data reach or surround
 * @param rest the chosen equilibrium, or the best candidate
 * @param candidate the best function that was built
 * @param verdict the region, or why there is none
 * @param quadratic the region of the linearisation's quadratic function, for comparison
 */
public record Outcome(
        List<State> states,
        double confidence,
        Optional<KnownField> field,
        List<Equilibrium> equilibria,
        Optional<Equilibrium> rest,
        Optional<LyapunovStage.Candidate> candidate,
        Judge.Verdict verdict,
        Optional<Region> quadratic) {

    public Optional<Region> region() {
        return verdict instanceof Region region ? Optional.of(region) : Optional.empty();
    }

    /** Returns what stops the region from being larger, or from being there at all. */
    public Optional<Violation> limit() {
        return verdict instanceof Judge.Refusal refusal ? refusal.violation() : region().flatMap(Region::limit);
    }

    public Evidence evidence() {
        return field.map(KnownField::evidence).orElse(Evidence.STATISTICAL);
    }

    /** Returns the region's merit, or 0 if there is none. */
    public double merit() {
        return region().map(Region::merit).orElse(0.0);
    }

    /** Returns the claim or the refusal, as one sentence or two. */
    public String reason() {
        if (verdict instanceof Judge.Refusal refusal) {
            return "No region: " + refusal.reason();
        }
        return evidence().lead(confidence)
                + " every trajectory that starts in the region stays in it, reaches the core around "
                + field.orElseThrow().describe(rest.orElseThrow().state()) + ", and stays there.";
    }
}
