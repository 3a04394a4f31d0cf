package io.basin.region;

import io.basin.api.Box;
import io.basin.api.LimitingCause;
import io.basin.api.Vector;
import io.basin.api.spi.Work;
import io.basin.core.claim.Refusal;
import io.basin.core.claim.Violation;
import io.basin.core.data.KnownField;
import io.basin.core.dynamics.Dynamics;
import io.basin.core.dynamics.RestPoint;
import io.basin.core.dynamics.Variants;
import io.basin.core.levels.LevelRange;
import io.basin.core.levels.LevelSetSearch;
import io.basin.core.levels.Readings;
import io.basin.core.levels.RegionProblem;
import io.basin.core.numerics.Indices;
import io.basin.core.text.Remedy;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Stream;

/** Says why the check of a function left no region. */
final class Refusals {
    static final String SMOOTH_THE_JUMP = "If the real system is smooth, write the jump as a steep tanh.";

    /** So many failures are looked at for their cause. */
    private static final int BLAMED = 64;

    private final LevelSetSearch search;
    private final RegionProblem problem;
    private final String subject;
    private final Optional<Violation> fatal;

    /** Some of the failures up to the first that ends every region, lowest first. */
    private final List<Violation> inner;

    private final int failing;

    private Refusals(LevelSetSearch search) {
        this.search = search;
        this.problem = search.problem;
        this.subject = "the equilibrium at " + problem.data.space().describe(problem.equilibrium.state());
        this.fatal =
                search.violations().stream().filter(Violation::fatal).min(Comparator.comparingDouble(Violation::low));
        List<Violation> below = search.violations().stream()
                .filter(f -> f.low() <= ceiling())
                .sorted(Comparator.comparingDouble(Violation::low))
                .toList();
        this.failing = below.size();
        this.inner = Arrays.stream(Indices.spread(failing, BLAMED))
                .mapToObj(below::get)
                .toList();
    }

    static Refusal of(LevelSetSearch search) {
        Refusals refusals = new Refusals(search);
        return refusals.ofLimits()
                .or(refusals::ofRanges)
                .orElseGet(() -> search.problem.data.isExact() ? refusals.ofExactField() : refusals.ofData());
    }

    private Optional<Refusal> ofLimits() {
        return fatal.filter(violation -> violation.cause() == LimitingCause.LIMIT)
                .flatMap(violation -> {
                    List<String> broken =
                            problem.field.limits().brokenAt(violation.state().toArray());
                    return broken.isEmpty()
                            ? Optional.empty()
                            : Optional.of(at(
                                    violation,
                                    "the limit " + String.join(" and ", broken) + " is broken",
                                    "No core that can be shown fits between them. " + Remedy.LOOSER_LIMIT));
                });
    }

    /** Blames an end of the ranges at which there is no stable rest or, if there is no noise to blame, their width. */
    private Optional<Refusal> ofRanges() {
        Variants variants = problem.field.variants();
        return Arrays.stream(variants.grid().corners())
                .filter(corner -> problem.restPoint
                        .under(variants.fields().get(corner), problem.space)
                        .filter(RestPoint::isStable)
                        .isEmpty())
                .mapToObj(corner -> "with " + variants.grid().describe(corner) + " held, nothing comes to rest near "
                        + subject + ". ")
                .findFirst()
                .or(() -> Optional.of(
                                subject
                                        + " is stable at every end of the ranges, but no function was found that falls around it for every signal in them. Switching may pump a swing up, or the disturbance may leave little but the core. ")
                        .filter(any -> variants.fields().size() > 1 && problem.data.isExact()))
                .map(clause -> new Refusal(clause + Remedy.NARROWER_RANGE, fatal));
    }

    private double ceiling() {
        return fatal.map(Violation::low).orElse(Double.POSITIVE_INFINITY);
    }

    /** Returns the failure of this kind that ends every region, if it is so close that it is the cause. */
    private Optional<Violation> crowding(LimitingCause cause) {
        int probes = search.ranks.rank(ceiling());
        return fatal.filter(violation -> violation.cause() == cause && (probes < 100 || 50 * failing < probes));
    }

    private Refusal at(Violation violation, String what, String cure) {
        return new Refusal(
                what + " at " + problem.data.space().describe(violation.state()) + ", too close to " + subject + ". "
                        + cure,
                Optional.of(violation));
    }

    static String changed(String change) {
        return "the system changed while it was measured: " + change
                + ". No region holds for both. Analyse only data of the system as it is now.";
    }

    /** Returns the levels within which V falls along the fit itself, if there are runs to try them. */
    private Optional<LevelRange> bandOfTheFit() {
        if (problem.data.measurements().runs().isEmpty()) {
            return Optional.empty();
        }
        Readings readings = search.problem.probes.read(search.function, search.ranks.probes(0, search.ranks.size()));
        List<Violation> failures = search.failures(readings, 0);
        return search.ranks.choose(
                failures, new LevelRange(search.ranks.level(0), search.ranks.level(readings.size()), Optional.empty()));
    }

    private Refusal ofData() {
        List<String> anomalies = inner.stream()
                .flatMap(f -> problem.anomalyAt(f.state()).stream())
                .toList();
        return bandOfTheFit()
                .flatMap(band -> new RunVerdict(search, band).refusal())
                .or(() -> problem.data.measurements().change().map(change -> new Refusal(changed(change))))
                .or(() -> crowding(LimitingCause.DATA).map(f -> at(f, "the data leave a gap", "Measure there.")))
                .or(() -> crowding(LimitingCause.WALL)
                        .map(f -> at(f, "the flow is not shown to enter the domain", "Measure on that side of it.")))
                .or(
                        () -> anomalies.stream()
                                .findFirst()
                                .filter(any -> 2 * anomalies.size() > inner.size())
                                .map(
                                        anomaly -> new Refusal(
                                                "the fitted field does not follow the data around " + subject + ": "
                                                        + anomaly
                                                        + ". The system has a finer feature there than the fit can show, or the learner does not suit it.")))
                .orElseGet(
                        () -> new Refusal(
                                subject + " is stable in the learned field ("
                                        + problem.data.eigenvalues(problem.equilibrium)
                                        + "), but the data are too noisy or too few to show that states around it come back. Measure more, or more precisely."));
    }

    private Refusal ofExactField() {
        return Stream.concat(
                        Stream.of(problem.equilibrium.state()), fatal.stream().map(Violation::state))
                .flatMap(state -> jumpNear(problem.data, problem.field, state, problem.work).stream())
                .findFirst()
                .map(jump -> new Refusal(
                        jump + ", and no smooth function was found that falls on both sides of the jump around "
                                + subject + ". " + SMOOTH_THE_JUMP))
                .or(() -> inner.stream()
                        .filter(f -> Arrays.stream(problem.field.at(f.state().toArray()))
                                .anyMatch(Double::isNaN))
                        .findFirst()
                        .map(f -> at(f, "the field is not defined", "Check the equations there.")))
                .or(() -> crowding(LimitingCause.WALL)
                        .map(f -> at(f, "the flow leaves the domain", Remedy.WIDER_DOMAIN.toString())))
                .orElseGet(() -> new Refusal(
                        subject + " is stable (" + problem.data.eigenvalues(problem.equilibrium)
                                + "), but no function was found that falls all around it"
                                + fatal.map(f -> ": the check fails at "
                                                + problem.data.space().describe(f.state()))
                                        .orElse("")
                                + ". Its basin may be very small beside the domain. " + Remedy.NARROWER_DOMAIN,
                        fatal));
    }

    /** Returns a clause that names a jump of an exact field at or beside a state, if there is one. */
    static Optional<String> jumpNear(KnownField data, Dynamics field, Vector state, Work work) {
        Box box = data.box();
        IntToDoubleFunction reach = k -> RegionProblem.RESOLUTION * box.width(k);
        List<String> named = field.jumps(
                Vector.of(state.size(), k -> state.get(k) - reach.applyAsDouble(k))
                        .toArray(),
                Vector.of(state.size(), k -> state.get(k) + reach.applyAsDouble(k))
                        .toArray());
        return named.isEmpty() && !new RestSets(field, data.space(), work).jumpsAt(state.toArray())
                ? Optional.empty()
                : Optional.of("the field jumps near " + data.space().describe(state)
                        + (named.isEmpty() ? "" : ", through " + String.join(" and ", named)));
    }
}
