package io.basin.source.fmi.runner;

import io.basin.source.fmi.protocol.ModelDescription;
import io.basin.source.fmi.runner.Repetition.Answer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * An FMU as a field x' = f(x, u), with its other inputs held. An FMU can be more than that, and a claim about part of it would be
 * false. This class chooses which questions to repeat, so that memory and time show, and few states cost extra:
 *
 * <ul>
 *   <li>After every event, the state before it is asked again.
 *   <li>Some switches are located by bisection from both sides, which finds a narrow band of hysteresis.
 *   <li>Early answers are kept as witnesses. A few are asked again after each block, and all of them after a block that
 *       has reached a new side of the event indicators, or doubled the number of answers or of switches.
 * </ul>
 */
final class CheckedField {
    /** So many of the first switches are located, and then those whose number is a power of two. */
    private static final int FIRST_SWITCHES = 16;

    /** Sides beyond this many are not told apart. It bounds the cost for an FMU with many event indicators. */
    private static final int MOST_SIDES = 256;

    private static final int STATES_PER_WITNESS = 16;

    /** A switch is located to this share of the states' spread. Much closer, tools add a hysteresis of their own. */
    private static final double RESOLUTION = 1e-4;

    /** Near a half but irrational, so as not to land right on a switch between two round numbers. */
    private static final double SPLIT = Math.sqrt(2) / 3;

    private final SwitchedField field;
    private final Repetition repetition;
    private final Approach approach;
    private final int dimension;
    private final List<Answer> witnesses = new ArrayList<>();
    private final Set<BitSet> sides = new HashSet<>();

    /** The answers of the current block that are still to be tried at later times. */
    private final List<Answer> untimed = new ArrayList<>();

    private @Nullable Answer previous;
    private long answers;
    private long switches;
    private int turn;
    private boolean allWitnessesDue;

    CheckedField(SwitchedField field, ModelDescription model) {
        this.field = field;
        repetition = new Repetition(field, model);
        approach = new Approach(field.start());
        dimension = field.start().length;
        sides.add(field.side());
    }

    /** Returns the derivatives at a block of states. Both are given row by row. */
    double[] at(double[] block) {
        List<double[]> states = new ArrayList<>();
        for (int from = 0; from < block.length; from += dimension) {
            states.add(Arrays.copyOfRange(block, from, from + dimension));
        }
        for (double[] state : approach.before(states)) {
            witnesses.add(visit(state));
        }
        double[] derivatives = new double[block.length];
        for (int i = 0; i < states.size(); i++) {
            Answer answer = visit(states.get(i));
            System.arraycopy(answer.derivative, 0, derivatives, i * dimension, dimension);
            if (answer.defined() && due(++answers, Repetition.TIME_STEPS)) {
                keep(answer);
            }
        }
        untimed.forEach(repetition::confirmLater);
        untimed.clear();
        hearWitnesses(allWitnessesDue ? witnesses.size() : 1 + states.size() / STATES_PER_WITNESS);
        allWitnessesDue = false;
        return derivatives;
    }

    private Answer visit(double[] state) {
        long events = field.events();
        Answer answer = repetition.ask(state);
        if (field.events() != events) {
            boolean newSide = sides.size() < MOST_SIDES && sides.add(field.side());
            boolean examined = due(++switches, FIRST_SWITCHES) || newSide;
            allWitnessesDue |= examined;
            if (newSide && answer.defined()) {
                keep(answer);
            }
            if (previous != null) {
                repetition.confirm(previous);
                if (examined) {
                    locateSwitch(previous.state, state);
                }
            }
        }
        if (answer.defined()) {
            previous = answer;
        }
        return answer;
    }

    private void keep(Answer answer) {
        witnesses.add(answer);
        untimed.add(answer);
        allWitnessesDue = true;
    }

    /** Each state of the bisection is reached from both ends. Within a band of hysteresis the two answers differ. */
    private void locateSwitch(double[] from, double[] to) {
        double length = IntStream.range(0, dimension)
                .filter(k -> from[k] != to[k])
                .mapToDouble(k -> Math.abs(to[k] - from[k]) / approach.spread(k))
                .max()
                .orElse(0);
        double low = 0;
        double high = 1;
        while ((high - low) * length > RESOLUTION) {
            double share = low + SPLIT * (high - low);
            field.at(from);
            long events = field.events();
            Answer middle = repetition.ask(Approach.between(from, to, share));
            if (field.events() == events) {
                low = share;
            } else {
                high = share;
            }
            field.at(to);
            repetition.confirm(middle);
        }
    }

    private void hearWitnesses(int count) {
        for (int i = 0; i < Math.min(count, witnesses.size()); i++) {
            turn = (turn + 1) % witnesses.size();
            repetition.confirm(witnesses.get(turn));
        }
    }

    /** Says whether a number is among the first, or a power of two. */
    private static boolean due(long number, int first) {
        return number <= first || Long.bitCount(number) == 1;
    }
}
