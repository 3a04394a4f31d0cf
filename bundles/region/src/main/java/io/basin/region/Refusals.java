package io.basin.region;

import io.basin.api.Box;
import io.basin.api.Vector;
import io.basin.api.spi.Work;
import io.basin.internal.dynamics.Dynamics;
import io.basin.internal.math.PointSets;
import io.basin.internal.stage.Judge;
import io.basin.internal.stage.KnownField;
import io.basin.internal.stage.Violation;
import io.basin.internal.stage.Wording;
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

    private final Trial trial;
    private final Setting setting;
    private final String subject;
    private final Optional<Finding> fatal;

    /** Some of the failures up to the first that ends every region, lowest first. */
    private final List<Finding> inner;

    private final int failing;

    private Refusals(Trial trial) {
        this.trial = trial;
        this.setting = trial.setting;
        this.subject = "the equilibrium at " + setting.data.describe(setting.equilibrium.state());
        this.fatal = trial.findings().stream().filter(Finding::fatal).min(Comparator.comparingDouble(Finding::low));
        List<Finding> below = trial.findings().stream()
                .filter(f -> f.low() <= ceiling())
                .sorted(Comparator.comparingDouble(Finding::low))
                .toList();
        this.failing = below.size();
        this.inner = Arrays.stream(PointSets.spread(failing, BLAMED))
                .mapToObj(below::get)
                .toList();
    }

    static Judge.Refusal of(Trial trial) {
        Refusals refusals = new Refusals(trial);
        return trial.setting.data.isExact() ? refusals.ofExactField() : refusals.ofData();
    }

    private double ceiling() {
        return fatal.map(Finding::low).orElse(Double.POSITIVE_INFINITY);
    }

    /** Returns the failure of this kind that ends every region, if it is so close that it is the cause. */
    private Optional<Finding> crowding(Violation.Cause cause) {
        int probes = trial.ladder.rung(ceiling());
        return fatal.filter(finding -> finding.cause() == cause && (probes < 100 || 50 * failing < probes));
    }

    private Judge.Refusal at(Finding finding, String what, String cure) {
        return new Judge.Refusal(
                what + " at " + setting.data.describe(finding.state()) + ", too close to " + subject + ". " + cure,
                Optional.of(finding.violation()));
    }

    private static Judge.Refusal plain(String reason) {
        return new Judge.Refusal(reason, Optional.empty());
    }

    static String changed(String change) {
        return "the system changed while it was measured: " + change
                + ". No region holds for both. Analyse only data of the system as it is now.";
    }

    /** Returns the levels within which V falls along the fit itself, if there are runs to try them. */
    private Optional<Band> bandOfTheFit() {
        if (setting.data.measurements().runs().isEmpty()) {
            return Optional.empty();
        }
        Readings readings = trial.probes.read(trial.function, trial.ladder.probes(0, trial.ladder.size()));
        List<Finding> failures = trial.failures(readings, 0);
        return trial.ladder.choose(
                failures, new Band(trial.ladder.level(0), trial.ladder.level(readings.size()), Optional.empty()));
    }

    private Judge.Refusal ofData() {
        List<String> anomalies = inner.stream()
                .flatMap(f -> setting.anomalyAt(f.state()).stream())
                .toList();
        return bandOfTheFit()
                .flatMap(band -> new RunVerdict(trial, band).refusal())
                .or(() -> setting.data.measurements().change().map(change -> plain(changed(change))))
                .or(() -> crowding(Violation.Cause.DATA).map(f -> at(f, "the data leave a gap", "Measure there.")))
                .or(() -> crowding(Violation.Cause.WALL)
                        .map(f -> at(f, "the flow is not shown to enter the domain", "Measure on that side of it.")))
                .or(
                        () -> anomalies.stream()
                                .findFirst()
                                .filter(any -> 2 * anomalies.size() > inner.size())
                                .map(
                                        anomaly -> plain(
                                                "the fitted field does not follow the data around " + subject + ": "
                                                        + anomaly
                                                        + ". The system has a finer feature there than the fit can show, or the learner does not suit it.")))
                .orElseGet(
                        () -> plain(
                                subject + " is stable in the learned field (" + Wording.eigenvalues(setting.equilibrium)
                                        + "), but the data are too noisy or too few to show that states around it come back. Measure more, or more precisely."));
    }

    private Judge.Refusal ofExactField() {
        return Stream.concat(
                        Stream.of(setting.equilibrium.state()), fatal.stream().map(Finding::state))
                .flatMap(state -> jumpNear(setting.data, setting.field, state, setting.work).stream())
                .findFirst()
                .map(jump ->
                        plain(jump + ", and no smooth function was found that falls on both sides of the jump around "
                                + subject + ". " + SMOOTH_THE_JUMP))
                .or(() -> inner.stream()
                        .filter(f -> Arrays.stream(setting.field.at(f.state().toArray()))
                                .anyMatch(Double::isNaN))
                        .findFirst()
                        .map(f -> at(f, "the field is not defined", "Check the equations there.")))
                .or(() -> crowding(Violation.Cause.WALL)
                        .map(f -> at(f, "the flow leaves the domain", "Widen --domain on that side.")))
                .orElseGet(() -> new Judge.Refusal(
                        subject + " is stable (" + Wording.eigenvalues(setting.equilibrium)
                                + "), but no function was found that falls all around it"
                                + fatal.map(f -> ": the check fails at " + setting.data.describe(f.state()))
                                        .orElse("")
                                + ". Its basin may be very small beside the domain. Narrow --domain around it.",
                        fatal.map(Finding::violation)));
    }

    /** Returns a clause that names a jump of an exact field at or beside a state, if there is one. */
    static Optional<String> jumpNear(KnownField data, Dynamics field, Vector state, Work work) {
        Box box = data.box();
        IntToDoubleFunction reach = k -> Equilibria.RESOLUTION * box.width(k);
        List<String> named = field.jumps(
                Vector.of(state.size(), k -> state.get(k) - reach.applyAsDouble(k))
                        .toArray(),
                Vector.of(state.size(), k -> state.get(k) + reach.applyAsDouble(k))
                        .toArray());
        return named.isEmpty() && !new RestSets(field, box, work).jumpsAt(state.toArray())
                ? Optional.empty()
                : Optional.of("the field jumps near " + data.describe(state)
                        + (named.isEmpty() ? "" : ", through " + String.join(" and ", named)));
    }
}
