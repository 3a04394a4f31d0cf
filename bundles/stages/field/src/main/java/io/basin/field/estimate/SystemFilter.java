package io.basin.field.estimate;

import io.basin.api.ParameterSet;
import io.basin.api.Vector;
import io.basin.api.spi.RadialProfile;
import io.basin.api.spi.Work;
import io.basin.core.claim.Cause;
import io.basin.core.claim.NoRegionException;
import io.basin.core.data.Recording;
import io.basin.core.dynamics.InputSignal;
import io.basin.core.dynamics.ParametricSystem;
import io.basin.core.innovations.Innovations;
import io.basin.core.numerics.SmallMatrix;
import io.basin.core.regression.Dense;
import io.basin.core.text.Wording;

/** Estimates the states of a system along a log, for parameters that are given. Any of the states may be hidden. */
public final class SystemFilter {
    /** A time step, times the field's fastest rate. The Runge–Kutta method then errs by about 3e-5 of the field. */
    private static final double STEP = 0.25;

    /** The most steps from one reading to the next, and the longest at which the method is still stable. */
    private static final int MOST_STEPS = 64;

    private static final double STABLE_STEP = 1.5;

    /** The hidden states come to agree with a field in so many passes. */
    private static final int PASSES = 3;

    final StateLayout layout;
    private final Recording log;
    private final RadialProfile kernel;
    final Work work;

    public SystemFilter(ParametricSystem system, Recording log, RadialProfile kernel, Work work) {
        this(new SystemFilter(StateLayout.of(system, log), log, kernel, work).resolving(), log, kernel, work);
    }

    private StateLayout resolving() {
        LogScales scales = layout.scales();
        return scales.averaged() == 1
                ? layout
                : layout.with(scales.resolving(firstRate(layout.system().guesses())));
    }

    private double firstRate(Vector parameters) {
        return starting(timeline(0).some(Estimator.TRIAL_READINGS), parameters, InputSignal.HELD)
                .rateAbout();
    }

    private SystemFilter(StateLayout layout, Recording log, RadialProfile kernel, Work work) {
        this.layout = layout;
        this.log = log;
        this.kernel = kernel;
        this.work = work;
    }

    /** Returns the filter of another system with the same states and outputs. */
    SystemFilter of(ParametricSystem other) {
        return new SystemFilter(
                new StateLayout(other, layout.scales(), layout.variables(), layout.read()), log, kernel, work);
    }

    /** Returns the filter of a part of the log, which keeps the scales of the whole and reads each row by itself. */
    public SystemFilter on(Recording part) {
        return new SystemFilter(layout.with(layout.scales().averaging(1)), part, kernel, work);
    }

    /** Returns the estimate of the states and the noise, for parameters that are given. */
    public Estimate tracked(Vector parameters) {
        Refinement states = new Refinement(from -> from.with(from.field()));
        return states.completed(states.settled(laidOut(parameters, InputSignal.HELD, Integer.MAX_VALUE)));
    }

    /** The field's pace is known only once the states are, so the instants are laid out twice. */
    Estimate laidOut(Vector parameters, InputSignal signal, int readings) {
        Estimate first = tracked(timeline(firstRate(parameters)).some(readings), parameters, signal);
        Timeline finer = timeline(first.rateAbout()).some(readings);
        return finer.size() > first.timeline().size() ? tracked(finer, parameters, signal) : first;
    }

    private Estimate starting(Timeline timeline, Vector parameters, InputSignal signal) {
        return Estimate.starting(
                new Estimate.Setting(layout.scales(), layout.variables(), layout.observation(parameters), kernel, work),
                timeline,
                signal,
                layout.field(parameters),
                layout.firstStates());
    }

    Estimate tracked(Timeline timeline, Vector parameters, InputSignal signal) {
        Estimate estimate = starting(timeline, parameters, signal);
        for (int pass = 0; pass < PASSES; pass++) {
            estimate = estimate.with(estimate.field());
        }
        return estimate;
    }

    Timeline timeline(double fastest) {
        LogScales scales = layout.scales();
        double rate = Double.isFinite(fastest) ? Math.max(fastest, scales.rate()) : scales.rate();
        double shortest = scales.averaged() * scales.interval() / MOST_STEPS;
        if (!log.isMap() && shortest * rate > STABLE_STEP) {
            throw new NoRegionException(
                    Cause.STIFF,
                    "the equations have a mode with a time constant of " + Wording.estimate(1 / rate)
                            + ", which is too short to follow between rows that are "
                            + Wording.estimate(scales.interval()) + " apart.");
        }
        return Timeline.of(
                log,
                scales.sensors(),
                scales.averaged(),
                log.isMap() ? Double.POSITIVE_INFINITY : Math.max(STEP / rate, shortest));
    }

    /** Returns the innovations of a log that some parameters were not fitted to, with those left free within their error. */
    public Innovations innovations(Estimate estimate, ParameterSet fitted) {
        Vector units = Vector.of(fitted.size(), fitted::deviation);
        SmallMatrix correlations = SmallMatrix.of(units.size(), units.size(), fitted::correlation);
        return new ParameterRegression(estimate, layout, fitted.values(), units, Dense::gram)
                .innovations(correlations.inverse().orElseThrow(), 1);
    }
}
