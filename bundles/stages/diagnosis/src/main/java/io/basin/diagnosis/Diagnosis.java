package io.basin.diagnosis;

import io.basin.api.Equilibrium;
import io.basin.api.spi.Work;
import io.basin.core.claim.Cause;
import io.basin.core.claim.Outcome;
import io.basin.core.claim.Refusal;
import io.basin.core.data.Field;
import io.basin.core.data.Recording;
import io.basin.core.dynamics.RestPoint;
import io.basin.core.stage.DiagnosisStage;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.osgi.service.component.annotations.Component;

/** The stage that gives the reason. Each witness is asked only if its cause could explain what has been seen so far. */
@Component
public final class Diagnosis implements DiagnosisStage {
    /** One that can find a cause, or a later one. */
    private record Witness(Cause earliest, Supplier<Optional<Finding>> finding) {}

    @Override
    public List<String> doubts(Recording recording) {
        return Seams.in(recording).stream()
                .findFirst()
                .or(() -> SparseRows.in(recording))
                .map(finding -> finding.seen() + " " + Cures.ofRows(finding))
                .stream()
                .toList();
    }

    @Override
    public boolean isHopeless(Field field, Optional<Recording> logs, RestPoint rest, Work work) {
        Optional<Runs> runs = logs.flatMap(Runs::of);
        return Coverage.isThin(field.data(), runs, rest.state())
                || new Stability(field, runs, work).showsNoDamping(rest.equilibrium());
    }

    @Override
    public Refusal ofLag(String column) {
        return new Refusal(
                Cause.MISSING_STATE,
                "column \"" + column
                        + "\" is likelier with one more state, as behind a sensor's lag, so the rates of a fit without it are not to be trusted. "
                        + "The log shows too little of that state to fit it. Log steps or releases in several runs, and raise that column's --order by 1.");
    }

    @Override
    public Outcome diagnose(Case given, Outcome found, Work work) {
        Optional<Runs> runs = given.logs().flatMap(Runs::of);
        Outcome outcome = found.rest()
                .filter(rest -> found.region().isEmpty()
                        && rest.state().size() > 2
                        && runs.filter(Coverage::areTooFew).isPresent())
                .flatMap(rest -> InnermostSlope.at(
                        found.field().orElseThrow(), runs.orElseThrow().recording(), rest))
                .map(found::withRest)
                .orElse(found);
        Optional<Stability> stability = given.field().map(field -> new Stability(field, runs, work));
        Predicate<Equilibrium> borneOut = equilibrium -> stability.orElseThrow().bearsOut(equilibrium);
        if (!(outcome.verdict() instanceof Refusal observed)) {
            return outcome.diagnosed(outcome.verdict(), borneOut);
        }
        Finding gate = new Finding(observed.cause(), observed.reason(), observed.subject());
        // Along one decay time and place go together, so a misfit at some time shows no change.
        boolean confounded = observed.cause() == Cause.CHANGED
                && runs.filter(Coverage::areTooFew).isPresent();
        Finding best = confounded
                ? stability.flatMap(known -> known.of(outcome.rest())).orElse(gate)
                : gate;
        for (Witness witness : List.of(
                new Witness(Cause.NOT_A_STATE, () -> runs.flatMap(Conservation::noiseAlone)),
                new Witness(
                        Cause.CONSERVED,
                        () -> runs.flatMap(all -> Conservation.in(all, observed.cause() == Cause.LOGGED_INPUT))),
                new Witness(
                        Cause.WRAPPING_ANGLE,
                        () -> given.logs()
                                .flatMap(logs -> Seams.in(logs).stream().findFirst())),
                new Witness(Cause.LOGGED_INPUT, () -> runs.flatMap(all -> LoggedInputs.in(all.recording(), work))),
                new Witness(
                        Cause.COARSE_SAMPLING,
                        () -> given.logs().flatMap(SparseRows::in).or(() -> runs.flatMap(Endings::abrupt))),
                new Witness(Cause.MISSING_STATE, () -> runs.flatMap(Swings::ofOneState)),
                new Witness(Cause.STICKING, () -> runs.flatMap(all -> Endings.scattered(all, outcome))),
                // What an exact field shows by itself needs no weighing.
                new Witness(
                        Cause.UNDAMPED,
                        () -> stability
                                .filter(any -> observed.cause() != Cause.DISCONTINUOUS)
                                .flatMap(known -> known.of(outcome.rest()))))) {
            Cause sofar = best.cause();
            if (witness.earliest().compareTo(sofar) < 0) {
                best = witness.finding()
                        .get()
                        .filter(finding -> finding.cause().compareTo(sofar) < 0)
                        .orElse(best);
            }
        }
        // Swings that never die down have their equilibrium, whatever the sign of its damping.
        boolean swings = best.cause() == Cause.UNDAMPED || best.cause() == Cause.LIMIT_CYCLE;
        return outcome.diagnosed(
                new Refusal(
                        best.cause(),
                        (best.seen() + " " + new Cures(given, outcome).of(best)).strip(),
                        best.equals(gate) ? observed.violation() : Optional.empty(),
                        observed.refutesTheField()),
                borneOut.or(equilibrium -> swings && outcome.rest().equals(Optional.of(equilibrium))));
    }
}
