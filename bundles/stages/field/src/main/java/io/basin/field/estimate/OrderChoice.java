package io.basin.field.estimate;

import io.basin.api.Orders;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.OptionalInt;
import java.util.stream.IntStream;

/**
 * Finds how many states each column stands for. A further state always fits a precise sensor's noise a little better, so it
 * is taken only if it also forecasts the motion better.
 */
public final class OrderChoice {
    /** Where the lower order leaves out this share of the log, it is enough to forecast as well and leave out a small part of that. */
    private static final double OFTEN_DISTURBED = 0.02;

    private static final double SMALL_PART = 0.25;

    /** No more states are tried, since a fit in one kernel grows too dear. */
    private static final int MOST_STATES = 5;

    private OrderChoice() {}

    /** Raises the order of the column that is forecast worst, for as long as that helps, and returns the last sketch. */
    public static Estimate of(Estimate first, Estimator estimator) {
        Estimate best = first;
        while (best.variables().states() < MOST_STATES
                && !first.timeline().recording().isMap()) {
            List<Forecasts> forecasts = Forecasts.of(best);
            Forecasts own = Collections.max(forecasts, Comparator.comparingDouble(Forecasts::unexplained));
            int column = forecasts.indexOf(own);
            if (best.variables().orders().get(column) >= Orders.HIGHEST
                    || !(own.noise() < needed(own) || isOftenDisturbed(best))) {
                break;
            }
            Estimate raised = estimator.raised(best, column);
            if (isBetter(raised, best, column)) {
                best = estimator.withSensorsOf(best, raised);
            }
            if (!isBetter(raised, best, column)) {
                break;
            }
            best = raised;
        }
        return best;
    }

    private static double needed(Forecasts lower) {
        return Math.min(Forecasts.BETTER * lower.error(), lower.error() - Forecasts.MATERIAL * lower.movement());
    }

    private static boolean isOftenDisturbed(Estimate sketch) {
        return sketch.disturbedShare() > OFTEN_DISTURBED;
    }

    private static boolean isBetter(Estimate raised, Estimate lower, int column) {
        Forecasts own = Forecasts.of(lower).get(column);
        double error = Forecasts.of(raised).get(column).error();
        return error < needed(own)
                || (isOftenDisturbed(lower)
                        && raised.disturbedShare() < SMALL_PART * lower.disturbedShare()
                        && Forecasts.BETTER * error < own.error());
    }

    /** Returns a column with which one more state makes a sketch's readings clearly likelier, as a sensor's lag does, with no random force. */
    public static OptionalInt lagging(Estimate sketch, Estimator estimator) {
        PhaseVariables variables = sketch.variables();
        return IntStream.range(0, variables.states() < MOST_STATES ? variables.columns() : 0)
                .filter(column -> variables.orders().get(column) < Orders.HIGHEST)
                .filter(column -> {
                    Estimate raised = estimator.raised(sketch, column);
                    return raised.logLikelihood() > sketch.logLikelihood() + Estimator.CLEAR_GAIN
                            && !raised.needsProcessNoise();
                })
                .findFirst();
    }
}
