package io.basin.core.claim;

import io.basin.api.Equilibrium;
import io.basin.api.Matrix;
import io.basin.api.Vector;
import io.basin.core.data.Evidence;
import io.basin.core.data.KnownField;
import io.basin.core.dynamics.Operating;
import io.basin.core.numerics.Indices;
import io.basin.core.numerics.Loops;
import io.basin.core.space.State;
import io.basin.core.space.StateSpace;
import io.basin.core.text.Wording;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Collectors;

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
 * @param quadratic the region of the linearisation's quadratic function, which unless it is the claim is only estimated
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

    /** A state is named in a direction if it has this share of its length. */
    private static final double MATTERS = 0.15;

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
        List<String> clauses = operating.clauses(field.orElseThrow().model());
        return evidence().lead(confidence, operating)
                + (clauses.isEmpty() ? "" : " for " + String.join(", and ", clauses) + ",")
                + operating.period(field.orElseThrow().model(), states).stream()
                        .mapToObj(period -> " at whole periods of " + Wording.number(period) + ",")
                        .collect(Collectors.joining())
                + " every trajectory that starts in the region stays in it, "
                + (operating.limits().isEmpty() ? "" : "keeps to " + String.join(" and ", operating.limits()) + ", ")
                + "reaches the core around "
                + (states.size() > StateSpace.LISTED
                        ? "rest"
                        : field.orElseThrow()
                                .space()
                                .describe(rest.orElseThrow().state()))
                + ", and stays there.";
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

    /** Returns a sentence on the direction in which the region ends soonest, with the states that matter most to it. */
    public Optional<String> weakest() {
        return region().map(region -> {
            StateSpace space = field.orElseThrow().space();
            Vector nearest = region.outer().nearest();
            Vector move = space.scaling().differenceToUser(nearest);
            double[] shares = Vector.of(
                            nearest.size(),
                            k -> -Math.abs(nearest.get(k)) / space.box().width(k))
                    .toArray();
            double length = Loops.norm(shares);
            int[] main = Arrays.stream(Indices.order(shares))
                    .filter(k -> -shares[k] > MATTERS * length)
                    .toArray();
            return "The weakest direction, where the region ends at " + Wording.percent(length)
                    + " of the states' ranges, is " + (main.length < shares.length ? "mainly " : "")
                    + Arrays.stream(main)
                            .mapToObj(k -> states.get(k).name() + " by " + (move.get(k) > 0 ? "+" : "")
                                    + Wording.digits(
                                            new BigDecimal(move.get(k)).round(new MathContext(3, RoundingMode.DOWN))))
                            .collect(Collectors.joining(", "))
                    + ".";
        });
    }

    /** Returns how far each state may be moved, if there is a region. */
    public List<QuotedMargin> quotedMargins() {
        return region().map(region -> QuotedMargin.of(
                        states,
                        field.orElseThrow().space(),
                        rest.orElseThrow().state(),
                        region,
                        region.proof().isPresent()
                                && !field.orElseThrow().operating().movesRest()))
                .orElse(List.of());
    }
}
