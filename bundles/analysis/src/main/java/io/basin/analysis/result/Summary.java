package io.basin.analysis.result;

import io.basin.api.Equilibrium;
import io.basin.api.LimitingCause;
import io.basin.api.Vector;
import io.basin.core.claim.Outcome;
import io.basin.core.claim.QuotedMargin;
import io.basin.core.claim.Region;
import io.basin.core.claim.Violation;
import io.basin.core.data.KnownField;
import io.basin.core.space.StateSpace;
import io.basin.core.text.Wording;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** The few lines that a person reads first. */
public final class Summary {
    private static final int FEW_STATES = 3;
    private static final int MOST_EQUILIBRIA = 12;

    private Summary() {}

    /** Returns the verdict, and then the figures behind it. */
    public static List<String> of(Findings findings) {
        Outcome outcome = findings.outcome();
        List<String> lines = new ArrayList<>(List.of(outcome.reason()));
        lines.addAll(ofFaults(findings));
        findings.fit().ifPresent(fit -> lines.addAll(fit.summary(outcome)));
        outcome.region().ifPresent(region -> describe(findings, region, lines));
        outcome.field()
                .ifPresent(field -> field.figures().formulas().forEach(formula -> lines.add("Learned: " + formula)));
        outcome.field().ifPresent(field -> lines.addAll(field.measurements().noise()));
        int listed = outcome.states().size() > FEW_STATES ? 3 : MOST_EQUILIBRIA;
        outcome.equilibria().stream()
                .filter(other -> !outcome.rest().equals(Optional.of(other)))
                .sorted(nearestFirst(outcome))
                .limit(listed)
                .forEach(other -> lines.add("Also an equilibrium at "
                        + findings.field()
                                .space()
                                .describe(
                                        other.state(),
                                        outcome.rest().map(Equilibrium::state).orElse(other.state()))
                        + ": "
                        + ResultJson.word(other.type()) + " (" + eigenvalues(findings.field(), other) + ")."));
        int more = outcome.equilibria().size() - (outcome.rest().isPresent() ? 1 : 0) - listed;
        if (more > 0) {
            lines.add("Further equilibria that were found: " + more + ". They are in result.json.");
        }
        outcome.proof()
                .ifPresent(proof -> lines.add(
                        "The certificate's SHA-256 is " + proof.digest().hex()));
        return lines;
    }

    static List<String> ofFaults(Findings findings) {
        return FaultFindings.summary(
                findings.faults(),
                findings.outcome()
                        .field()
                        .map(field -> field.space().timeUnit())
                        .orElse(""));
    }

    /** Orders the equilibria, if there are so many that some are left out. */
    private static Comparator<Equilibrium> nearestFirst(Outcome outcome) {
        return Comparator.comparingDouble(other -> outcome.rest()
                .filter(any -> outcome.states().size() > FEW_STATES
                        || outcome.equilibria().size() > MOST_EQUILIBRIA)
                .map(rest -> outcome.field()
                        .orElseThrow()
                        .space()
                        .distance(rest.state().toArray(), other.state().toArray()))
                .orElse(0.0));
    }

    private static void describe(Findings findings, Region region, List<String> lines) {
        Outcome outcome = findings.outcome();
        KnownField field = findings.field();
        Equilibrium rest = outcome.rest().orElseThrow();

        for (QuotedMargin margin : outcome.quotedMargins()) {
            lines.add(margin.state() + ": rests at " + Wording.digits(margin.rest())
                    + ", and comes back if it alone is moved by " + margin.moves() + ". The region spans "
                    + margin.span()
                    + "." + margin.walls().map(sentence -> " " + sentence).orElse(""));
        }
        if (outcome.states().size() > 2) {
            lines.add(outcome.weakest().orElseThrow());
        }
        lines.add("Eigenvalues at rest: " + eigenvalues(field, rest) + ".");
        lines.add("The region fills " + Wording.percent(region.outer().share())
                + (field.isExact() ? " of the domain" : " of the box around the data")
                + outcome.quadratic()
                        .map(q -> " (a quadratic function gives "
                                + Wording.percent(q.outer().share()) + ")")
                        .orElse("")
                + ", and its core is "
                + Wording.percent(region.core().share() / region.outer().share()) + " of it.");
        region.freshStarts()
                .ifPresent(starts -> lines.add("It was checked by a search for its own failure. Then " + starts.count()
                        + " new random states of it were followed" + (field.isExact() ? "" : " in the learned field")
                        + ", and none failed: with " + Wording.percent(outcome.confidence()) + " confidence, less than "
                        + Wording.percent(starts.doubtfulShare()) + " of it could."));
        if (!field.operating().ranges().axes().isEmpty()
                || region.rest().hunting().isPresent()) {
            List<QuotedMargin> quotedMargins = outcome.quotedMargins();
            lines.add("At rest it can wander within the core: "
                    + IntStream.range(0, quotedMargins.size())
                            .mapToObj(k -> outcome.states().get(k).name() + " from "
                                    + quotedMargins.get(k).core()
                                    + (outcome.states().get(k).unit().isEmpty()
                                            ? ""
                                            : " " + outcome.states().get(k).unit()))
                            .collect(Collectors.joining(", "))
                    + ".");
        }

        if (!region.touchedLimits().isEmpty()) {
            lines.add("It comes up against the limit " + String.join(" and ", region.touchedLimits()) + ".");
        }
        region.limit()
                .filter(limit -> limit.cause() != LimitingCause.LIMIT
                        || region.touchedLimits().isEmpty())
                .ifPresent(limit -> lines.add("It is limited near "
                        + field.space().describe(limit.state(), rest.state()) + " by " + cause(limit)));
        region.trial()
                .smallestFeature()
                .ifPresent(feature -> lines.add("Detail narrower than "
                        + each(outcome, field.scaling().differenceToUser(feature.width()), false)
                        + " would not show in these data, nor would detail that changes "
                        + (field.operating().discrete() ? "a step" : "the derivative") + " by less than "
                        + each(outcome, field.scaling().differenceToUser(feature.strength()), true) + "."));
        field.measurements()
                .notRun()
                .forEach((test, reason) -> lines.add("Not run: " + test.description() + ", since " + reason + "."));
        if (findings.heldOut().stretches() > 0) {
            lines.add("The function fell along " + findings.heldOut().fell() + " of "
                    + findings.heldOut().stretches() + " held-out stretches of trajectory.");
        }
    }

    /** Of many, only the leading one or pair is worth a reader's time. result.json has them all. */
    private static String eigenvalues(KnownField field, Equilibrium equilibrium) {
        List<Equilibrium.Eigenvalue> all = equilibrium.eigenvalues();
        return all.size() <= StateSpace.LISTED
                ? field.eigenvalues(equilibrium)
                : "led by " + field.eigenvalues(new Equilibrium(equilibrium.state(), all.subList(0, 1)));
    }

    private static String cause(Violation limit) {
        return limit.objection()
                .map(objection -> "data that contradict the fit: " + objection + ".")
                .orElseGet(() -> switch (limit.cause()) {
                    case DATA -> "the end of the data.";
                    case NOISE -> "noise in the data.";
                    case WALL -> "a wall of the domain, where the flow is not shown to enter.";
                    case LIMIT -> "a limit.";
                    case FLOW ->
                        "the Lyapunov function, which stops falling along the motion there. The basin may end there, or go on.";
                });
    }

    /** Returns a figure for each state that has one, with its name and unit. */
    private static String each(Outcome outcome, Vector values, boolean rates) {
        KnownField field = outcome.field().orElseThrow();
        String time = field.space().timeUnit().isEmpty()
                ? "unit of time"
                : field.space().timeUnit();
        return Wording.list(IntStream.range(0, values.size())
                .filter(k -> values.get(k) > 0)
                .mapToObj(k -> (Wording.estimate(values.get(k)) + " "
                                        + outcome.states().get(k).unit())
                                .strip() + (rates && !field.operating().discrete() ? " per " + time : "") + " in "
                        + outcome.states().get(k).name())
                .toList());
    }
}
