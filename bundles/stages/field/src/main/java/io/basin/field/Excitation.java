package io.basin.field;

import io.basin.core.claim.Cause;
import io.basin.core.claim.NoRegionException;
import io.basin.core.data.Recording;
import io.basin.core.numerics.Indices;
import io.basin.core.numerics.Points;
import io.basin.core.space.Scaling;
import io.basin.core.stage.FieldStage;
import io.basin.core.text.Wording;
import io.basin.field.sample.Samples;
import java.util.DoubleSummaryStatistics;

/** Refuses data that cannot tell an input's effect from the state's. */
final class Excitation {
    private static final int REFERENCE_SAMPLES = 20_000;

    private Excitation() {}

    /** Checks the rows as they were logged. */
    static void ofColumns(Recording recording) {
        if (recording.inputs().size() > FieldStage.MOST_INPUTS) {
            throw new NoRegionException(
                    Cause.TOO_MANY_INPUTS,
                    "there are " + recording.inputs().size() + " inputs, and at most " + FieldStage.MOST_INPUTS
                            + " can be learned.");
        }
        for (int input = 0; input < recording.inputs().size(); input++) {
            DoubleSummaryStatistics values = range(recording, input);
            if (values.getMin() == values.getMax()) {
                throw new NoRegionException(
                        Cause.UNEXCITED_INPUT,
                        "input \""
                                + recording.inputs().get(input).name() + "\" is always "
                                + Wording.number(values.getMin())
                                + ", so the logs do not show what another value would do.");
            }
        }
        if (!recording.hasDerivatives()) {
            UndeclaredInputs.refuseSteps(recording);
        }
    }

    private static DoubleSummaryStatistics range(Recording recording, int input) {
        return recording.stretches().stream()
                .flatMapToDouble(stretch -> stretch.inputs().column(input).stream())
                .summaryStatistics();
    }

    /** Checks that each input differs between visits to one state, by more than a law of feedback would make it. */
    static void ofSamples(Recording recording, Samples all) {
        int d = all.states();
        if (d == all.dimension()) {
            return;
        }
        Samples samples = all.select(Indices.spread(all.size(), REFERENCE_SAMPLES));
        Points sites = Scaling.of(StateChecks.box(samples)).toScaled(samples.sites());
        Recurrences recurrences = new Recurrences(sites.firstAxes(d), samples.hasRuns());
        for (int input = 0; input < recording.inputs().size(); input++) {
            if (!recurrences.areFree(sites.axis(d + input))) {
                throw new NoRegionException(
                        Cause.UNEXCITED_INPUT,
                        "input \"" + recording.inputs().get(input).name()
                                + "\" is a function of the state in these logs, as under a controller with no"
                                + " excitation, so they cannot tell its effect from the state's.");
            }
        }
    }
}
