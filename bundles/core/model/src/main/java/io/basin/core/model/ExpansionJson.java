package io.basin.core.model;

import io.basin.api.Matrix;
import io.basin.api.Vector;
import io.basin.api.spi.KernelExpansion;
import io.basin.api.spi.KernelGroup;
import io.basin.api.spi.LearnedComponent;
import io.basin.api.spi.Polynomial;
import io.basin.api.spi.Uncertainty;
import io.basin.core.kernel.Features;
import java.util.List;
import java.util.stream.IntStream;

/** Kernel expansions and their errors, as a model file has them. */
final class ExpansionJson {
    private ExpansionJson() {}

    static Json of(KernelExpansion u) {
        Json json = new Json()
                .with("radii", u.radii())
                .with("constant", u.trend().constant())
                .with("linear", u.trend().linear())
                .with("quadratic", u.trend().quadratic())
                .with("centres", u.centres())
                .with("weights", u.weights())
                .with("dipoles", u.dipoles());
        return u.isGrouped() ? json.with("groups", groups(u.groups())) : json;
    }

    static KernelExpansion expansion(JsonValue json) {
        Vector radii = json.get("radii").vector();
        int d = radii.size();
        return new KernelExpansion(
                radii,
                json.get("centres").matrix(d, false),
                json.get("weights").vector(),
                json.get("dipoles").matrix(d, false),
                new Polynomial(
                        json.get("constant").number(),
                        json.get("linear").vector(),
                        json.get("quadratic").matrix(d, false)),
                groups(json));
    }

    static Json of(LearnedComponent component) {
        Uncertainty error = component.uncertainty();
        return new Json()
                .with("lambda", component.lambda())
                .with("noise", component.noise())
                .with("residualDegreesOfFreedom", component.residualDegreesOfFreedom())
                .with("mean", of(component.mean()))
                .with(
                        "uncertainty",
                        (component.mean().isGrouped() ? new Json().with("groups", groups(error.groups())) : new Json())
                                .with("radii", error.radii())
                                .with("floor", error.floor())
                                .with("centres", error.centres())
                                .with(
                                        "factor",
                                        IntStream.range(0, error.factor().rows())
                                                .mapToObj(i -> Vector.of(Features.withoutTrailingZeros(
                                                        error.factor().row(i))))
                                                .toList()));
    }

    static LearnedComponent component(JsonValue json) {
        JsonValue error = json.get("uncertainty");
        Vector radii = error.get("radii").vector();
        Matrix centres = error.get("centres").matrix(radii.size(), false);
        return new LearnedComponent(
                expansion(json.get("mean")),
                new Uncertainty(
                        radii,
                        centres,
                        error.get("factor").matrix(1 + radii.size() + centres.rows(), true),
                        error.get("floor").number(),
                        groups(error)),
                json.get("lambda").number(),
                json.get("noise").number(),
                json.get("residualDegreesOfFreedom").number());
    }

    private static List<Json> groups(List<KernelGroup> groups) {
        return groups.stream()
                .map(group -> new Json()
                        .with("axes", group.axes())
                        .with("radii", group.radii())
                        .with("centres", group.centres()))
                .toList();
    }

    private static List<KernelGroup> groups(JsonValue json) {
        return json.find("groups")
                .map(list -> list.elements().stream()
                        .map(group -> new KernelGroup(
                                group.get("axes").elements().stream()
                                        .map(JsonValue::integer)
                                        .toList(),
                                group.get("radii").vector(),
                                group.get("centres").integer()))
                        .toList())
                .orElseGet(() -> List.of(KernelGroup.whole(
                        json.get("radii").vector(),
                        json.get("centres").elements().size())));
    }
}
