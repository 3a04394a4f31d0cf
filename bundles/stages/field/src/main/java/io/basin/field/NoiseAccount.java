package io.basin.field;

import io.basin.api.Vector;
import io.basin.core.data.Recording;
import io.basin.core.dynamics.InputSignal;
import io.basin.core.numerics.Indices;
import io.basin.core.numerics.Points;
import io.basin.core.space.State;
import io.basin.core.text.Remedy;
import io.basin.core.text.Wording;
import io.basin.field.estimate.Estimate;
import io.basin.field.estimate.Interruptions;
import io.basin.field.estimate.NoiseModel;
import io.basin.field.estimate.PhaseVariables;
import io.basin.field.estimate.Sensor;
import io.basin.field.estimate.Timeline;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.IntUnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Says what an estimate found of the sensors, the inputs and the disturbances, in the user's units. */
final class NoiseAccount {
    private static final int MOST_NAMED = 5;

    private final Estimate estimate;
    private final Timeline timeline;
    private final Recording recording;
    private final List<State> states;
    private final PhaseVariables variables;
    private final InputSignal signal;

    /** How far the process noise has moved each scaled state at each instant, and how far typically. */
    private final Points spreads;

    private final Vector spread;

    NoiseAccount(Estimate estimate, List<State> states, InputSignal signal) {
        this.signal = signal;
        this.states = states;
        this.estimate = estimate;
        this.timeline = estimate.timeline();
        this.recording = timeline.recording();
        this.variables = estimate.variables();
        this.spreads = estimate.spread();
        this.spread = Vector.of(spreads.dimension(), k -> Indices.quantile(spreads.axis(k), 0.5));
    }

    /** Returns, for each scaled state, the least distance from rest that one row shows: its column's noise, or its step. */
    static Vector resolution(Estimate estimate) {
        NoiseModel noise = estimate.noise();
        return Vector.of(estimate.variables().states(), k -> {
            int c = columnBehind(estimate, k);
            return c < 0
                    ? 0
                    : Math.max(
                            estimate.scales().step(c),
                            Math.sqrt(noise.white().get(c)
                                    + (noise.hasMemory() ? noise.lasting().get(c) : 0)));
        });
    }

    /** Returns the column that reads the first state of a state's chain, or −1. */
    private static int columnBehind(Estimate estimate, int state) {
        PhaseVariables variables = estimate.variables();
        return estimate.observation().states().indexOf(variables.measured(variables.columnOf(state)));
    }

    private double white(int column) {
        return Math.sqrt(estimate.noise().white().get(column));
    }

    private double lasting(int column) {
        return estimate.noise().hasMemory()
                ? Math.sqrt(estimate.noise().lasting().get(column))
                : 0;
    }

    /** Returns how far noise and random disturbances may have put each scaled state from where the field alone has it, at each instant. */
    Points deviations() {
        Vector resolution = resolution(estimate);
        int[] columns =
                IntStream.range(0, states.size()).map(variables::columnOf).toArray();
        return Points.of(
                spreads.size(),
                spread.size(),
                (i, k) -> Math.hypot(
                        resolution.get(k) * estimate.loudness(i, columns[k]),
                        Math.max(spread.get(k), spreads.get(i, k))));
    }

    List<String> sentences() {
        List<String> sentences = new ArrayList<>();

        for (int c = 0; c < recording.columns().size(); c++) {
            sentences.add("The sensor of " + recording.columns().get(c).name()
                    + " has noise with a standard deviation of "
                    + reading(c, white(c))
                    + (estimate.noise().hasMemory()
                            ? ", and further noise of " + reading(c, lasting(c)) + " that lasts about "
                                    + time(estimate.noise().memory().get(c))
                            : "")
                    + growth(c)
                    + switch (estimate.scales().sensors().get(c).filling()) {
                        case NONE -> ".";
                        case REPEATED -> ". Its readings are repeated over several rows, and each counts once.";
                        case INTERPOLATED -> ". The rows between its readings are interpolated, and do not count.";
                    });
        }
        List<String> logged = State.names(recording.columns());
        IntStream.range(0, states.size())
                .filter(k -> variables.velocity(k) >= 0
                        && logged.contains(states.get(k).name()))
                .forEach(k -> sentences.add(
                        "The state " + states.get(variables.velocity(k)).name() + " is the derivative of "
                                + states.get(k).name() + ", and is estimated from its rows."));
        if (isDisturbed()) {
            sentences.add("Random disturbances, or forces that the fit does not follow, move "
                    + IntStream.range(0, spread.size())
                            .mapToObj(k -> states.get(k).name() + " by about " + size(k, spread.get(k)))
                            .collect(Collectors.joining(" and "))
                    + ". The claim is for the plant without them.");
        }
        if (!recording.hasSteadyInputs() && !recording.isMap()) {
            sentences.add("Between rows the inputs " + (signal.held() ? "are held" : "move smoothly")
                    + (signal.delay() > 0 ? ", and act with a delay of about " + time(signal.delay()) : "") + "."
                    + (signal.longestDelay() > signal.delay()
                            ? " The law is claimed with any delay up to " + time(signal.longestDelay())
                                    + ", which the log cannot rule out."
                            : ""));
        }
        return sentences;
    }

    /** Says whether the readings show process noise, which typically moves a state by more than one row could show. */
    boolean isDisturbed() {
        Vector resolution = resolution(estimate);
        return IntStream.range(0, spread.size())
                        .anyMatch(k -> columnBehind(estimate, k) >= 0 && spread.get(k) > resolution.get(k))
                && estimate.needsProcessNoise();
    }

    private String growth(int column) {
        double most = Indices.quantile(
                Vector.of(timeline.size(), i -> estimate.loudness(i, column)).toArray(), 0.95);
        return most < 2 ? "" : ". In fast motion it is " + Math.round(most) + " times that";
    }

    private String size(int state, double scaled) {
        return withUnit(scaled * variables.scaling().scale().get(state), states.get(state));
    }

    private String reading(int column, double scaled) {
        return withUnit(
                scaled * estimate.scales().scaling().scale().get(column),
                recording.columns().get(column));
    }

    private static String withUnit(double value, State of) {
        return (Wording.estimate(value) + " " + of.unit()).strip();
    }

    private String time(double duration) {
        return Wording.estimate(duration) + " "
                + (recording.timeUnit().isEmpty() ? "units of time" : recording.timeUnit());
    }

    /** Names what was left out and, if a law gives an input, what the claim assumes of its delay. */
    List<String> warnings(boolean fedBack) {
        return Stream.concat(
                        IntStream.range(0, recording.columns().size()).mapToObj(this::clipping),
                        Stream.of(interruptions(), delayOfLaw().filter(any -> fedBack)))
                .flatMap(Optional::stream)
                .toList();
    }

    private Optional<String> delayOfLaw() {
        if (recording.hasSteadyInputs()) {
            return Optional.of("The claim is for a law that acts without delay. No input changes within a run, so the"
                    + " log cannot show whether it acts late. To allow for a delay, log steps of the input.");
        }
        return Optional.of("The law acts through a delay of about " + time(signal.delay())
                        + ". The claim is for a law that has already acted for that long.")
                .filter(any -> signal.delay() > 0);
    }

    private Optional<String> clipping(int column) {
        Sensor sensor = estimate.scales().sensors().get(column);
        String limits = DoubleStream.of(sensor.low(), sensor.high())
                .filter(Double::isFinite)
                .mapToObj(Wording::number)
                .collect(Collectors.joining(" and "));
        return Optional.of("The readings of " + recording.columns().get(column).name() + " stay at " + limits
                        + ", as when a sensor clips, and were left out there. " + Remedy.HARD_STOP)
                .filter(any -> !limits.isEmpty());
    }

    private Optional<String> interruptions() {
        Interruptions found = estimate.interruptions();
        int[] onsets = found.onsets();
        List<String> clauses = new ArrayList<>();
        if (!found.spikes().isEmpty()) {
            clauses.add(found.spikes().cardinality() + " readings as spikes of a sensor");
        }
        if (onsets.length > 0) {
            IntUnaryOperator end =
                    onset -> Math.min(found.disturbed().nextClearBit(onset), timeline.to(timeline.pieceOf(onset))) - 1;
            clauses.add(
                    "the stretches that do not fit an autonomous system, as when a hand, an input or a jump acts on it: "
                            + Arrays.stream(onsets)
                                    .boxed()
                                    .sorted(Comparator.comparingInt(onset -> onset - end.applyAsInt(onset)))
                                    .limit(MOST_NAMED)
                                    .sorted()
                                    .map(onset -> times(
                                            timeline.continues(onset) ? found.firstWild(onset) : onset,
                                            end.applyAsInt(onset)))
                                    .collect(Collectors.joining("; "))
                            + (onsets.length > MOST_NAMED
                                    ? "; and " + (onsets.length - MOST_NAMED) + " shorter ones"
                                    : ""));
        }
        return clauses.isEmpty() ? Optional.empty() : Optional.of("Left out " + String.join(", and ", clauses) + ".");
    }

    private String times(int first, int last) {
        Recording.Stretch stretch = timeline.stretch(timeline.pieceOf(first));
        double span = stretch.times().get(stretch.times().size() - 1)
                - stretch.times().get(0);
        return "times " + Wording.number(timeline.time(first), span) + " to "
                + Wording.number(timeline.time(last), span) + " in " + stretch.label();
    }
}
