package io.basin.analysis.result;

import io.basin.analysis.fault.Faults;
import io.basin.analysis.job.JobWork;
import io.basin.analysis.model.KernelModel;
import io.basin.api.Analysis;
import io.basin.api.ClearingTime;
import io.basin.api.Equilibrium;
import io.basin.api.InvalidInputException;
import io.basin.api.LevelSet;
import io.basin.api.LimitingCause;
import io.basin.api.Margins;
import io.basin.api.Matrix;
import io.basin.api.Membership;
import io.basin.api.Move;
import io.basin.api.Outline;
import io.basin.api.Place;
import io.basin.api.Provider;
import io.basin.api.Range;
import io.basin.api.RegionLimit;
import io.basin.api.StepRange;
import io.basin.core.model.JsonValue;
import io.basin.core.model.OperatingJson;
import io.basin.core.numerics.Points;
import io.basin.files.read.FileProblems;
import io.basin.files.write.ResultFiles;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Reads the folder of a result, as docs/results.md describes it. What an earlier release did not write is empty. */
public final class SavedResult {
    private static final String NUMBERS = "(?:[-\\d.E]+,)*[-\\d.E]+";
    private static final Pattern STATE = Pattern.compile("(?m)^" + NUMBERS + "$");
    private static final Pattern POINT =
            Pattern.compile("(?m)^(" + NUMBERS + "),(region|core),(\\d+),(?:states (\\d+) and (\\d+))?$");

    private final JsonValue json;
    private final List<String> states;
    private final boolean map;

    private SavedResult(JsonValue json) {
        this.json = json;
        this.states = json.get("states").lines();
        this.map = json.given("operating")
                .filter(own -> own.get("system").text().equals("map"))
                .isPresent();
    }

    /** Takes what opens a model's file. */
    public static Analysis read(Path folder, Function<Path, KernelModel> models, JobWork work) {
        Path file = folder.resolve(ResultFiles.RESULT);
        FileProblems.requireFile(file);
        try {
            byte[] text = Files.readAllBytes(file);
            Map<String, byte[]> companions = new LinkedHashMap<>();
            for (String name : ResultFolder.COMPANIONS) {
                if (Files.isRegularFile(folder.resolve(name))) {
                    companions.put(name, Files.readAllBytes(folder.resolve(name)));
                }
            }
            Function<String, Optional<String>> content = name ->
                    Optional.ofNullable(companions.get(name)).map(bytes -> new String(bytes, StandardCharsets.UTF_8));
            ResultData data = new SavedResult(JsonValue.read(new ByteArrayInputStream(text)))
                    .data(content.apply(ResultFiles.NEXT_STATES).orElse(""));
            return new FinishedAnalysis(
                    data,
                    new String(text, StandardCharsets.UTF_8),
                    Optional.of(folder.resolve(ResultFiles.MODEL))
                            .filter(any -> data.region().isPresent() || companions.containsKey(ResultFiles.MODEL))
                            .map(models),
                    () -> companions,
                    () -> content.apply(ResultFiles.BOUNDARY),
                    work);
        } catch (IllegalArgumentException e) {
            throw new InvalidInputException(
                    Place.of(file.toString()),
                    "it is not a whole result. " + e.getMessage() + " Analyse the data again.");
        } catch (IOException e) {
            throw FileProblems.unreadable(file, e);
        }
    }

    private ResultData data(String nextStates) {
        Optional<JsonValue> region = json.given("region");
        Optional<JsonValue> trial = json.given("trial");
        Map<String, String> notRun = new LinkedHashMap<>();
        trial.ifPresent(own -> all(
                        own,
                        "notRun",
                        test -> Map.entry(
                                test.get("test").text(), test.get("reason").text()))
                .forEach(test -> notRun.put(test.getKey(), test.getValue())));
        return new ResultData(
                json.get("reason").text(),
                json.given("cause").map(JsonValue::text),
                json.given("evidence").map(JsonValue::text).orElse("statistical"),
                states,
                json.given("equilibrium").map(state -> equilibrium(state, json.get("eigenvalues"))),
                all(json, "equilibria", each -> equilibrium(each.get("state"), each.get("eigenvalues"))),
                region.map(SavedResult::set),
                json.given("core").map(SavedResult::set),
                region.map(own -> own.get("smallestDisturbance"))
                        .map(own -> new Margins(
                                own.get("down").vector(),
                                own.get("up").vector(),
                                own.get("combined").vector())),
                region.map(own -> all(own, "moves", SavedResult::move)).orElse(List.of()),
                json.given("limit")
                        .map(own -> new RegionLimit(
                                LimitingCause.valueOf(constant(own.get("cause"))),
                                own.get("state").vector(),
                                own.given("objection").map(JsonValue::text))),
                json.given("parameterSet").map(OperatingJson::fitted),
                all(json, "contradictions", JsonValue::text),
                new Faults.Answers(
                        all(json, "faults", this::fault),
                        all(
                                json,
                                "steps",
                                step -> new StepRange(
                                        step.get("name").text(),
                                        range(step, "low", "high"),
                                        range(step, "simulatedLow", "simulatedHigh")))),
                trial.map(own -> all(own, "passed", JsonValue::text)).orElse(List.of()),
                Collections.unmodifiableMap(notRun),
                rows(
                        STATE.matcher(nextStates.substring(nextStates.indexOf('\n') + 1))
                                .results()
                                .map(MatchResult::group),
                        states.size()),
                all(json, "warnings", JsonValue::text),
                all(
                        json,
                        "providers",
                        each -> new Provider(
                                Provider.Kind.valueOf(constant(each.get("kind"))),
                                each.get("name").text(),
                                each.given("ranking").map(JsonValue::integer).orElse(0),
                                each.get("bundle").text(),
                                each.get("version").text())),
                json.given("summary").orElse(json.get("reason")).text());
    }

    private static <T> List<T> all(JsonValue object, String name, Function<JsonValue, T> reading) {
        return object.given(name).stream()
                .flatMap(list -> list.elements().stream())
                .map(reading)
                .toList();
    }

    private static String constant(JsonValue word) {
        return word.text().toUpperCase(Locale.ROOT);
    }

    /** The file has a map's own eigenvalues, and the result their logarithms. */
    private Equilibrium equilibrium(JsonValue state, JsonValue eigenvalues) {
        return new Equilibrium(
                state.vector(),
                Points.of(eigenvalues.matrix(2, false)).stream()
                        .map(z -> map
                                ? new Equilibrium.Eigenvalue(Math.log(Math.hypot(z[0], z[1])), Math.atan2(z[1], z[0]))
                                : new Equilibrium.Eigenvalue(z[0], z[1]))
                        .toList());
    }

    private static Move move(JsonValue move) {
        List<String> walls = move.get("walls").lines();
        return new Move(
                new BigDecimal(move.get("down").text()),
                new BigDecimal(move.get("up").text()),
                walls.contains("down"),
                walls.contains("up"));
    }

    private static LevelSet set(JsonValue set) {
        return new LevelSet(
                set.get("level").number(),
                set.get("volume").number(),
                set.get("share").number(),
                set.get("lower").vector(),
                set.get("upper").vector());
    }

    private ClearingTime fault(JsonValue fault) {
        Optional<String> reason = fault.given("reason").map(JsonValue::text);
        JsonValue path = fault.get("path");
        return new ClearingTime(
                fault.get("values").members().entrySet().stream()
                        .collect(Collectors.toMap(
                                Map.Entry::getKey, value -> value.getValue().number())),
                fault.given("clearingTime").map(JsonValue::number).orElse(Double.POSITIVE_INFINITY),
                fault.given("simulatedTime")
                        .map(JsonValue::number)
                        .orElse(reason.isPresent() ? Double.NaN : Double.POSITIVE_INFINITY),
                path.elements().isEmpty() ? Matrix.ofRows() : path.matrix(states.size(), false),
                reason);
    }

    private static Optional<Range> range(JsonValue step, String low, String high) {
        return step.given(low).map(end -> new Range(end.number(), step.get(high).number()));
    }

    private static Matrix rows(Stream<String> lines, int states) {
        List<double[]> rows = lines.map(line -> Stream.of(line.split(",", -1))
                        .mapToDouble(Double::parseDouble)
                        .toArray())
                .toList();
        if (rows.stream().anyMatch(row -> row.length != states)) {
            throw new IllegalArgumentException("A row of one of its CSV files does not have " + states + " states.");
        }
        return Points.of(states, rows).toMatrix();
    }

    /** Reads the text of {@code boundary.csv}. */
    static List<Outline> outlines(String text, int states) {
        return POINT
                .matcher(text)
                .results()
                .collect(Collectors.groupingBy(point -> point.group(3), LinkedHashMap::new, Collectors.toList()))
                .values()
                .stream()
                .map(curve -> new Outline(
                        Membership.valueOf(curve.get(0).group(2).toUpperCase(Locale.ROOT)),
                        curve.get(0).group(4) == null
                                ? IntStream.range(0, states).boxed().toList()
                                : Stream.of(4, 5)
                                        .map(group ->
                                                Integer.parseInt(curve.get(0).group(group)) - 1)
                                        .toList(),
                        rows(curve.stream().map(point -> point.group(1)), states)))
                .toList();
    }
}
