package io.basin.report.plots;

import io.basin.api.Box;
import io.basin.api.spi.Work;
import io.basin.core.claim.SublevelSet;
import io.basin.core.dynamics.DecreaseCondition;
import io.basin.core.dynamics.Dynamics;
import io.basin.core.dynamics.OrbitalDerivative;
import io.basin.core.export.Discrepancy;
import io.basin.core.kernel.Expansion;
import io.basin.core.numerics.Flow;
import io.basin.core.numerics.Indices;
import io.basin.core.numerics.Iteration;
import io.basin.core.numerics.Loops;
import io.basin.core.numerics.Motion;
import io.basin.core.numerics.Points;
import io.basin.core.stage.ReportStage;
import io.basin.files.figure.Curve;
import io.basin.files.figure.Layer;
import io.basin.files.figure.Style;
import io.basin.report.geometry.Contours;
import io.basin.report.geometry.Lattice;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;

/** Evaluates a scene's field and function at the user's states, which it scales just as a model does. */
final class Evaluator {
    /** Limits cost little to evaluate, and an obstacle may be small. */
    private static final int BARRED_SIDE = 160;

    private static final int BARRED_HALVINGS = 4;

    final Scene scene;
    final Work work;
    private final Dynamics field;
    private final Optional<Expansion> function;
    private final double margin;

    /** The test at some states, and V's gradient there. */
    record Change(OrbitalDerivative derivative) {
        /** Returns V's rate of change along the field, raised by this many standard deviations. */
        double[] raised(double beta) {
            double[] raised = new double[derivative.condition().size()];
            Arrays.setAll(raised, i -> derivative.rise(i, beta));
            return raised;
        }

        double[] rates() {
            return raised(0);
        }
    }

    Evaluator(Scene scene, ReportStage.Profiles kernels, Work work) {
        this.scene = scene;
        this.work = work;
        this.field = scene.operating().dynamics(scene.field(), scene.states(), scene.scaling(), kernels.field());
        this.function = scene.function()
                .map(data -> new Expansion(data.function(), data.parts(), kernels.lyapunov(), scene.spline()));
        this.margin = scene.region().isEmpty()
                ? 0
                : scene.spline().isPresent()
                        ? scene.spline().get().rounding()
                        : new Discrepancy(0, 0)
                                .margin(
                                        scene.function().orElseThrow().expansions(),
                                        kernels.lyapunov(),
                                        scene.region().get().set().shape().box());
    }

    private Points scaled(Points states) {
        return scene.scaling().toScaled(states);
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

    /** Returns the motion of the states, in steps of about this share of a box. */
    Motion motion(Box box, double stride) {
        return field.isMap() ? new Iteration(this::flow, box, stride) : new Flow(this::flow, box, stride);
    }

    /** Returns the states of a slice that break a limit. */
    Layer barred(Scene.View view) {
        Function<Curve, double[]> room = points -> Arrays.stream(
                        field.limits().excess(scaled(view.slice().states(points))))
                .map(excess -> -excess)
                .toArray();
        Lattice lattice = view.slice().lattice(scene.frame(), BARRED_SIDE);
        return new Layer(
                Style.BARRED,
                "Breaks " + String.join(" or ", scene.operating().limits()),
                field.limits().isEmpty()
                        ? List.of()
                        : new Contours(lattice, room.apply(lattice.points()), 0).bisected(room, BARRED_HALVINGS));
    }

    Points deviations(Points states) {
        return unscaled(field.deviations(scaled(states), work));
    }

    double[] values(Points states) {
        return scene.proved()
                .map(proved -> proved.values(scaled(states), work))
                .orElseGet(() -> function.orElseThrow().values(scaled(states), work));
    }

    /**
     * Returns V where a state may be in the region, and infinity elsewhere. It is raised by what its rounding may differ
     * by, so a state that is at most a level here is so for the model too.
     */
    double[] heights(Points states) {
        SublevelSet set = scene.region().orElseThrow().set();
        Points scaled = scaled(states);
        int[] covered = Indices.where(states.size(), i -> set.shape().mayHold(scaled.point(i)));
        Points held = scaled.select(covered);
        double[] values =
                set.shape().levels(held, function.orElseThrow().values(held, work), function.orElseThrow(), work);
        double[] heights = new double[states.size()];
        Arrays.fill(heights, Double.POSITIVE_INFINITY);
        for (int c = 0; c < covered.length; c++) {
            heights[covered[c]] = values[c] + margin;
        }
        return heights;
    }

    Change change(Points states) {
        return new Change(DecreaseCondition.at(scaled(states), field, work).of(function.orElseThrow(), work));
    }
}
