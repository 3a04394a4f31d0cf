package io.basin.diagnosis;

import io.basin.api.AnalysisRequest;
import io.basin.api.Equilibrium;
import io.basin.core.claim.Cause;
import io.basin.core.claim.Outcome;
import io.basin.core.data.Evidence;
import io.basin.core.data.Recording;
import io.basin.core.stage.DiagnosisStage;
import java.util.Optional;

/** What to do about each cause, in the situation at hand: no option that was given, and none that this source cannot use. */
final class Cures {
    private final AnalysisRequest request;
    private final Optional<Recording> logs;
    private final Outcome outcome;

    Cures(DiagnosisStage.Case given, Outcome outcome) {
        this.request = given.request();
        this.logs = given.logs();
        this.outcome = outcome;
    }

    /** Returns the cure for what rows show by themselves. */
    static String ofRows(Finding finding) {
        return finding.cause() == Cause.WRAPPING_ANGLE
                ? "If it wraps, add --angles " + finding.subject() + "."
                : "Add --discrete to take each row as one step of a map, or log faster.";
    }

    String of(Finding finding) {
        boolean logged = logs.isPresent();
        return switch (finding.cause()) {
            case NOT_A_STATE -> logged ? leaveOut("it") : "If it is a parameter, write it as one.";
            case CONSERVED ->
                logged
                        ? "If one column follows from the others, " + decapitalised(leaveOut("it"))
                                + " If not, measure from other starting points."
                        : "Leave out a state that only adds up the others, or that is conserved.";
            case TOO_MANY_STATES ->
                logged && request.states().isEmpty()
                        ? "If some of the columns are no states, name those that are with --states."
                        : "Analyse a reduced model, in which the fastest states are taken to have settled.";
            case TOO_MANY_INPUTS -> "Log again with some of them held at one value.";
            case WRAPPING_ANGLE, COARSE_SAMPLING -> ofRows(finding);
            case JUMPS -> "If the jumps come from outside, give each part a number of its own in a column \"run\".";
            case UNEXCITED_INPUT ->
                !finding.subject().isEmpty()
                        ? "Log again with steps of the input within a run, or claim for a --set or a --range of it."
                        : "Log again with a signal added to it that does not follow the state, such as random steps or sines of a tenth of its range."
                                + " Or leave out --inputs, for the region under the controller that was logged.";
            case INPUT_NOT_LOGGED -> "Log it there, or at values on both sides.";
            case DELAY ->
                "Lower the law's gains, or write the plant as equations with the delay as a chain of lags. Or claim for a --set or a --range of the input, which a delay does not affect.";
            case RANGE -> "Narrow the --range.";
            case LIMIT ->
                "Loosen the limit"
                        + (request.equilibrium().isEmpty()
                                        && outcome.equilibria().stream()
                                                        .filter(rest -> rest.type() == Equilibrium.Type.STABLE)
                                                        .count()
                                                > 1
                                ? ", or ask for another rest with --equilibrium."
                                : ".");
            case LOGGED_INPUT ->
                "If it acts on the system from outside, "
                        + (request.inputs().isEmpty() ? "name it with " : "add it to ")
                        + ("--inputs " + (request.inputs().isEmpty() ? finding.subject() : "")).strip()
                        + ", and give it a --set, a --range or a --feedback. If it is a part of the system, make it one of the --states.";
            case TOO_FEW_DATA -> windowed() ? "Widen the time window, or give more data." : "Give more data.";
            case STIFF -> "Take the fastest states to have settled, and write them as definitions.";
            case NO_FIT ->
                "Check the units and the signs of the columns, and give first guesses that are closer, with --set. If those are right, the equations lack something large.";
            case WRONG_EQUATIONS -> "Add what is missing to the equations, with a parameter to fit.";
            case UNCERTAIN_PARAMETERS -> "Log larger motions, or more of them, or fit fewer parameters.";
            case CHANGED -> "Analyse only data of the system as it is now.";
            case MISSING_STATE -> missingState(finding);
            case STICKING ->
                "That is what dry friction or a dead zone does. Measure runs from further out and from all sides, so that the places where it stops fit in a core.";
            case UNDAMPED ->
                outcome.evidence() != Evidence.STATISTICAL
                        ? "Nothing comes back to rest without it."
                        : "Nothing comes back to rest without it. If it is there but slight, record for longer.";
            case LIMIT_CYCLE ->
                logged
                        ? "If something outside keeps it swinging, log that too. If it can also come to rest, measure runs that do."
                        : "Nothing inside the orbit comes back to rest.";
            case DISTURBED ->
                "If a hand or an input acted, leave those times out" + (windowed() ? "." : " with --from and --to.")
                        + " If not, the columns are not the whole state, a filter delays them, or the system has another attractor.";
            case UNSTABLE ->
                request.equilibrium().isPresent()
                                && outcome.equilibria().stream()
                                        .anyMatch(rest -> rest.type() == Equilibrium.Type.STABLE)
                        ? "Ask for one of the stable equilibria instead."
                        : logged
                                ? "If the system comes to rest somewhere else, measure there."
                                : "If the system comes to rest somewhere else, move the domain there.";
            case NOT_SETTLED ->
                request.to().isPresent()
                        ? "End the time window later, or record until the system has settled."
                        : "Record until the system has settled.";
            case THIN_DATA -> "Measure more runs, from starts on all sides of it and with each state moved by itself.";
            case FEATURE ->
                "The system may have a finer feature there than the fit can show, or a limit cycle. Measure more there.";
            case GAP -> "Measure there.";
            case DISCONTINUOUS -> "If the real system is smooth, write the jump as a steep tanh.";
            case UNDEFINED -> "Check the equations there.";
            case WALL -> logged ? "Measure on that side of it." : "Widen the domain on that side.";
            case NOISE -> noise(finding);
            case NO_EQUILIBRIUM -> logged ? "Record until the system has settled." : "Look in another domain.";
            case NO_PROOF -> "The command analyze may still give a region that is checked numerically.";
            case NO_FUNCTION ->
                request.function() != AnalysisRequest.LyapunovFunction.AUTOMATIC
                        ? "Leave the function and its kernel to be chosen."
                        : "Its basin may be very small beside the domain. Narrow the domain around it.";
        };
    }

    private boolean windowed() {
        return request.from().isPresent() || request.to().isPresent();
    }

    private String leaveOut(String what) {
        return request.states().isEmpty()
                ? "Leave " + what + " out with --states."
                : "Leave " + what + " out of the states.";
    }

    private static String decapitalised(String sentence) {
        return Character.toLowerCase(sentence.charAt(0)) + sentence.substring(1);
    }

    /** The error falls with the root of the data, so only a small factor can be made up by more of the same. */
    private String noise(Finding finding) {
        Optional<Integer> factor =
                Optional.of(finding.subject()).filter(text -> !text.isEmpty()).map(Integer::valueOf);
        if (outcome.field().filter(field -> field.measurements().disturbed()).isPresent()) {
            return "If they are disturbances, log "
                    + factor.map(each -> "up to " + each * each + " times as much")
                            .orElse("much larger motions")
                    + ". If it is a sharp force, log motions that do not reach it. A better sensor would not help.";
        }
        return factor.map(
                        each -> "Measure up to " + each * each + " times as much, or " + each + " times as precisely.")
                .orElse("Measure more precisely, and from other starts or under larger inputs.");
    }

    private String missingState(Finding finding) {
        if (!finding.subject().isEmpty()) {
            return "It is foretold clearly better with --order " + finding.subject()
                    + ". Give that, or log the missing state.";
        }
        boolean positions = logs.filter(rows -> !rows.isMap() && !rows.hasHiddenStates() && !rows.hasDerivatives())
                .isPresent();
        return (logs.filter(rows -> !rows.others().isEmpty()).isPresent()
                        ? "Add the missing column to the states"
                        : "Log the missing state or input")
                + (positions ? ", or give --order 2 if these are positions." : ".")
                + " If they are the whole state, look for spikes: many large ones have the same effect.";
    }
}
