package io.basin.report.plots;

import io.basin.api.ClearingTime;
import io.basin.api.Equilibrium;
import io.basin.api.Vector;
import io.basin.core.claim.Outcome;
import io.basin.core.claim.Violation;
import io.basin.core.data.KnownField;
import io.basin.core.numerics.Points;
import io.basin.core.space.Scaling;
import io.basin.core.text.Wording;
import io.basin.files.figure.Curve;
import io.basin.files.figure.Layer;
import io.basin.files.figure.Style;
import io.basin.report.geometry.Slice;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;

/**
 * The single states that a picture marks.
 *
 * @param equilibria those that the data reach or surround
 * @param guessed those of them that are far from any sample
 * @param limit what stops the region from being larger, or from being there at all
 * @param settles whether the analysis was around a stable equilibrium
 * @param faults those whose paths are drawn
 * @param weakest with three states or more, rest and then the nearest state of the region's edge
 */
public record Landmarks(
        List<Equilibrium> equilibria,
        List<Equilibrium> guessed,
        Optional<Violation> limit,
        boolean settles,
        List<ClearingTime> faults,
        List<Vector> weakest) {
    /** A state this near to a slice, in units of the frame, is drawn as if it were in it. */
    private static final double IN_SLICE = 0.01;

    static Landmarks of(Outcome outcome, KnownField data, List<ClearingTime> faults) {
        Scaling scaling = data.scaling();
        UnaryOperator<Equilibrium> toUser =
                scaled -> new Equilibrium(scaling.toUser(scaled.state()), scaled.eigenvalues());
        return new Landmarks(
                outcome.equilibria().stream().map(toUser).toList(),
                outcome.equilibria().stream()
                        .filter(each -> !data.support().covers(each.state().toArray()))
                        .map(toUser)
                        .toList(),
                outcome.limit()
                        .map(v -> new Violation(
                                scaling.toUser(v.state()), v.low(), v.high(), v.cause(), v.fatal(), v.objection())),
                outcome.rest().isPresent() && outcome.rest().get().type() == Equilibrium.Type.STABLE,
                faults.stream().filter(fault -> fault.path().rows() > 1).toList(),
                outcome
                        .region()
                        .filter(any -> outcome.states().size() > 2)
                        .map(region -> List.of(
                                outcome.rest().orElseThrow().state(),
                                Vector.of(
                                        outcome.states().size(),
                                        k -> outcome.rest()
                                                        .orElseThrow()
                                                        .state()
                                                        .get(k)
                                                + region.outer().nearest().get(k))))
                        .orElse(List.of())
                        .stream()
                        .map(scaling::toUser)
                        .toList());
    }

    List<Layer> layers(Scene scene, Slice slice) {
        List<Layer> layers = new ArrayList<>();
        faults.forEach(fault -> layers.add(new Layer(
                Style.DOUBTED,
                "Path during the fault " + Wording.values(fault.fault()) + (slice.isPartial() ? " (projected)" : ""),
                slice.shadow(Points.of(fault.path())))));
        if (!weakest.isEmpty()) {
            layers.add(new Layer(
                    Style.WEAKEST,
                    "The weakest direction, up to the edge (projected)",
                    slice.shadow(Points.of(
                            scene.states().size(),
                            weakest.stream().map(Vector::toArray).toList()))));
        }
        layers.add(limit(scene, slice));
        layers.add(equilibria(scene, slice, Equilibrium.Type.STABLE, Style.STABLE, "Stable equilibrium"));
        layers.add(equilibria(scene, slice, Equilibrium.Type.SADDLE, Style.SADDLE, "Saddle"));
        layers.add(equilibria(scene, slice, Equilibrium.Type.REPELLING, Style.REPELLING, "Repelling equilibrium"));
        return layers;
    }

    private Layer equilibria(Scene scene, Slice slice, Equilibrium.Type type, Style style, String name) {
        List<Curve> marks = new ArrayList<>();
        for (Equilibrium equilibrium : equilibria) {
            if (equilibrium.type() == type && isIn(scene, slice, equilibrium.state())) {
                marks.add(slice.shadow(Points.single(equilibrium.state().toArray())));
            }
        }
        return new Layer(
                style,
                name + (guessed.stream().anyMatch(each -> each.type() == type) ? " (in the grey, only a guess)" : ""),
                marks);
    }

    Layer limit(Scene scene, Slice slice) {
        if (limit.isEmpty()) {
            return new Layer(Style.LIMIT, "", List.of());
        }
        Vector state = limit.get().state();
        String cause = limit.get().objection().isPresent()
                ? "data that contradict the fit"
                : switch (limit.get().cause()) {
                    case DATA -> "the data end";
                    case NOISE -> "too much noise";
                    case WALL -> "a wall of the box";
                    case LIMIT -> "a limit";
                    case FLOW -> "V stops falling";
                };
        return new Layer(
                Style.LIMIT,
                (scene.region().isPresent() ? "What limits the region: " : "What prevents a region: ")
                        + cause
                        + (isIn(scene, slice, state) ? "" : " (off this slice)"),
                slice.shadow(Points.single(state.toArray())));
    }

    private static boolean isIn(Scene scene, Slice slice, Vector state) {
        return slice.distances(Points.single(state.toArray()), scene.frame())[0] <= IN_SLICE;
    }
}
