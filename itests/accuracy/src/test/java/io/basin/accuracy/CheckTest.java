package io.basin.accuracy;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.basin.api.AnalysisRequest;
import io.basin.api.Column;
import io.basin.api.Model;
import io.basin.api.Range;
import io.basin.api.RunCheck;
import io.basin.api.Table;
import io.basin.api.Vector;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.OptionalDouble;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A run agrees with a model only if it was compared, and under the inputs that its log has. */
class CheckTest extends OnEquations {
    private static final Path GOVERNOR = Path.of("src/test/resources/check");

    private List<RunCheck> check(Model model, Table... logs) {
        AnalysisRequest.Builder request = AnalysisRequest.builder();
        Stream.of(logs).forEach(request::table);
        return bench.analyzer.check(model, request.build());
    }

    /** A log of v at 100 Hz, with any further column. */
    private static Table log(int rows, DoubleUnaryOperator voltage, Column... more) {
        Random random = new Random(rows);
        return Table.of(
                "bus",
                Stream.concat(
                                Stream.of(
                                        Column.of(
                                                "time",
                                                Vector.of(rows, i -> i / 100.0).toArray()),
                                        Column.of(
                                                "v",
                                                Vector.of(
                                                                rows,
                                                                i -> voltage.applyAsDouble(i / 100.0)
                                                                        + 0.01 * random.nextGaussian())
                                                        .toArray())),
                                Stream.of(more))
                        .toArray(Column[]::new));
    }

    private static Column constant(String name, int rows, double value) {
        return Column.of(name, Vector.of(rows, i -> value).toArray());
    }

    /** Pairs of v' = supply − v, for v from 40 to 56 and a supply of 48. */
    private static Table bus(Column... more) {
        Random random = new Random(1);
        Vector v = Vector.of(300, i -> random.nextDouble(40, 56));
        return Table.of(
                "pairs",
                Stream.concat(
                                Stream.of(
                                        Column.of("v", v.toArray()),
                                        Column.of(
                                                "der(v)",
                                                v.stream()
                                                        .map(x -> 48 - x + 0.05 * random.nextGaussian())
                                                        .toArray())),
                                Stream.of(more))
                        .toArray(Column[]::new));
    }

    @Test
    void aRunBeyondTheDataIsNotCompared() {
        Model model = modelOf(bench.run(bus()));
        assertTrue(check(model, log(400, t -> 48 + 5 * Math.exp(-t))).get(0).agrees());
        RunCheck collapsed = check(model, log(400, t -> 8)).get(0);
        assertFalse(collapsed.agrees() || collapsed.compared());
        assertTrue(collapsed.disagreement().orElseThrow().contains("the model says nothing"), collapsed.toString());
        for (double from : new double[] {1, 3.6, 3.985}) {
            assertFalse(
                    check(model, log(400, t -> t < from ? 48 + 5 * Math.exp(-t) : 8))
                            .get(0)
                            .agrees(),
                    "from " + from);
        }
        assertFalse(check(model, log(400, t -> t < 2 || t > 2.6 ? 48 + 5 * Math.exp(-t) : 8))
                .get(0)
                .agrees());
    }

    @Test
    void aRunOfOneRowIsNotCompared() {
        List<RunCheck> runs = check(modelOf(bench.run(bus())), log(400, t -> 48 + 5 * Math.exp(-t)), log(1, t -> 45));
        assertEquals(List.of(true, false), runs.stream().map(RunCheck::compared).toList());
    }

    @Test
    void anInputThatTheDataHadAtOneValueIsComparedAtNoOther() {
        Model model = modelOf(bench.run(AnalysisRequest.builder()
                .table(bus(constant("supply", 300, 48)))
                .inputs("supply")
                .parameter("supply", "48")));
        assertTrue(check(model, log(400, t -> 48 + 5 * Math.exp(-t), constant("supply", 400, 48)))
                .get(0)
                .agrees());
        assertFalse(check(model, log(400, t -> 48 + 5 * Math.exp(-t), constant("supply", 400, 24)))
                .get(0)
                .compared());
    }

    /** The model's law is u = bias + gust − 0.2 sin θ, with a range for gust. The logs have u, and no gust. */
    @ParameterizedTest
    @CsvSource({"same-plant.csv, true", "other-input.csv, false"})
    void aLoggedInputTakesThePlaceOfItsLaw(String log, boolean agrees) {
        List<RunCheck> runs = check(
                bench.analyzer.load(GOVERNOR.resolve("governor.json")), bench.analyzer.read(GOVERNOR.resolve(log)));
        assertEquals(
                List.of(agrees), runs.stream().map(RunCheck::agrees).distinct().toList(), runs.toString());
    }

    @Test
    void eachLogIsComparedUnderTheInputsThatItHas() throws IOException {
        Model model =
                modelOf(bench.run(equations("supply = 48\nripple = 0\nder(v) = supply + ripple - v\ndomain v = 40 : 56")
                        .range("ripple", new Range(-0.1, 0.1))));
        List<RunCheck> runs = check(
                model,
                log(400, t -> 48 + 5 * Math.exp(-t)),
                log(401, t -> 44 + 5 * Math.exp(-t), constant("supply", 401, 44)),
                log(402, t -> 48 + 5 * Math.exp(-t), constant("supply", 402, 44)));
        assertEquals(List.of("1", "2", "3"), runs.stream().map(RunCheck::run).toList());
        assertEquals(
                List.of(true, true, false), runs.stream().map(RunCheck::agrees).toList());
    }

    /** The basin of x' = x³ − x ends at 1, which the fault x = t passes between the rows at 0.9 and 1.2. */
    @Test
    void aFaultIsClearedAtTheLastRowInside() throws IOException {
        Model model = modelOf(bench.run(equations("der(x) = x^3 - x\ndomain x = -1.5 : 1.5")));
        double[] times = {0, 0.3, 0.6, 0.9, 1.2, 1.5};
        assertEquals(
                OptionalDouble.of(0.9),
                check(model, Table.of("fault", Column.of("t", times), Column.of("x", times)))
                        .get(0)
                        .leaves());
    }

    /** A named learner makes Basin sample the equations, as it does an FMU. The fit then knows only the value that was set. */
    @Test
    void aSimulatorsModelIsComparedOnlyAtTheValueThatWasSet() throws IOException {
        Model model = modelOf(bench.run(equations("supply = 12\nder(v) = supply - v\ndomain v = 40 : 56\n")
                .learner("low-rank")
                .parameter("supply", "48")));
        assertTrue(check(model, log(400, t -> 48 + 5 * Math.exp(-t), constant("supply", 400, 48)))
                .get(0)
                .agrees());
        assertFalse(check(model, log(400, t -> 48 + 5 * Math.exp(-t), constant("supply", 400, 24)))
                .get(0)
                .compared());
    }
}
