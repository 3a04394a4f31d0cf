package io.basin.core.text;

/** The advice that names an option. The mathematics chooses among these, and never spells a flag itself. */
public enum Remedy {
    FEWER_STATES("Name fewer with --states."),
    LEAVE_OUT("Leave it out with --states."),
    OTHER_COLUMNS("Name the other columns with --states."),
    HOLD_FIXED("If it is a parameter, hold it fixed and leave it out with --states."),
    DEPENDENT_COLUMN(
            "If one column follows from the others, leave it out with --states; if not, measure from other starting points."),
    SECOND_ORDER("If it is the position or the velocity of something that oscillates, add --second-order."),
    MISSING_COLUMNS("Add the missing columns to --states, or use --second-order if these are positions."),
    LOG_THE_STATE(
            "Log the missing one, and add it to --states. If a hand or an input acted at those times, leave them out with --from and --to."),
    TIME_WINDOW("Choose a time window with --from and --to, or add the missing columns to --states."),
    SKIP_DISTURBANCE("If a hand or an input acted, leave those times out with --from and --to."),
    STEADY_INPUT(
            "If it is an input, name it with --inputs, or choose a time when it is constant with --from and --to. If it is a state, add it to --states."),
    NAME_THE_INPUT(
            "If it acts on the system from outside, name it with --inputs, and give it a --set, a --range or a --feedback."),
    EXCITE(
            "Log again with a signal added to it that does not follow the state, such as random steps or sines of a tenth of its range. Or leave out --inputs, for the region under the controller that was logged."),
    LOG_THE_INPUT("Log it there, or at values on both sides."),
    FEWER_INPUTS("Name fewer with --inputs."),
    NARROWER_RANGE("Narrow the --range."),
    NOT_AN_ANGLE(
            "Leave it out of --angles, give its period as NAME:PERIOD, or write the equations with its sine and cosine."),
    DISCRETE("Add --discrete to take each row as one step of a map, or log faster."),
    LOOSER_LIMIT("Loosen the limit, or ask for another rest with --equilibrium."),
    OTHER_KERNEL("Analyse the data again with another --lyapunov-kernel."),
    WIDER_DOMAIN("Widen --domain on that side."),
    NARROWER_DOMAIN("Narrow --domain around it."),
    OTHER_DOMAIN("Look elsewhere with --domain.");

    private final String sentence;

    Remedy(String sentence) {
        this.sentence = sentence;
    }

    @Override
    public String toString() {
        return sentence;
    }
}
