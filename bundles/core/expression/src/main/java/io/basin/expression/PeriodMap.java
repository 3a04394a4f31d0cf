package io.basin.expression;

import io.basin.api.Box;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/**
 * The states after one period, as formulas in those at its start: classical Runge–Kutta steps, written out. Held values and a controller's
 * states stay what they were at the start.
 */
final class PeriodMap {
    private static final int MOST_STEPS = 128;

    /** Steps are doubled until that changes nine in ten trial states by less than this share of the domain. */
    private static final double SETTLED = 1e-6;

    /** A jump within the period never settles that far. */
    private static final double TOLERATED = 1e-3;

    private static final int TRIAL_STATES = 100;

    private final SyntaxTree tree;
    private final Algebra algebra;
    private final int period;
    private final int time;

    /** The leaves of the states that flow, and their derivatives. */
    private final int[] states;

    private final int[] rates;

    PeriodMap(SyntaxTree tree, int period, int time, int[] states, int[] rates) {
        this.tree = tree;
        this.algebra = new Algebra(tree);
        this.period = period;
        this.time = time;
        this.states = states;
        this.rates = rates;
    }

    /** Returns some formulas at the start of the period. */
    int[] atStart(int[] formulas) {
        return at(formulas, states, tree.exactly(0));
    }

    /** Returns some formulas at a time within the period, at which the states that flow have these values. */
    int[] at(int[] formulas, int[] values, int when) {
        Map<Integer, Integer> replacements = new HashMap<>(Map.of(time, tree.exactly(0)));
        for (int held : tree.all(Operator.HOLD, formulas).toArray()) {
            replacements.put(held, tree.replaced(tree.node(held).left(), replacements));
        }
        replacements.put(time, when);
        IntStream.range(0, states.length).forEach(k -> replacements.put(states[k], values[k]));
        return tree.replaced(formulas, replacements);
    }

    /** Returns the states that flow, at the start and after each of so many steps. */
    private List<int[]> path(int steps) {
        List<int[]> path = new ArrayList<>(List.of(states));
        for (int step = 0; step < steps; step++) {
            int[] x = path.get(step);
            int[] a = at(rates, x, share(step, steps));
            int[] b = at(rates, ahead(x, share(0.5, steps), a), share(step + 0.5, steps));
            int[] c = at(rates, ahead(x, share(0.5, steps), b), share(step + 0.5, steps));
            int[] d = at(rates, ahead(x, share(1, steps), c), share(step + 1, steps));
            int outer = share(1.0 / 6, steps);
            int inner = share(1.0 / 3, steps);
            path.add(Arrays.stream(ahead(ahead(ahead(ahead(x, outer, a), inner, b), inner, c), outer, d))
                    .map(tree::iterated)
                    .toArray());
        }
        return path;
    }

    private int share(double part, int steps) {
        return algebra.times(tree.exactly(part / steps), period);
    }

    private int[] ahead(int[] x, int duration, int[] slopes) {
        return IntStream.range(0, x.length)
                .map(k -> algebra.plus(x[k], algebra.times(duration, slopes[k])))
                .toArray();
    }

    /** Returns the states that flow, at the end. */
    int[] end(int steps) {
        return path(steps).get(steps);
    }

    /** Returns the most that a formula is during the period. Between steps it may pass its chord by an eighth of its second difference, and twice that is added. */
    int highest(int formula, int steps) {
        List<int[]> path = path(steps);
        int[] values = IntStream.rangeClosed(0, steps)
                .map(step -> at(new int[] {formula}, path.get(step), share(step, steps))[0])
                .toArray();
        int highest = Arrays.stream(values)
                .reduce((a, b) -> tree.apply(Operator.MAX, a, b))
                .orElseThrow();
        int bend = IntStream.range(1, steps)
                .map(j -> algebra.minus(algebra.plus(values[j], values[j]), algebra.plus(values[j - 1], values[j + 1])))
                .reduce(tree.exactly(0), (a, b) -> tree.apply(Operator.MAX, a, b));
        return algebra.plus(highest, algebra.times(tree.exactly(0.25), bend));
    }

    /**
     * Returns how many steps a period needs, if any number does.
     *
     * @param box of all the states, those of a controller too
     * @param usual a value for each other argument
     */
    OptionalInt steps(Box box, Map<Integer, Integer> usual) {
        Random random = new Random(1);
        double[][] trial = IntStream.range(0, box.dimension())
                .mapToObj(k -> random.doubles(TRIAL_STATES)
                        .map(share -> box.lower().get(k) + share * box.width(k))
                        .toArray())
                .toArray(double[][]::new);
        IntFunction<double[][]> ends =
                steps -> tree.equations(Collections.nCopies(trial.length, ""), true, tree.replaced(end(steps), usual))
                        .values(trial);
        double[][] coarse = ends.apply(2);
        for (int steps = 2; steps <= MOST_STEPS; steps *= 2) {
            double[][] fine = ends.apply(2 * steps);
            if (change(coarse, fine, box) < (steps < MOST_STEPS ? SETTLED : TOLERATED)) {
                return OptionalInt.of(steps);
            }
            coarse = fine;
        }
        return OptionalInt.empty();
    }

    /** A state at which the equations are not defined has nothing to settle. */
    private double change(double[][] coarse, double[][] fine, Box box) {
        double[] changes = IntStream.range(0, TRIAL_STATES)
                .mapToDouble(i -> IntStream.range(0, states.length)
                        .mapToDouble(k -> Math.abs(coarse[k][i] - fine[k][i])
                                / box.width(tree.node(states[k]).left()))
                        .max()
                        .orElse(0))
                .filter(Double::isFinite)
                .sorted()
                .toArray();
        return changes.length == 0 ? Double.POSITIVE_INFINITY : changes[changes.length * 9 / 10];
    }
}
