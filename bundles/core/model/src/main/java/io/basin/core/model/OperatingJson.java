package io.basin.core.model;

import io.basin.api.InvalidInputException;
import io.basin.api.ParameterSet;
import io.basin.api.Range;
import io.basin.core.dynamics.Operating;
import io.basin.core.dynamics.RangeGrid;
import io.basin.core.space.Angle;
import io.basin.core.space.Scaling;
import io.basin.core.space.State;
import java.util.List;

/** What a claim is for, as {@code model.json} and {@code result.json} both have it. */
public final class OperatingJson {
    private static final String MAP = "map";
    private static final String FITTED = "fitted";

    private OperatingJson() {}

    public static Json of(Operating operating) {
        Json json = new Json()
                .with("system", operating.discrete() ? MAP : "flow")
                .with("inputs", operating.inputs())
                .with("inputOrigin", operating.inputScaling().origin())
                .with("inputScale", operating.inputScaling().scale())
                .with("values", Json.of(operating.values()))
                .with(
                        "ranges",
                        operating.ranges().axes().stream()
                                .map(axis -> new Json()
                                        .with("name", axis.name())
                                        .with("low", axis.range().low())
                                        .with("high", axis.range().high())
                                        .with("tried", axis.values()))
                                .toList())
                .with("feedback", operating.feedback())
                .with("limits", operating.limits());
        operating.fitted().ifPresent(set -> json.with(FITTED, of(set)));
        return json;
    }

    public static Json of(ParameterSet set) {
        return new Json()
                .with("names", set.names())
                .with("values", set.values())
                .with(
                        "logarithmic",
                        set.names().stream()
                                .filter(name ->
                                        set.logarithmic().get(set.names().indexOf(name)))
                                .toList())
                .with("factor", set.factor())
                .with("radius", set.radius());
    }

    public static ParameterSet fitted(JsonValue json) {
        List<String> names = json.get("names").lines();
        return new ParameterSet(
                names,
                json.get("values").vector(),
                names.stream().map(json.get("logarithmic").lines()::contains).toList(),
                json.get("factor").matrix(names.size(), false),
                json.get("radius").number());
    }

    static Operating operating(JsonValue json) {
        return new Operating(
                json.get("system").text().equals(MAP),
                json.get("inputs").lines(),
                new Scaling(
                        json.get("inputOrigin").vector(), json.get("inputScale").vector()),
                json.get("values").texts(),
                ranges(json.get("ranges")),
                json.get("feedback").lines(),
                json.get("limits").lines(),
                json.find(FITTED).map(OperatingJson::fitted));
    }

    private static RangeGrid ranges(JsonValue json) {
        try {
            return new RangeGrid(json.elements().stream()
                    .map(axis -> new RangeGrid.Axis(
                            axis.get("name").text(),
                            new Range(axis.get("low").number(), axis.get("high").number()),
                            axis.get("tried").integer()))
                    .toList());
        } catch (InvalidInputException e) {
            throw new IllegalArgumentException(json.path() + " has a range that is empty, or too many values.", e);
        }
    }

    static Json of(State state) {
        Json json = new Json().with("name", state.name()).with("unit", state.unit());
        state.angle().ifPresent(angle -> json.with("period", angle.period()).with("seam", angle.seam()));
        return json;
    }

    static State state(JsonValue json) {
        return new State(
                json.get("name").text(),
                json.get("unit").text(),
                json.find("period")
                        .map(period ->
                                new Angle(period.number(), json.get("seam").number())));
    }
}
