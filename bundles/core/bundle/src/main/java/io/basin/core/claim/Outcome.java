package io.basin.core.claim;

import io.basin.api.Equilibrium;
import io.basin.api.Matrix;
import io.basin.core.data.Evidence;
import io.basin.core.data.KnownField;
import io.basin.core.dynamics.Operating;
import io.basin.core.space.State;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;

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
 * @param nextStates where more measurements would most lower the uncertainty that holds the region back
 */
public record Outcome(
        List<State> states,
        double confidence,
        Optional<KnownField> field,
        List<Equilibrium> equilibria,
        Optional<Equilibrium> rest,
        Optional<Candidate> candidate,
        Verdict verdict,
        Optional<Region> quadratic,
        Matrix nextStates) {

    /** Returns the outcome of data that were refused before there was a field. */
    public static Outcome refused(List<State> states, double confidence, Refusal refusal) {
        return new Outcome(
                states,
                confidence,
                Optional.empty(),
                List.of(),
                Optional.empty(),
                Optional.empty(),
                refusal,
                Optional.empty(),
                Matrix.of(0, states.size(), (i, k) -> 0));
    }

    /** Returns the same with another verdict, and without the equilibria that fail a test. */
    public Outcome diagnosed(Verdict other, Predicate<Equilibrium> kept) {
        return new Outcome(
                states,
                confidence,
                field,
                equilibria.stream().filter(kept).toList(),
                rest.filter(kept),
                candidate,
                other,
                quadratic,
                nextStates);
    }

    public Optional<Region> region() {
        return verdict instanceof Region region ? Optional.of(region) : Optional.empty();
    }

    /** Returns what stops the region from being larger, or from being there at all. */
    public Optional<Violation> limit() {
        return verdict instanceof Refusal refusal ? refusal.violation() : region().flatMap(Region::limit);
    }

    public Evidence evidence() {
        return proof().isPresent()
                ? Evidence.PROOF
                : field.map(KnownField::evidence).orElse(Evidence.STATISTICAL);
    }

    /** Returns the claim or the refusal, as one sentence or two. */
    public String reason() {
        if (verdict instanceof Refusal refusal) {
            return "No region: " + refusal.reason();
        }
        Operating operating = field.orElseThrow().operating();
        return evidence().lead(confidence)
                + (operating.clauses().isEmpty() ? "" : " for " + String.join(", and ", operating.clauses()) + ",")
                + " every trajectory that starts in the region stays in it, "
                + (operating.limits().isEmpty() ? "" : "keeps to " + String.join(" and ", operating.limits()) + ", ")
                + "reaches the core around "
                + field.orElseThrow().space().describe(rest.orElseThrow().state()) + ", and stays there.";
    }

    /** Returns the same with other eigenvalues at rest. */
    public Outcome withRest(Equilibrium other) {
        return new Outcome(
                states,
                confidence,
                field,
                equilibria.stream()
                        .map(each -> each.state().equals(other.state()) ? other : each)
                        .toList(),
                Optional.of(other),
                candidate,
                verdict,
                quadratic,
                nextStates);
    }

    public Optional<Proof> proof() {
        return region().flatMap(Region::proof);
    }

    /** Returns how far each state may be moved, if there is a region. */
    public List<Push> pushes() {
        return region().map(region -> Push.of(
                        states, field.orElseThrow().space(), rest.orElseThrow().state(), region.outer()))
                .orElse(List.of());
    }
}
