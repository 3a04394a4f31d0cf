package io.basin.core.dynamics;

import io.basin.api.Box;
import io.basin.api.Vector;
import io.basin.core.numerics.Jets;
import io.basin.core.numerics.Loops;
import io.basin.core.numerics.Points;
import io.basin.core.numerics.SmallMatrix;
import io.basin.core.numerics.Sobol;
import io.basin.core.space.Scaling;
import io.basin.expression.Equations;
import io.basin.expression.Scope;
import java.util.List;
import java.util.function.BinaryOperator;
import java.util.stream.IntStream;

/**
 * A learned plant under a sampled controller, as the map over one period: classical Runge–Kutta steps of the plant's states,
 * and one step of the controller's, which follow them.
 */
final class SampledLoop implements Dynamics {
    /** A step times the fastest rate is at most this, at which it errs by 2e-5 of the state. */
    private static final double STEP = 0.3;

    private static final int MOST_STEPS = 128;
    private static final int TRIAL_STATES = 64;

    /** The plant's field, of its states now, all the states at the period's start, and the time since. */
    private final ClosedLoop loop;

    private final Equations controller;
    private final Scaling scaling;
    private final double period;
    private final double delay;
    private final int d;
    private final int n;
    private final int steps;

    /** Takes a fit of the scaled states and inputs, the controller's formulas, and the longest time by which the inputs may act late. */
    SampledLoop(Dynamics open, Scope laws, List<String> inputs, Scaling scaling, Scaling inputScaling, double delay) {
        this.d = open.dimension();
        this.n = scaling.scale().size();
        this.loop = new ClosedLoop(
                open,
                laws.during(inputs, d),
                scaling.part(0, d).and(scaling).and(Scaling.identity(1)),
                inputScaling,
                0);
        this.controller = laws.nextStates();
        this.scaling = scaling;
        this.period = laws.period().orElseThrow();
        this.delay = delay;
        this.steps = (int) Math.min(MOST_STEPS, 1 + Math.floor(period * fastestRate() / STEP));
    }

    /** √‖J²‖ bounds the eigenvalues of J, and depends less on the states' units than ‖J‖ does. */
    private double fastestRate() {
        Points trial = Sobol.in(new Box(Vector.of(n, k -> -0.5), Vector.of(n, k -> 0.5)), TRIAL_STATES);
        List<Jets> jets = loop.jets(arguments(trial, trial, 0));
        return IntStream.range(0, TRIAL_STATES)
                .mapToObj(i -> SmallMatrix.ofRows(Jets.jacobian(jets, i)))
                .mapToDouble(slope -> Math.sqrt(slope.times(slope).norm()))
                .filter(Double::isFinite)
                .reduce(0, Math::max);
    }

    @Override
    public int dimension() {
        return n;
    }

    @Override
    public boolean isMap() {
        return true;
    }

    private Points arguments(Points now, Points sampled, double time) {
        return now.firstAxes(d).withAxes(sampled).withAxes(Points.filled(1, now.size(), time));
    }

    /** Returns some quantities after a period, of which the first are the plant's states, given the rate of all at the loop's arguments. */
    private Points integrated(Points start, Points sampled, BinaryOperator<Points> rate) {
        double h = period / steps;
        Points y = start;
        for (int step = 0; step < steps; step++) {
            Points stage = y;
            Points end = y;
            for (int s = 0; s < 4; s++) {
                Points slope = rate.apply(stage, arguments(stage, sampled, h * (step + Math.ceil(s / 2.0) / 2)));
                end = ahead(end, s == 0 || s == 3 ? h / 6 : h / 3, slope);
                stage = ahead(y, s < 2 ? h / 2 : h, slope);
            }
            y = end;
        }
        return y;
    }

    private static Points ahead(Points from, double time, Points rates) {
        return Points.of(
                from.size(),
                from.dimension(),
                (i, k) -> from.get(i, k) + time * (k < rates.dimension() ? rates.get(i, k) : 0));
    }

    @Override
    public Points values(Points block) {
        return steps(block, block);
    }

    /** Returns the step from some states, if the controller samples others. */
    private Points steps(Points block, Points sampled) {
        Points plant = integrated(block.firstAxes(d), sampled, (y, at) -> loop.values(at));
        double[][] next = controller.values(scaling.toUser(sampled).axes());
        return Points.of(
                block.size(),
                n,
                (i, k) -> (k < d ? plant.get(i, k) : scaling.toScaled(k, next[k - d][i])) - block.get(i, k));
    }

    /** The sensitivities S = ∂x/∂x₀ follow the plant's states, by rows. */
    @Override
    public List<Jets> jets(Points block) {
        int size = block.size();
        Points ends = integrated(
                block.firstAxes(d).withAxes(Points.of(size, d * n, (i, e) -> e / n == e % n ? 1 : 0)),
                block,
                (y, at) -> {
                    List<Jets> f = loop.jets(at, d + n);
                    return Points.byAxis(d, k -> f.get(k).values()).withAxes(Points.byAxis(d * n, e -> {
                        Points slopes = f.get(e / n).gradients();
                        double[] rate = slopes.axis(d + e % n).clone();
                        for (int l = 0; l < d; l++) {
                            Loops.addProduct(1, slopes.axis(l), y.axis(d + l * n + e % n), rate);
                        }
                        return rate;
                    }));
                });
        double[][][] next = controller.jets(scaling.toUser(block).axes());
        return IntStream.range(0, n)
                .mapToObj(k -> new Jets(
                        Points.of(
                                size,
                                n,
                                (i, l) -> (k < d
                                                ? ends.get(i, d + k * n + l)
                                                : next[k - d][l][i]
                                                        * scaling.scale().get(l)
                                                        / scaling.scale().get(k))
                                        - (k == l ? 1 : 0)),
                        Vector.of(
                                        size,
                                        i -> (k < d ? ends.get(i, k) : scaling.toScaled(k, next[k - d][n][i]))
                                                - block.get(i, k))
                                .toArray()))
                .toList();
    }

    /**
     * The error in component l of the field moves state k by at most cₖₗ, where C' = M C + diag(s), and M is the Jacobian with
     * absolute values off its diagonal. Those moves go together, and by Cauchy and Schwarz sₖ² = Σₗ cₖₗ Σⱼ cⱼₗ covers them as if
     * they were independent. A late input is the law's value at an earlier state, and what that changes is a misfit.
     */
    @Override
    public Points deviations(Points block) {
        int size = block.size();
        Points ends = integrated(block.firstAxes(d).withAxes(Points.zeros(d * d, size)), block, (y, at) -> {
            List<Jets> f = loop.jets(at);
            Points s = loop.deviations(at);
            return Points.byAxis(d, k -> f.get(k).values()).withAxes(Points.of(size, d * d, (i, e) -> {
                int k = e / d;
                double rate = k == e % d ? s.get(i, k) : 0;
                for (int j = 0; j < d; j++) {
                    double slope = f.get(k).gradients().get(i, j);
                    rate += (j == k ? slope : Math.abs(slope)) * y.get(i, d + j * d + e % d);
                }
                return rate;
            }));
        });
        Points prompt = delay == 0 ? block : values(block);
        Points late = delay == 0 ? block : steps(block, ahead(block, -delay, loop.values(arguments(block, block, 0))));
        return Points.of(size, n, (i, k) -> {
            double variance = 0;
            for (int e = 0; k < d && e < d * d; e++) {
                variance += ends.get(i, d + k * d + e % d) * ends.get(i, d + e);
            }
            return Math.sqrt(Math.max(0, variance))
                    + ErrorTerms.SHARE_OF_MISFIT * Math.abs(late.get(i, k) - prompt.get(i, k));
        });
    }

    /** Returns the field's errors halfway through the period, times the period. */
    @Override
    public List<ComponentError> errors() {
        return loop.errors().stream()
                .map(error -> new ComponentError(
                        error.component(),
                        error.basis()
                                .times(period)
                                .after(block -> arguments(ahead(block, 0.5, values(block)), block, period / 2)),
                        period * period * error.floor(),
                        period * error.noise(),
                        error.degreesOfFreedom()))
                .toList();
    }
}
