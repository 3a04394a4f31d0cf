package io.basin.report.plots;

import io.basin.api.spi.Work;
import io.basin.core.claim.SublevelSet;
import io.basin.core.dynamics.DecreaseCondition;
import io.basin.core.dynamics.Dynamics;
import io.basin.core.export.Discrepancy;
import io.basin.core.kernel.Expansion;
import io.basin.core.numerics.Indices;
import io.basin.core.numerics.Jets;
import io.basin.core.numerics.Loops;
import io.basin.core.numerics.Points;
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
    record Change(DecreaseCondition condition, Jets jets) {
        /** Returns V's rate of change along the field, raised by this many standard deviations. */
        double[] raised(double beta) {
            double[] raised = new double[condition.size()];
            Arrays.setAll(raised, i -> condition.rise(i, jets.gradient(i), beta));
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

    private Points scaled(Points states) {
        Points scaled = Points.zeros(states.dimension(), states.size());
        for (int k = 0; k < states.dimension(); k++) {
            for (int i = 0; i < scaled.axis(k).length; i++) {
                scaled.axis(k)[i] = scene.scaling().toScaled(k, states.get(i, k));
            }
        }
        return scaled;
    }

    private Points unscaled(Points rates) {
        for (int k = 0; k < rates.dimension(); k++) {
            Loops.scale(scene.scaling().scale().get(k), rates.axis(k));
        }
        return rates;
    }

    Points flow(Points states) {
        return unscaled(field.values(scaled(states), work));
    }

    Points deviations(Points states) {
        return unscaled(field.deviations(scaled(states), work));
    }

    double[] values(Points states) {
        return function.orElseThrow().values(scaled(states), work);
    }

    /**
     * Returns V where a state may be in the region, and infinity elsewhere. It is raised by what its rounding may differ
     * by, so a state that is at most a level here is so for the model too.
     */
    double[] heights(Points states) {
        SublevelSet set = scene.region().orElseThrow().set();
        Points scaled = scaled(states);
        int[] covered = Indices.where(states.size(), i -> set.shape().mayHold(scaled.point(i)));
        double[] values = function.orElseThrow().values(scaled.select(covered), work);
        double[] heights = new double[states.size()];
        Arrays.fill(heights, Double.POSITIVE_INFINITY);
        for (int c = 0; c < covered.length; c++) {
            heights[covered[c]] = values[c] + margin;
        }
        return heights;
    }

    Change change(Points states) {
        Points scaled = scaled(states);
        return new Change(
                DecreaseCondition.at(scaled, field, work),
                function.orElseThrow().jets(scaled, work));
    }
}
