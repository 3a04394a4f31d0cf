package io.basin.source.fmi.runner;

import io.basin.source.fmi.protocol.ModelDescription;

/** Asks an FMU again what it has answered before, now or at later times, and refuses it if the answer has changed. */
final class Repetition {
    /** Later times, as shares of the default experiment. The second is irrational, and so misses whole periods. */
    private static final double[] LATER = {1, Math.sqrt(0.5)};

    /** Time passes in so many steps, which end at the earlier of those times. */
    static final int TIME_STEPS = 16;

    /** An FMU may solve equations by iteration, so the same question can get slightly different answers. */
    private static final double TOLERANCE = 1e-6;

    /** A state and the derivative that the FMU gave there. */
    static final class Answer {
        final double[] state;
        final double[] derivative;

        private Answer(double[] state, double[] derivative) {
            this.state = state;
            this.derivative = derivative;
        }

        boolean defined() {
            return !Double.isNaN(derivative[0]);
        }
    }

    private final SwitchedField field;
    private final ModelDescription model;

    /** The largest magnitude of each derivative so far. */
    private final double[] scale;

    private int timeSteps;

    Repetition(SwitchedField field, ModelDescription model) {
        this.field = field;
        this.model = model;
        scale = new double[field.start().length];
    }

    Answer ask(double[] state) {
        Answer answer = new Answer(state, field.at(state));
        if (answer.defined()) {
            for (int k = 0; k < scale.length; k++) {
                scale[k] = Math.max(scale[k], Math.abs(answer.derivative[k]));
            }
        }
        return answer;
    }

    void confirm(Answer answer) {
        double[] again = field.at(answer.state);
        if (differ(answer.derivative, again)) {
            // Time has passed since the first answer, and may be the true cause.
            if (SwitchedField.finite(again) && !differ(again, field.at(answer.state))) {
                preview(again);
            }
            throw Refusal.notAField(
                    "its derivative at " + model.place(answer.state)
                            + " depends on where it has been, as with hysteresis or a latch",
                    "Remove that memory, or choose a domain that lies with the start state on one side of the switch.");
        }
    }

    /** Also lets some time pass, since a sampled part may act on completed steps without announcing a time event. */
    void confirmLater(Answer answer) {
        confirm(answer);
        preview(answer.derivative);
        if (timeSteps < TIME_STEPS) {
            timeSteps++;
            field.advance(time(LATER[LATER.length - 1] * timeSteps / TIME_STEPS));
            // The first visit completes the step, and the second shows what that has changed.
            double[] during = field.at(answer.state);
            double[] after = field.at(answer.state);
            if (differ(answer.derivative, during) || differ(answer.derivative, after)) {
                throw dependsOnTime();
            }
        }
    }

    private void preview(double[] derivative) {
        for (double share : LATER) {
            if (field.preview(time(share))
                    .map(later -> differ(derivative, later))
                    .orElse(true)) {
                throw dependsOnTime();
            }
        }
    }

    private double time(double share) {
        return model.startTime() + share * model.duration();
    }

    private boolean differ(double[] a, double[] b) {
        for (int k = 0; k < a.length; k++) {
            if (Double.isNaN(a[k]) != Double.isNaN(b[k]) || Math.abs(a[k] - b[k]) > TOLERANCE * scale[k]) {
                return true;
            }
        }
        return false;
    }

    private static Refusal dependsOnTime() {
        return Refusal.notAField(
                "its equations depend on time",
                "Make what varies an input, which Basin holds constant, and replace sampled parts by continuous ones.");
    }
}
