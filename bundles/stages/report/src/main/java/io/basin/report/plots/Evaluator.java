package io.basin.report.plots;

import io.basin.api.spi.Work;
import io.basin.core.claim.SublevelSet;
import io.basin.core.dynamics.DecreaseCondition;
import io.basin.core.dynamics.Dynamics;
import io.basin.core.export.Discrepancy;
import io.basin.core.kernel.Expansion;
import io.basin.core.numerics.Loops;
import io.basin.core.numerics.PointSets;
import io.basin.core.stage.ReportStage;
import java.util.Arrays;
import java.util.Optional;

/** Evaluates a scene's field and function at the user's states, which it scales just as a model does. */
final class Evaluator {
    final Scene scene;
    final Work work;
    private final Dynamics field;
    private final Optional<Expansion> function;
    private final double margin;

    /** The test at some states, and V's gradient there. */
    @SuppressWarnings("ArrayRecordComponent") // Bulk data, which is never compared.
    record Change(DecreaseCondition condition, double[][] jets) {
        /** Returns V's rate of change along the field, raised by this many standard deviations. */
        double[] raised(double beta) {
            double[] raised = new double[condition.size()];
            Arrays.setAll(raised, i -> condition.rise(i, PointSets.point(jets, i), beta));
            return raised;
        }

        double[] rates() {
            return raised(0);
        }
    }

    Evaluator(Scene scene, ReportStage.Profiles kernels, Work work) {
        this.scene = scene;
        this.work = work;
        this.field = scene.field().dynamics(scene.scaling(), kernels.field());
        this.function = scene.function().map(data -> new Expansion(data, kernels.lyapunov()));
        this.margin = scene.region().isEmpty()
                ? 0
                : new Discrepancy(0, 0)
                        .margin(
                                scene.function().orElseThrow(),
                                kernels.lyapunov(),
                                scene.region().get().set().shape().box());
    }

    private double[][] scaled(double[][] states) {
        double[][] scaled = new double[states.length][PointSets.size(states)];
        for (int k = 0; k < states.length; k++) {
            for (int i = 0; i < scaled[k].length; i++) {
                scaled[k][i] = scene.scaling().toScaled(k, states[k][i]);
            }
        }
        return scaled;
    }

    private double[][] unscaled(double[][] rates) {
        for (int k = 0; k < rates.length; k++) {
            Loops.scale(scene.scaling().scale().get(k), rates[k]);
        }
        return rates;
    }

    double[][] flow(double[][] states) {
        return unscaled(field.values(scaled(states), work));
    }

    double[][] deviations(double[][] states) {
        return unscaled(field.deviations(scaled(states), work));
    }

    double[] values(double[][] states) {
        return function.orElseThrow().values(scaled(states), work);
    }

    /**
     * Returns V where a state may be in the region, and infinity elsewhere. It is raised by what its rounding may differ
     * by, so a state that is at most a level here is so for the model too.
     */
    double[] heights(double[][] states) {
        SublevelSet set = scene.region().orElseThrow().set();
        double[][] scaled = scaled(states);
        int[] covered = PointSets.where(PointSets.size(states), i -> set.shape().mayHold(PointSets.point(scaled, i)));
        double[] values = function.orElseThrow().values(PointSets.select(scaled, covered), work);
        double[] heights = new double[PointSets.size(states)];
        Arrays.fill(heights, Double.POSITIVE_INFINITY);
        for (int c = 0; c < covered.length; c++) {
            heights[covered[c]] = values[c] + margin;
        }
        return heights;
    }

    Change change(double[][] states) {
        double[][] scaled = scaled(states);
        return new Change(
                DecreaseCondition.at(scaled, field, work),
                function.orElseThrow().jets(scaled, work));
    }
}
