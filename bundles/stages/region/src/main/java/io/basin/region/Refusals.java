package io.basin.region;

import io.basin.api.Box;
import io.basin.api.Equilibrium;
import io.basin.api.LimitingCause;
import io.basin.api.Vector;
import io.basin.api.spi.Work;
import io.basin.core.claim.Cause;
import io.basin.core.claim.Refusal;
import io.basin.core.claim.Violation;
import io.basin.core.data.KnownField;
import io.basin.core.dynamics.Dynamics;
import io.basin.core.dynamics.InputSignal;
import io.basin.core.dynamics.RestPoint;
import io.basin.core.dynamics.Variants;
import io.basin.core.levels.LevelRange;
import io.basin.core.levels.LevelSets;
import io.basin.core.levels.Proposal;
import io.basin.core.levels.Readings;
import io.basin.core.levels.RegionProblem;
import io.basin.core.numerics.Boxes;
import io.basin.core.numerics.Indices;
import io.basin.core.numerics.Loops;
import io.basin.core.numerics.Points;
import io.basin.core.text.Wording;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Says why the check of a function left no region. */
final class Refusals {

    /** So many failures are looked at for their cause. */
    private static final int BLAMED = 64;

    private final LevelSets sets;
    private final RegionProblem problem;
    private final String subject;
    private final Optional<Violation> fatal;

    /** Some of the failures up to the first that ends every region, lowest first. */
    private final List<Violation> inner;

    private final int failing;

    private Refusals(Proposal proposal) {
        this.sets = proposal.sets();
        this.problem = sets.problem;
        this.subject = "the equilibrium at " + problem.data.space().describe(problem.equilibrium.state());
        this.fatal =
                proposal.violations().stream().filter(Violation::fatal).min(Comparator.comparingDouble(Violation::low));
        List<Violation> below = proposal.violations().stream()
                .filter(f -> f.low() <= ceiling())
                .sorted(Comparator.comparingDouble(Violation::low))
                .toList();
        this.failing = below.size();
        this.inner = Arrays.stream(Indices.spread(failing, BLAMED))
                .mapToObj(below::get)
                .toList();
    }

    static Refusal of(Proposal proposal) {
        Refusals refusals = new Refusals(proposal);
        return refusals.ofLimits()
                .or(refusals::ofRanges)
                .orElseGet(() -> refusals.problem.data.isExact() ? refusals.ofExactField() : refusals.ofData());
    }

    private Optional<Refusal> ofLimits() {
        return fatal.filter(violation -> violation.cause() == LimitingCause.LIMIT)
                .flatMap(violation -> {
                    List<String> broken =
                            problem.field.limits().brokenAt(violation.state().toArray());
                    return broken.isEmpty()
                            ? Optional.empty()
                            : Optional.of(at(
                                    Cause.LIMIT,
                                    violation,
                                    "the limit " + String.join(" and ", broken) + " is broken"));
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
                        + subject + ".")
                .findFirst()
                .or(() -> Optional.of(
                                subject
                                        + " is stable at every end of the ranges, but no function was found that falls around it for every signal in them. Switching may pump a swing up, or the disturbance may leave little but the core.")
                        .filter(any -> variants.fields().size() > 1 && problem.data.isExact()))
                .map(clause -> new Refusal(Cause.RANGE, clause, fatal));
    }

    private double ceiling() {
        return fatal.map(Violation::low).orElse(Double.POSITIVE_INFINITY);
    }

    /** Returns the failure of this kind that ends every region, if it is so close that it is the cause. */
    private Optional<Violation> crowding(LimitingCause cause) {
        int probes = sets.ranks.rank(ceiling());
        return fatal.filter(violation -> violation.cause() == cause && (probes < 100 || 50 * failing < probes));
    }

    private Refusal at(Cause cause, Violation violation, String what) {
        return new Refusal(
                cause,
                what + " at " + problem.data.space().describe(violation.state()) + ", too close to " + subject + ".",
                Optional.of(violation));
    }

    static String changed(String change) {
        return "the system changed while it was measured: " + change + ". No region holds for both.";
    }

    /** Returns the levels within which V falls along the fit itself, if there are runs to try them. */
    private Optional<LevelRange> bandOfTheFit() {
        if (problem.data.measurements().runs().isEmpty()) {
            return Optional.empty();
        }
        Readings readings = sets.problem.probes.read(sets.function, sets.ranks.probes(0, sets.ranks.size()));
        List<Violation> failures = sets.failures(readings, 0);
        return sets.ranks.choose(
                failures, new LevelRange(sets.ranks.level(0), sets.ranks.level(readings.size()), Optional.empty()));
    }

    private Refusal ofData() {
        List<String> anomalies = inner.stream()
                .flatMap(f -> problem.anomalyAt(f.state()).stream())
                .toList();
        return bandOfTheFit()
                .flatMap(band -> new RunVerdict(sets, band).refusal())
                .or(() ->
                        problem.data.measurements().change().map(change -> new Refusal(Cause.CHANGED, changed(change))))
                .or(this::ofDelay)
                .or(() -> crowding(LimitingCause.DATA).map(f -> at(Cause.GAP, f, "the data leave a gap")))
                .or(() -> crowding(LimitingCause.WALL)
                        .map(f -> at(Cause.WALL, f, "the flow is not shown to enter the domain")))
                .or(() -> anomalies.stream()
                        .findFirst()
                        .filter(any -> 2 * anomalies.size() > inner.size())
                        .map(anomaly -> new Refusal(
                                Cause.FEATURE,
                                "the fitted field does not follow the data around " + subject + ": " + anomaly + ".")))
                .orElseGet(this::ofNoise);
    }

    /** Its subject is the factor by which the field's error would have to fall, if one up to 16 would do. */
    private Refusal ofNoise() {
        OptionalInt factor = IntStream.of(2, 4, 8, 16)
                .filter(each -> sets.bandAt(sets.beta / each).isPresent())
                .findFirst();
        return new Refusal(
                Cause.NOISE,
                subject + " is stable in the learned field (" + problem.data.eigenvalues(problem.equilibrium)
                        + "), but the data are too noisy or too few to show that states around it come back."
                        + (problem.data.measurements().disturbed()
                                ? " What the fit leaves is mostly not the sensors' noise, but random disturbances or a force that is too sharp for it, such as a saturation."
                                : uncertainRest()),
                Optional.empty(),
                false,
                factor.isPresent() ? Integer.toString(factor.getAsInt()) : "");
    }

    /** Returns a sentence on the error of the field at rest itself, if that alone outweighs the damping all over the box. */
    private String uncertainRest() {
        double error =
                Loops.norm(problem.field.deviations(Points.single(problem.rest)).point(0));
        Equilibrium.Eigenvalue slowest = problem.equilibrium.eigenvalues().get(0);
        double halfWidth = Boxes.diameter(problem.box) / 2 / Math.sqrt(problem.dimension());
        return sets.beta * error > -slowest.real() * halfWidth && slowest.imaginary() > -slowest.real()
                ? " The place of rest is itself too uncertain for such weak damping, as when a sensor's offset wanders."
                : "";
    }

    private Optional<Refusal> ofDelay() {
        InputSignal signal = problem.data.model().signal();
        return Optional.of(new Refusal(
                        Cause.DELAY,
                        "the inputs act with a delay of about " + Wording.estimate(signal.delay()) + " "
                                + (problem.data.space().timeUnit().isEmpty()
                                        ? "units of time"
                                        : problem.data.space().timeUnit())
                                + ", and with that the law is not shown to bring states back to " + subject + "."))
                .filter(any -> signal.delay() > 0 && signal.longestDelay() > signal.delay());
    }

    private Refusal ofExactField() {
        return Stream.concat(
                        Stream.of(problem.equilibrium.state()), fatal.stream().map(Violation::state))
                .flatMap(state -> jumpNear(problem.data, problem.field, state, problem.work).stream())
                .findFirst()
                .map(jump -> new Refusal(
                        Cause.DISCONTINUOUS,
                        jump + ", and no smooth function was found that falls on both sides of the jump around "
                                + subject + "."))
                .or(() -> inner.stream()
                        .filter(f -> Arrays.stream(problem.field.at(f.state().toArray()))
                                .anyMatch(Double::isNaN))
                        .findFirst()
                        .map(f -> at(Cause.UNDEFINED, f, "the field is not defined")))
                .or(() -> problem.data
                        .operating()
                        .fitted()
                        .filter(any -> sets.bandAt(0).isPresent())
                        .map(set -> new Refusal(
                                Cause.UNCERTAIN_PARAMETERS,
                                subject + " has a region at the estimate of " + Wording.list(set.names())
                                        + ", but none was found that holds for all the values that the data allow.",
                                fatal)))
                .or(() -> crowding(LimitingCause.WALL).map(f -> at(Cause.WALL, f, "the flow leaves the domain")))
                .orElseGet(() -> new Refusal(
                        Cause.NO_FUNCTION,
                        subject + " is stable (" + problem.data.eigenvalues(problem.equilibrium)
                                + "), but no function was found that falls all around it"
                                + fatal.map(f -> ": the check fails at "
                                                + problem.data.space().describe(f.state()))
                                        .orElse("")
                                + ".",
                        fatal));
    }

    /** Returns a clause that names a jump of an exact field at or beside a state, if there is one. */
    private static Optional<String> jumpNear(KnownField data, Dynamics field, Vector state, Work work) {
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

    /** Says what is seen at an equilibrium that is not stable or breaks a limit, or in a field that has none. */
    static Refusal withoutRest(KnownField data, Dynamics field, Optional<RestPoint> candidate, Work work) {
        return candidate
                .filter(RestPoint::isStable)
                .map(rest -> new Refusal(
                        Cause.LIMIT,
                        "the equilibrium at " + data.space().describe(rest.state()) + " itself breaks the limit "
                                + String.join(
                                        " and ",
                                        field.limits().brokenAt(rest.state().toArray())) + "."))
                .or(() -> data.isExact() ? onlyExactFieldsShow(data, field, candidate, work) : Optional.empty())
                .orElseGet(() -> new Refusal(
                        Cause.NO_EQUILIBRIUM,
                        data.isExact()
                                ? "the field has no equilibrium in the domain."
                                : "the learned field has no stable equilibrium that the data reach or surround."));
    }

    private static Optional<Refusal> onlyExactFieldsShow(
            KnownField data, Dynamics field, Optional<RestPoint> candidate, Work work) {
        return new RestSets(field, data.space(), work)
                .heldByAJump()
                .flatMap(state -> jumpNear(data, field, Vector.of(state), work))
                .map(jump -> new Refusal(
                        Cause.DISCONTINUOUS,
                        jump + ". States stick to the jump or slide along it, and no stable rest was found."))
                .or(
                        () -> candidate
                                .filter(rest -> rest.radius() > 0)
                                .map(
                                        rest -> new Refusal(
                                                Cause.CONSERVED,
                                                "the equilibria around "
                                                        + data.space().describe(rest.state())
                                                        + " form a whole line or surface, along which nothing brings the state back.")));
    }
}
