package io.basin.lyapunov;

import io.basin.api.Vector;
import io.basin.api.spi.Work;
import io.basin.core.dynamics.DecreaseCondition;
import io.basin.core.dynamics.OrbitalDerivative;
import io.basin.core.stage.LyapunovProblem;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;

/**
 * Solves an equation again, with a p that is largest where the field's error along ∇V is. With weak damping, V can fall only so
 * much in each turn. An even p spends that fall evenly, and the error is not even: a force's error acts most where the speed is highest.
 */
final class NoiseWeighting {
    /** The share of the old p that stays, to cover the error of the interpolation. */
    private static final double KEPT = 0.2;

    /** Near rest the error outgrows any p, and p rises by no more than this. */
    private static final double MOST = 1.5;

    private static final int MOST_ROUNDS = 3;

    private NoiseWeighting() {}

    /** Returns the best of a solution and its successors, for as long as they gain or none has a region. */
    static Solution improve(Solution start, LyapunovProblem problem, FunctionBuilder builder, Work work) {
        Rate even = start.equation().rate();
        DecreaseCondition sites =
                DecreaseCondition.at(start.points(), problem.field().dynamics(), work);
        Solution last = start;
        for (int round = 0; round < MOST_ROUNDS; round++) {
            OrbitalDerivative derivative = sites.of(last.attempt().function(), work);
            Map<Vector, Double> rates = new HashMap<>();
            for (int i = 0; i < sites.size(); i++) {
                double[] x = sites.states().point(i);
                double fall = -derivative.rise(i, 0);
                double share = fall > 0
                        ? Math.min(MOST, last.attempt().assessment().beta() * derivative.spread(i) / fall)
                        : MOST;
                rates.put(
                        Vector.of(x),
                        share * last.equation().rate().p().applyAsDouble(x)
                                + KEPT * even.p().applyAsDouble(x));
            }
            Rate rate = new Rate(even.name() + ", weighted by the noise", x -> rates.getOrDefault(Vector.of(x), 0.0));
            Optional<Solution> next = builder.solve(start.equation().with(rate), start.sites(), start.radius());
            if (next.isEmpty() || (last.merit() > 0 && !(next.get().merit() > last.merit()))) {
                break;
            }
            last = next.get();
        }
        return last.merit() > 0 ? last : start;
    }
}
