package io.basin.source.fmi;

import io.basin.api.Box;
import io.basin.api.DynamicalSystem;
import io.basin.api.InvalidInputException;
import io.basin.api.Vector;
import io.basin.source.reading.Excerpt;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * An FMU as a field x' = f(x), at its start time and with its inputs held. An FMU can be more than that, and a claim about
 * part of it would be false. So one is refused if it is seen to depend on time, to jump, or to remember where it has been.
 */
final class FmuSystem implements DynamicalSystem {
    private static final int MOST_EVENT_ITERATIONS = 1000;

    /** So many of the first states are also tried at later times. */
    private static final int TIME_PROBES = 16;

    /** Those times, as shares of the default experiment. The second is irrational, and so misses whole periods. */
    private static final double[] LATER = {1, Math.sqrt(0.5)};

    /** An FMU may solve equations by iteration, so the same question can get slightly different answers. */
    private static final double TOLERANCE = 1e-6;

    private final Instance instance;
    private final ModelDescription model;
    private final List<String> states;
    private final String name;

    /** The largest magnitude of each derivative so far. */
    private final double[] scale;

    /** Which event indicators were positive at the last event. The FMU's equations are those of that side. */
    private BitSet side = new BitSet();

    private @Nullable Sample previous;
    private int probes;

    private record Sample(Vector state, Vector derivative) {}

    private FmuSystem(Instance instance, ModelDescription model, String name) {
        this.instance = instance;
        this.model = model;
        this.name = name;
        states = model.stateNames();
        scale = new double[states.size()];
    }

    /** Initialises an instance, and closes it if that fails. */
    static FmuSystem start(Instance instance, ModelDescription model, List<Assignment> assignments, String name) {
        try {
            FmuSystem system = new FmuSystem(instance, model, name);
            instance.initialise(assignments);
            system.finishEvent();
            return system;
        } catch (RuntimeException e) {
            instance.close();
            throw e;
        }
    }

    @Override
    public List<String> states() {
        return states;
    }

    /** Returns the box of the states' min and max, if each has both. */
    @Override
    public Optional<Box> domain() {
        List<ModelDescription.Variable> axes = model.states().stream()
                .flatMap(state -> state.elements().stream().map(element -> state))
                .toList();
        // Tools write the largest float or double for "no bound".
        boolean bounded = axes.stream()
                .allMatch(axis -> axis.min() < axis.max() && axis.max() - axis.min() < Float.MAX_VALUE / 2);
        return bounded
                ? Optional.of(new Box(
                        Vector.of(axes.size(), k -> axes.get(k).min()),
                        Vector.of(axes.size(), k -> axes.get(k).max())))
                : Optional.empty();
    }

    @Override
    public double[] derivative(double[] state) {
        if (state.length != states.size()) {
            throw new IllegalArgumentException(name + " has " + states.size() + " states, not " + state.length + ".");
        }
        BitSet before = side;
        double[] derivative = evaluate(state);
        if (Arrays.stream(derivative).anyMatch(Double::isNaN)) {
            return derivative;
        }
        Arrays.setAll(scale, k -> Math.max(scale[k], Math.abs(derivative[k])));
        if (probes < TIME_PROBES) {
            probes++;
            checkTimeInvariance(derivative);
        }
        if (previous != null
                && !side.equals(before)
                && differ(
                        previous.derivative().toArray(),
                        evaluate(previous.state().toArray()))) {
            throw refusal(
                    "its derivative at " + place(previous.state().toArray())
                            + " depends on where it has been, as with hysteresis",
                    "Choose a domain without that switch.");
        }
        previous = new Sample(Vector.of(state), Vector.of(derivative));
        return derivative;
    }

    private double[] evaluate(double[] state) {
        instance.describe(() -> "at " + place(state));
        if (!Arrays.stream(state).allMatch(Double::isFinite)
                || !instance.attempt("SetContinuousStates", state.clone(), (long) state.length)) {
            return undefined();
        }
        Optional<BitSet> current = currentSide();
        if (current.isEmpty()) {
            return undefined();
        }
        if (!current.get().equals(side)) {
            cross(state);
        }
        return currentDerivative();
    }

    /** Lets the FMU switch to the equations that hold at this state. */
    private void cross(double[] state) {
        if (instance.completeStep()) {
            throw terminated();
        }
        instance.require("EnterEventMode");
        finishEvent();
        double[] after = instance.get("GetContinuousStates", state.length).orElse(state);
        if (!Arrays.equals(state, after)) {
            throw refusal(
                    "an event makes its state jump from " + place(state) + " to " + place(after),
                    "Choose a domain without that event.");
        }
    }

    private void finishEvent() {
        Instance.Update update;
        int iterations = 0;
        do {
            if (iterations++ == MOST_EVENT_ITERATIONS) {
                throw refusal(
                        "an event does not settle in " + MOST_EVENT_ITERATIONS + " iterations",
                        "Check its switching conditions.");
            }
            update = instance.updateDiscreteStates();
            if (update.terminate()) {
                throw terminated();
            }
        } while (update.again());
        if (update.timeEvent()) {
            throw refusal(
                    "it schedules events in time",
                    "Replace sampled parts and timed steps by continuous ones and constants.");
        }
        instance.require("EnterContinuousTimeMode");
        side = currentSide().orElse(side);
    }

    /** The standard lets time go back to that of the last completed step, which is always the start time. */
    private void checkTimeInvariance(double[] derivative) {
        for (double share : LATER) {
            instance.require("SetTime", model.startTime() + share * model.duration());
            if (!currentSide().orElse(side).equals(side) || differ(derivative, currentDerivative())) {
                throw refusal("its equations depend on time", "Make what varies an input, which Basin holds constant.");
            }
        }
        instance.require("SetTime", model.startTime());
    }

    private Optional<BitSet> currentSide() {
        return instance.get("GetEventIndicators", model.indicators()).map(values -> {
            BitSet positive = new BitSet();
            IntStream.range(0, values.length).forEach(k -> positive.set(k, values[k] > 0));
            return positive;
        });
    }

    private double[] currentDerivative() {
        return instance.get(instance.derivativesFunction(), states.size())
                .filter(values -> Arrays.stream(values).allMatch(Double::isFinite))
                .orElseGet(this::undefined);
    }

    private boolean differ(double[] a, double[] b) {
        return IntStream.range(0, a.length).anyMatch(k -> !(Math.abs(a[k] - b[k]) <= TOLERANCE * scale[k]));
    }

    private double[] undefined() {
        double[] values = new double[states.size()];
        Arrays.fill(values, Double.NaN);
        return values;
    }

    private String place(double[] state) {
        return Excerpt.of(IntStream.range(0, state.length)
                .mapToObj(k -> states.get(k) + " = " + (float) state[k])
                .toList());
    }

    private InvalidInputException terminated() {
        return refusal("it asks to end the simulation", "Choose a domain in which it does not.");
    }

    private InvalidInputException refusal(String cause, String cure) {
        return new InvalidInputException(name + ": the FMU is not a system x' = f(x), as " + cause + ". " + cure);
    }

    @Override
    public void close() {
        instance.close();
    }
}
