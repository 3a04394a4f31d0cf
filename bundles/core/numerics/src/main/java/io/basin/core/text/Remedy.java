package io.basin.core.text;

/** The advice on bad or doubtful input that names an option. The mathematics never spells a flag itself. */
public enum Remedy {
    NOT_AN_ANGLE(
            "Leave it out of --angles, give its period as NAME:PERIOD, or write the equations with its sine and cosine."),
    OTHER_KERNEL("Analyse the data again with another --lyapunov-kernel."),
    HARD_STOP("If the state itself stops there, keep the region from it with --keep.");

    private final String sentence;

    Remedy(String sentence) {
        this.sentence = sentence;
    }

    @Override
    public String toString() {
        return sentence;
    }
}
