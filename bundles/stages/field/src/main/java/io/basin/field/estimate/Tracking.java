package io.basin.field.estimate;

import io.basin.api.spi.RadialProfile;
import io.basin.api.spi.Work;
import io.basin.core.data.Recording;
import io.basin.core.dynamics.InputSignal;
import io.basin.core.dynamics.LoggedPlant;

/** Estimates the states of a log under a field that is given. */
public final class Tracking {
    /** The states that the field is linearised about come to agree with it in so many passes. */
    private static final int PASSES = 3;

    private Tracking() {}

    /**
     * Returns the estimate, with the noise that suits it.
     *
     * @param plant the field of the recording's states and inputs
     * @param kernel that of the field, if it has one
     */
    public static Estimate of(Recording log, LoggedPlant plant, InputSignal signal, RadialProfile kernel, Work work) {
        Recording recording = log.countingSteps();
        PhaseVariables variables = new PhaseVariables(PhaseVariables.inTurn(recording.orders()), plant.scaling());
        LogScales scales = LogScales.of(recording, variables.ofColumns());
        Estimate.Setting setting = new Estimate.Setting(scales, variables, kernel, work);
        Estimate estimate = Estimate.differentiating(setting, scales.timeline(recording, 0), signal)
                .with(plant.field());
        double fastest = estimate.fastestRate();
        estimate =
                fastest > scales.rate() && !log.isMap() ? estimate.on(scales.timeline(recording, fastest)) : estimate;
        for (int pass = 0; pass < PASSES; pass++) {
            estimate = estimate.with(plant.field());
        }
        Estimate lasting = estimate.withMemory();
        return lasting.logLikelihood() > estimate.logLikelihood() + Estimator.CLEAR_GAIN ? lasting : estimate;
    }

    /** Says whether a stretch has enough rows to estimate its states from. */
    public static boolean takes(Recording recording, Recording.Stretch stretch) {
        return stretch.times().size() >= Timeline.shortestPiece(recording);
    }
}
