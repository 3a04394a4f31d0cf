package io.basin.report.page;

import io.basin.api.Box;
import io.basin.api.Range;
import io.basin.api.Vector;
import io.basin.api.spi.KernelExpansion;
import io.basin.api.spi.KernelGroup;
import io.basin.api.spi.LearnedComponent;
import io.basin.api.spi.RadialProfile;
import io.basin.core.claim.ProvedFunction;
import io.basin.core.claim.SublevelSet;
import io.basin.core.dynamics.FieldModel;
import io.basin.core.dynamics.Instructions;
import io.basin.core.export.Discrepancy;
import io.basin.core.model.Json;
import io.basin.core.model.RegionJson;
import io.basin.core.numerics.Boxes;
import io.basin.core.numerics.Points;
import io.basin.core.numerics.Sobol;
import io.basin.core.space.State;
import io.basin.core.stage.ReportStage;
import io.basin.report.geometry.Slice;
import io.basin.report.plots.Scene;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Base64;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Function;

/**
 * What the page's scripts need to answer for a state, as model.js reads it.
 *
 * @param json the text of the script element
 * @param labels the states' names and units
 * @param slices the names of each slice's axes
 */
public record PageModel(String json, List<String> labels, List<String> slices) {
    /** Numbers of the expansions. They take 2.1 MB, which leaves the figures their share of a page of 5 MB. */
    private static final int MOST_NUMBERS = 200_000;

    /** A table reaches this much further than the frame needs, since a trajectory's last step ends beyond it. */
    private static final double OVERSHOOT = 1.1;

    private static final int FRAME_NODES = 1000;

    /** Returns the model, unless it is too large for a page. */
    public static Optional<PageModel> of(Scene scene, ReportStage.Profiles kernels) {
        List<KernelExpansion> field = new ArrayList<>();
        for (LearnedComponent component : scene.field().components()) {
            field.add(component.mean());
        }
        List<KernelExpansion> function =
                scene.function().isPresent() && scene.spline().isEmpty()
                        ? scene.function().get().expansions()
                        : List.of();
        if (numbers(field)
                        + numbers(function)
                        + scene.spline()
                                .map(spline -> spline.coefficients().size())
                                .orElse(0)
                > MOST_NUMBERS) {
            return Optional.empty();
        }
        Box frame = scene.scaling().toScaled(scene.frame());
        ProfileTable table = table(kernels.lyapunov(), function, frame);
        List<String> labels = new ArrayList<>();
        for (State state : scene.states()) {
            labels.add(Scene.label(state));
        }
        List<String> names = new ArrayList<>();
        List<Vector> axes = new ArrayList<>();
        for (Scene.View view : scene.views()) {
            Slice slice = view.slice();
            names.add(slice.isLine() ? "" : scene.name(slice.across()) + " and " + scene.name(slice.up()));
            axes.add(slice.isLine() ? Vector.of(slice.across()) : Vector.of(slice.across(), slice.up()));
        }
        Json program = program(scene.operating().program(scene.field(), scene.states()));
        Json json = new Json()
                .with("labels", labels)
                .with("origin", scene.scaling().origin())
                .with("scale", scene.scaling().scale())
                .with("lower", scene.frame().lower())
                .with("upper", scene.frame().upper())
                .with("anchor", scene.views().get(0).slice().anchor())
                .with("slices", axes)
                .with(
                        "turns",
                        scene.states().stream()
                                .map(state -> state.angle().map(angle -> Vector.of(angle.seam(), angle.period())))
                                .toList())
                .with("walls", List.of(scene.walls().lower(), scene.walls().upper()))
                .with(
                        "equilibria",
                        scene.landmarks().equilibria().stream()
                                .map(each -> new Json()
                                        .with("state", each.state())
                                        .with("type", each.type().name().toLowerCase(Locale.ROOT)))
                                .toList())
                .with(
                        "limits",
                        program(scene.operating().programOfLimits(scene.field(), scene.states()))
                                .with("names", scene.operating().limits()))
                .with("discrete", scene.operating().discrete())
                .with(
                        "field",
                        scene.field() instanceof FieldModel.Formulas
                                ? program
                                : expansions(field, table(kernels.field(), field, withInputs(scene)))
                                        .with(
                                                "inputs",
                                                program.with(
                                                                "origin",
                                                                scene.operating()
                                                                        .inputScaling()
                                                                        .origin())
                                                        .with(
                                                                "scale",
                                                                scene.operating()
                                                                        .inputScaling()
                                                                        .scale())))
                .with("lyapunov", expansions(function, table))
                .with(
                        "spline",
                        scene.spline()
                                .map(spline -> packed(spline.coefficients().toArray())))
                .with("outsideFloor", scene.proved().map(ProvedFunction::floor));
        if (scene.region().isPresent()) {
            SublevelSet set = scene.region().get().set();
            json.with(
                    "region",
                    region(
                            set,
                            scene.spline().isPresent()
                                    ? scene.spline().get().rounding()
                                    : table.discrepancy()
                                            .margin(
                                                    function,
                                                    kernels.lyapunov(),
                                                    set.shape().box())));
        }
        return Optional.of(new PageModel(json.embedded(), labels, names));
    }

    /** Returns the scaled frame, with a side for each input that holds the logged values and those that it takes in the frame. */
    private static Box withInputs(Scene scene) {
        Points inputs = scene.operating()
                .inputsAt(
                        Sobol.in(scene.frame(), FRAME_NODES).concat(Sobol.onWalls(scene.frame(), FRAME_NODES / 4)),
                        scene.field(),
                        scene.states());
        return Boxes.with(
                Boxes.firstAxes(
                        scene.scaling().toScaled(scene.frame()),
                        scene.field().components().size()),
                Arrays.stream(inputs.axes())
                        .map(values -> Arrays.stream(values)
                                .filter(Double::isFinite)
                                .map(Math::abs)
                                .reduce(1, Math::max))
                        .map(most -> new Range(-most, most))
                        .toList());
    }

    private static long numbers(List<KernelExpansion> expansions) {
        long numbers = 0;
        for (KernelExpansion u : expansions) {
            for (KernelGroup group : u.groups()) {
                numbers += group.centres()
                        * (1L + group.axes().size() * (u.dipoles().rows() > 0 ? 2L : 1L));
            }
            numbers += (long) u.dimension() * u.dimension();
        }
        return numbers;
    }

    private static ProfileTable table(RadialProfile kernel, List<KernelExpansion> expansions, Box frame) {
        double reach = 0;
        for (KernelExpansion u : expansions) {
            reach = Math.max(reach, Discrepancy.reach(u, frame));
        }
        return ProfileTable.of(kernel, reach > 0 ? OVERSHOOT * reach : 1);
    }

    private static Json expansions(List<KernelExpansion> expansions, ProfileTable table) {
        List<Json> parts = new ArrayList<>();
        for (KernelExpansion u : expansions) {
            parts.add(new Json()
                    .with("groups", groups(u))
                    .with("constant", u.trend().constant())
                    .with("linear", u.trend().linear())
                    .with("quadratic", u.trend().quadratic()));
        }
        return new Json().with("kernel", table.json()).with("expansions", parts);
    }

    private static Json region(SublevelSet set, double margin) {
        // JSON has no NaN, and a margin that is not known must admit nothing.
        return RegionJson.of(set).with("margin", Double.isFinite(margin) ? margin : Double.MAX_VALUE);
    }

    private static List<Json> groups(KernelExpansion u) {
        List<Json> groups = new ArrayList<>();
        int first = 0;
        for (KernelGroup group : u.groups()) {
            int from = first;
            Function<Vector, String> own =
                    all -> packed(all.stream().skip(from).limit(group.centres()).toArray());
            groups.add(new Json()
                    .with("axes", group.axes())
                    .with("radii", group.radii())
                    .with("weights", own.apply(u.weights()))
                    .with(
                            "centres",
                            group.axes().stream()
                                    .map(u.centres()::column)
                                    .map(own)
                                    .toList())
                    .with(
                            "dipoles",
                            group.axes().stream()
                                    .map(u.dipoles()::column)
                                    .map(own)
                                    .toList()));
            first += group.centres();
        }
        return groups;
    }

    /** Returns numbers as Base64 of their bits, which is exact, and both shorter and quicker than their digits. */
    static String packed(double[] numbers) {
        ByteBuffer bytes = ByteBuffer.allocate(Double.BYTES * numbers.length);
        bytes.asDoubleBuffer().put(numbers);
        return Base64.getEncoder().encodeToString(bytes.array());
    }

    private static Json program(Instructions program) {
        Json json = new Json()
                .with(
                        "operations",
                        program.steps().stream()
                                // As text, since JSON has no infinity.
                                .map(step ->
                                        List.of(step.operator(), step.operands(), Double.toString(step.constant())))
                                .toList())
                .with("outputs", program.outputs());
        program.sampling()
                .ifPresent(sampling -> json.with("period", sampling.period()).with("next", program(sampling.next())));
        return json;
    }
}
