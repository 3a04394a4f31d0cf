package io.basin.source.fmi.runner;

import io.basin.source.fmi.protocol.Assignment;
import io.basin.source.fmi.protocol.ModelDescription;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * Asks an FMU for its derivative as an integrator would that had just stepped to the state: the step is completed, and
 * state events and step events are handled, so that the FMU switches to the equations that hold there. A
 * state has the driven variables after the FMU's own, and their derivatives are 0.
 */
final class SwitchedField {
    private static final int MOST_EVENT_ITERATIONS = 1000;

    private final Instance instance;
    private final ModelDescription model;
    private final int dimension;
    private final double[] start;
    private final List<ModelDescription.Variable> driven;
    private double[] values;

    private BitSet side = new BitSet();
    private long events;
    private double time;

    /** Initialises the instance. */
    SwitchedField(Instance instance) {
        this.instance = instance;
        model = instance.model;
        dimension = model.stateNames().size();
        time = model.startTime();
        instance.initialise();
        finishEvent();
        driven = instance.setup.driven();
        values = driven.stream().mapToDouble(ModelDescription.Variable::start).toArray();
        start = DoubleStream.concat(Arrays.stream(currentState()), Arrays.stream(values))
                .toArray();
    }

    /** Returns the state that the FMU had when it was initialised. */
    double[] start() {
        return start.clone();
    }

    /** Returns the signs of the event indicators at the last event. The FMU's equations are those of that side. */
    BitSet side() {
        return (BitSet) side.clone();
    }

    /** Returns the number of events since the initialisation. */
    long events() {
        return events;
    }

    /** Returns the derivative, which is all NaN where there is none. */
    double[] at(double[] whole) {
        if (!finite(whole)) {
            return undefined();
        }
        drive(Arrays.copyOfRange(whole, dimension, whole.length));
        double[] state = Arrays.copyOf(whole, dimension);
        if (!instance.moveTo(state)) {
            return undefined();
        }
        Optional<BitSet> current = currentSide();
        if (current.isEmpty()) {
            return undefined();
        }
        boolean crossed = !current.get().equals(side);
        // Only a state that the FMU accepts may complete a step. Beyond a switch the old equations need not hold at
        // all.
        Optional<double[]> before = crossed ? Optional.empty() : currentDerivative();
        if (!crossed && before.isEmpty()) {
            return undefined();
        }
        Instance.Step step = instance.completeStep();
        if (!step.accepted()) {
            return undefined();
        }
        if (step.terminate()) {
            throw terminated();
        }
        if (!crossed && !step.event()) {
            return defined(before);
        }
        handleEvent(state);
        return defined(currentDerivative());
    }

    /**
     * Returns the derivative at the current state and a time that is not before the current one, or nothing if an event
     * lies between. No step is completed, so the standard lets time go back afterwards.
     */
    Optional<double[]> preview(double later) {
        instance.require("SetTime", later);
        Optional<double[]> derivative =
                currentSide().orElse(side).equals(side) ? Optional.of(defined(currentDerivative())) : Optional.empty();
        instance.require("SetTime", time);
        return derivative;
    }

    /** Moves on to a later time for good. */
    void advance(double later) {
        time = later;
        instance.require("SetTime", time);
    }

    /** Only a continuous input may change while the FMU runs. For any other variable it is initialised again. */
    private void drive(double[] wanted) {
        if (Arrays.equals(values, wanted)) {
            return;
        }
        boolean running = IntStream.range(0, wanted.length)
                .allMatch(k -> wanted[k] == values[k] || driven.get(k).continuous());
        List<Assignment> assignments = IntStream.range(0, wanted.length)
                .filter(k -> !running || wanted[k] != values[k])
                .mapToObj(k -> new Assignment(driven.get(k), driven.get(k).type(), new double[] {wanted[k]}))
                .toList();
        values = wanted;
        if (running) {
            assignments.forEach(instance::set);
        } else {
            instance.restart(assignments);
            finishEvent();
            advance(time);
        }
    }

    private void handleEvent(double[] state) {
        events++;
        instance.require("EnterEventMode");
        finishEvent();
        double[] after = currentState();
        if (!Arrays.equals(state, after)) {
            throw Refusal.notAField(
                    "an event makes its state jump from " + model.place(state) + " to " + model.place(after),
                    "Choose a domain without that event.");
        }
    }

    private void finishEvent() {
        Instance.Update update;
        int iterations = 0;
        do {
            if (iterations++ == MOST_EVENT_ITERATIONS) {
                throw Refusal.notAField(
                        "an event does not settle in " + MOST_EVENT_ITERATIONS + " iterations",
                        "Check its switching conditions.");
            }
            update = instance.updateDiscreteStates();
            if (update.terminate()) {
                throw terminated();
            }
        } while (update.again());
        if (update.timeEvent()) {
            throw Refusal.notAField(
                    "it schedules events in time",
                    "Replace sampled parts and timed steps by continuous ones and constants.");
        }
        instance.require("EnterContinuousTimeMode");
        side = currentSide().orElse(side);
    }

    private double[] currentState() {
        double[] state = new double[dimension];
        instance.require("GetContinuousStates", state, (long) dimension);
        return state;
    }

    /** Zero counts as a third sign. An FMU that starts right on a switch may have chosen the equations of either side. */
    private Optional<BitSet> currentSide() {
        return instance.indicators().map(indicators -> {
            BitSet signs = new BitSet(2 * indicators.length);
            for (int k = 0; k < indicators.length; k++) {
                signs.set(2 * k, indicators[k] > 0);
                signs.set(2 * k + 1, indicators[k] == 0);
            }
            return signs;
        });
    }

    private Optional<double[]> currentDerivative() {
        return instance.derivatives(dimension);
    }

    private double[] defined(Optional<double[]> derivative) {
        return derivative
                .filter(SwitchedField::finite)
                .map(own -> Arrays.copyOf(own, start.length))
                .orElseGet(this::undefined);
    }

    private double[] undefined() {
        double[] none = new double[start.length];
        Arrays.fill(none, Double.NaN);
        return none;
    }

    static boolean finite(double[] values) {
        for (double value : values) {
            if (!Double.isFinite(value)) {
                return false;
            }
        }
        return true;
    }

    private static Refusal terminated() {
        return Refusal.notAField("it asks to end the simulation", "Choose a domain in which it does not.");
    }
}
