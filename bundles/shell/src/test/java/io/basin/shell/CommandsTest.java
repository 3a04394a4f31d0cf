package io.basin.shell;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.basin.api.AnalysisRequest;
import io.basin.api.Box;
import io.basin.api.Column;
import io.basin.api.Decrease;
import io.basin.api.InvalidInputException;
import io.basin.api.KernelChoice;
import io.basin.api.Matrix;
import io.basin.api.Progress;
import io.basin.api.ProviderUnavailableException;
import io.basin.api.ProviderWithdrawnException;
import io.basin.api.Range;
import io.basin.api.Regularization;
import io.basin.api.RunCheck;
import io.basin.api.Sampling;
import io.basin.api.Table;
import io.basin.api.Vector;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class CommandsTest {
    private final ScriptedAnalyzer analyzer = new ScriptedAnalyzer();
    private final StringWriter out = new StringWriter();
    private final StringWriter err = new StringWriter();

    @TempDir
    Path folder;

    @TempDir
    Path scratch;

    private Session session(Writer results) {
        InputStream in = new ByteArrayInputStream("piped".getBytes(StandardCharsets.UTF_8));
        return new Session(analyzer, in, new PrintWriter(results), new PrintWriter(err, true), scratch);
    }

    private int run(String line) {
        List<String> words = new ArrayList<>(line.isEmpty() ? List.of() : List.of(line.split(" ", -1)));
        if (line.startsWith("analyze") && !words.contains("--out")) {
            words.addAll(1, List.of("--out", folder.resolve("a/b").toString()));
        }
        return TerminalCommands.run(session(out), words.toArray(String[]::new));
    }

    private List<String> lines() {
        return out.toString().lines().toList();
    }

    @Test
    void passesEveryOptionToTheRequest() {
        assertEquals(
                0,
                run("analyze a.csv @b.csv --states x[1,2],3 --derivatives u,v --time clock --run id --rate 1e3"
                        + " --from -1 --to 2.5 --second-order --domain -3:3,-1:0 --equilibrium -0.5,2"
                        + " --confidence 0.9 --function zubov --field-kernel wendland:k=7,radius=8"
                        + " --lyapunov-kernel gaussian --lambda paper --weights uniform --solver s --learner l"
                        + " --interpolator i --source text --decrease saturating:rho=2 --collocation c --surface g"
                        + " --method paper --set mu=2 --set a[1,2]=3"),
                err::toString);
        AnalysisRequest request = analyzer.requests.get(0);
        assertEquals(List.of(Path.of("a.csv"), Path.of("@b.csv")), request.files());
        assertEquals(List.of("x[1,2]", "3"), request.states());
        assertEquals(List.of("u", "v"), request.derivatives());
        assertEquals(
                List.of("clock", "id", "s", "l", "i", "text"),
                Stream.of(
                                request.time(),
                                request.run(),
                                request.solver(),
                                request.learner(),
                                request.interpolator(),
                                request.source())
                        .map(Optional::orElseThrow)
                        .toList());
        assertEquals(OptionalDouble.of(1000), request.rate());
        assertEquals(OptionalDouble.of(-1), request.from());
        assertEquals(OptionalDouble.of(2.5), request.to());
        assertTrue(request.secondOrder());
        assertEquals(Optional.of(new Box(Vector.of(-3, -1), Vector.of(3, 0))), request.domain());
        assertEquals(Optional.of(Vector.of(-0.5, 2)), request.equilibrium());
        assertEquals(0.9, request.confidence());
        assertEquals(AnalysisRequest.LyapunovFunction.ZUBOV, request.function());
        assertEquals(
                new KernelChoice(Optional.of("wendland"), Map.of("k", "7"), OptionalDouble.of(8)),
                request.fieldKernel());
        assertEquals(Optional.of("gaussian"), request.lyapunovKernel().name());
        assertEquals(Optional.of(new Regularization.Paper()), request.regularization());
        assertEquals(AnalysisRequest.Weighting.UNIFORM, request.weighting());
        assertEquals(Optional.of(new Decrease.Saturating(2)), request.decrease());
        assertEquals(Optional.of(analyzer.table), request.collocation());
        assertEquals(Optional.of(analyzer.table), request.surface());
        assertEquals(AnalysisRequest.Method.PAPER, request.method());
        assertEquals(Map.of("mu", "2", "a[1,2]", "3"), request.parameters());
    }

    @ParameterizedTest
    @CsvSource({
        "up(x)>1.9, 0, Saved",
        "up(x)>=2, 0, Saved",
        "up(x)>2, 3, up(x) is 2.0",
        "up(y)>2, 2, figures are: up(x)",
        "up(x), 2, no requirement"
    })
    void aFigureThatFallsShortEndsWithThree(String requirement, int status, String message) {
        assertEquals(status, run("analyze a.csv --require " + requirement));
        assertTrue(err.toString().contains(message), err::toString);
    }

    @ParameterizedTest
    @CsvSource({"true, 0", "false, 3"})
    void savesAndKeepsWarningsOffStandardOutput(boolean hasRegion, int status) {
        analyzer.outcome = request -> ScriptedAnalyzer.analysis(hasRegion);
        assertEquals(status, run("analyze a.csv"));
        assertEquals(List.of("the summary"), lines());
        assertTrue(err.toString().contains("Warning: a warning"));
        assertTrue(Files.exists(folder.resolve("a/b/result.json")));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
                    ''                                  | Give a command
                    analyse a.csv                       | Did you mean analyze
                    help nonsense                       | nonsense
                    analyze                             | FILE
                    analyze a.csv --state x             | --states
                    analyze a.csv --states x,,y         | empty name
                    analyze a.csv --from NaN            | "NaN" is not a number
                    analyze a.csv --to 1e999            | too large
                    analyze a.csv --from 3 --to 2       | before the end
                    analyze a.csv --rate 0              | above 0
                    analyze a.csv --confidence 95       | such as 0.95
                    analyze a.csv --domain 1,2          | LO:HI
                    analyze a.csv --domain 2:1          | the lower one first
                    analyze a.csv --function w          | auto, v, t, zubov
                    analyze a.csv --field-kernel k:7    | key=value
                    analyze a.csv --set mu              | NAME=VALUE
                    analyze - -                         | only once
                    evaluate model.json                 | POINTS
                    sample a.eq --runs 3                | --duration
                    sample a.eq --pairs 0               | above 0
                    """)
    void refusesBadUsageInOneMessage(String line, String expected) {
        assertEquals(2, run(line), err::toString);
        assertTrue(err.toString().contains(expected), err::toString);
        assertFalse(err.toString().contains("Exception"), err::toString);
        assertEquals("", out.toString());
        assertEquals(List.of(), analyzer.requests);
        assertFalse(Files.exists(folder.resolve("a")));
    }

    @Test
    void tellsTheUsersFaultsFromOurOwn() {
        Map<RuntimeException, Integer> statuses = Map.of(
                new InvalidInputException("bad"), 2,
                new ProviderUnavailableException("missing"), 2,
                new ProviderWithdrawnException("gone"), 1,
                new IllegalStateException("bug"), 1);
        statuses.forEach((failure, status) -> {
            analyzer.outcome = request -> {
                throw failure;
            };
            err.getBuffer().setLength(0);
            assertEquals(status, run("analyze a.csv"));
            assertTrue(err.toString().contains(failure.getMessage()));
            assertEquals(
                    failure instanceof IllegalStateException, err.toString().contains("\tat "));
        });
    }

    @Test
    void checksTheOutputFolderBeforeTheWork() throws IOException {
        Path file = Files.writeString(folder.resolve("file"), "kept");
        assertEquals(2, TerminalCommands.run(session(out), "analyze", "a.csv", "--out", file + "/below"));
        assertTrue(err.toString().contains(file + " is not a folder"), err::toString);
        assertEquals(List.of(), analyzer.requests);
        assertEquals("kept", Files.readString(file));
    }

    @Test
    void evaluatesByNameAndKeepsRowsWithMissingStates() {
        analyzer.model = ScriptedAnalyzer.model("x", "y");
        analyzer.table = Table.of(
                "points.csv",
                Column.of("Y", 3, 4, 0.1),
                Column.of("other", 0, 0, 0),
                Column.of("x", 0.5, Double.NaN, 2));
        assertEquals(0, run("evaluate model.json points.csv"), err::toString);
        assertEquals(
                List.of(
                        "x,y,der(x),der(y),sd(x),sd(y),V,dV,verdict",
                        "0.5,3.0,-0.5,-3.0,0.25,0.25,0.25,-0.5,region",
                        ",4.0,,,,,,,outside",
                        "2.0,0.1,-2.0,-0.1,0.25,0.25,4.0,-8.0,outside"),
                lines());
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 4096, 4097, 10_000})
    void evaluatesEveryRowOnceAndInOrder(int rows) {
        double[] x = IntStream.range(0, rows).mapToDouble(i -> i / 7.0).toArray();
        analyzer.table = Table.of("points.csv", Column.of("x", x));
        assertEquals(0, run("evaluate model.json points.csv"));
        assertArrayEquals(
                x,
                lines().stream()
                        .skip(1)
                        .mapToDouble(line -> Double.parseDouble(line.substring(0, line.indexOf(','))))
                        .toArray());
    }

    @Test
    void namesAStateThatThePointsLack() {
        analyzer.model = ScriptedAnalyzer.model("x", "speed");
        assertEquals(2, run("evaluate model.json points.csv"));
        assertTrue(err.toString().startsWith("points.csv has no column \"speed\""), err::toString);
        assertEquals("", out.toString());
    }

    @Test
    void keepsNamesAsTextForASpreadsheet() {
        analyzer.table = Table.of(
                "t",
                Stream.of("=1+1", "+a", "-a", " @a", "a;=b", "a,\"b\"", "θ")
                        .map(name -> Column.of(name, -1))
                        .toArray(Column[]::new));
        assertEquals(0, run("sample a.eq"));
        assertEquals(
                List.of("'=1+1,'+a,'-a,' @a,\"a;'=b\",\"a,\"\"b\"\"\",θ", "-1.0,-1.0,-1.0,-1.0,-1.0,-1.0,-1.0"),
                lines());
    }

    @Test
    void exportsToTheLanguageThatIsNamed() {
        assertEquals(0, run("export model.json --to python"));
        assertEquals(2, run("export model.json --to fortran"));
        assertEquals(2, run("export model.json"));
        assertEquals(List.of("source in PYTHON"), lines());
        assertTrue(err.toString().contains("c, python, modelica"), err::toString);
    }

    @Test
    void samplesPairsOrRuns() {
        assertEquals(0, run("sample a.eq --pairs 7 --noise 0.5"));
        assertEquals(0, run("sample a.eq --runs 3 --duration 2 --step 0.1 --seed 9 --set mu=2"));
        assertEquals(List.of(new Sampling.Pairs(7, 0.5, 1), new Sampling.Runs(3, 2, 0.1, 0, 9)), analyzer.samplings);
        assertEquals(Map.of("mu", "2"), analyzer.requests.get(1).parameters());
    }

    @Test
    void whatASampleNotesGoesToStandardErrorAlone() {
        analyzer.table = new Table("runs", List.of(Column.of("x", 1)), Vector.of(), List.of("2 of 3 runs were cut."));
        assertEquals(0, run("sample a.eq --runs 3 --duration 2 --step 0.1"));
        assertEquals(List.of("x", "1.0"), lines());
        assertEquals("2 of 3 runs were cut.", err.toString().strip());
    }

    @Test
    void spoolsStandardInputAndRemovesTheCopy() {
        assertEquals(0, run("inspect -"));
        assertEquals(List.of("standard input: piped"), lines());
        assertArrayEquals(new String[0], scratch.toFile().list());
    }

    @Test
    void listsProviders() {
        assertEquals(0, run("services"));
        assertEquals(
                List.of(
                        "KIND    NAME      RANKING  BUNDLE       VERSION",
                        "kernel  wendland  100      some.bundle  1.2.3"),
                lines());
    }

    @Test
    void failsIfTheResultsCannotBeWritten() throws IOException {
        Writer closed = Writer.nullWriter();
        closed.close();
        assertEquals(2, TerminalCommands.run(session(closed), "services"));
        assertTrue(err.toString().contains("incomplete"));
    }

    @Test
    void everyCommandHasHelpWithAnExampleAndIsOfferedToShells() throws IOException {
        Set<String> names = Commands.parser(session(out)).getSubcommands().keySet();
        String component = Files.readString(Path.of("src/main/java/io/basin/shell/ShellCommands.java"));
        for (String name : names) {
            out.getBuffer().setLength(0);
            assertEquals(0, run(name + " --help"), err::toString);
            assertTrue(out.toString().contains("Example"), name);
            assertTrue(component.contains("\"osgi.command.function=" + name + "\""), name);
        }
    }

    @Test
    void reportsProgressOnlyOfLongWorkAndNotTooOften() {
        ProgressLines progress = new ProgressLines(new PrintWriter(out, true));
        progress.report(Progress.Stage.READ, 0.5, Duration.ofSeconds(1));
        progress.report(Progress.Stage.LEARN, 0.1, Duration.ofSeconds(2));
        progress.report(Progress.Stage.LEARN, 0.2, Duration.ofSeconds(3));
        progress.report(Progress.Stage.LEARN, 0.9, Duration.ofSeconds(7));
        progress.report(Progress.Stage.REGION, 0.999, Duration.ofSeconds(8));
        assertEquals(
                List.of(
                        "[2 s] Learning the vector field, 10% of the job",
                        "[7 s] Learning the vector field, 90% of the job", "[8 s] Finding the region, 99% of the job"),
                lines());
    }

    @Test
    void passesHowAPlantIsRunToTheRequest() {
        assertEquals(
                0,
                run(
                        "analyze a.csv --inputs u,w --feedback u=-x --range w=-1:2.5 --keep -x<1 --keep y>0 --angles x,y:360 --discrete"));
        AnalysisRequest request = analyzer.requests.get(0);
        assertEquals(
                List.of(List.of("u", "w"), List.of("u=-x"), List.of("-x<1", "y>0")),
                List.of(request.inputs(), request.feedback(), request.limits()));
        assertEquals(Map.of("w", new Range(-1, 2.5)), request.ranges());
        assertEquals(Map.of("x", 2 * Math.PI, "y", 360.0), request.angles());
        assertTrue(request.discrete());
    }

    @ParameterizedTest
    @CsvSource({
        "--range w=1:1, is empty",
        "--range w=1, NAME=LO:HI",
        "--range w=0:1 --range w=1:2, given twice",
        "--angles a:b, not a number"
    })
    void aBadRangeOrPeriodIsNamed(String options, String cause) {
        assertEquals(2, run("analyze a.csv " + options));
        assertTrue(
                err.toString().startsWith(options.substring(0, 8))
                        && err.toString().contains(cause),
                err.toString());
    }

    @Test
    void checkPrintsEachRunAndFailsWithTheCause(@TempDir Path pictures) throws IOException {
        RunCheck calm = new RunCheck(
                "1",
                OptionalDouble.of(0.5),
                OptionalDouble.empty(),
                Optional.empty(),
                Matrix.ofRows(new double[] {0, 1.2}, new double[] {1, 0.4}));
        analyzer.runs = List.of(calm);
        assertEquals(0, run("check model.json a.csv b.csv --from 2"));
        assertEquals(2, analyzer.requests.get(0).files().size());
        analyzer.runs = List.of(
                calm,
                new RunCheck(
                        "7",
                        OptionalDouble.of(0),
                        OptionalDouble.of(0.25),
                        Optional.of("it differs"),
                        Matrix.ofRows(new double[] {0, 0.9}, new double[] {1, 7})));
        Path picture = pictures.resolve("check.svg");
        assertEquals(3, run("check model.json a.csv --picture " + picture));
        assertTrue(Files.readString(picture).contains("1 of 2 runs agree with the model"));
        assertEquals(List.of("run,enters,leaves,agrees", "1,0.5,,true", "7,0.0,0.25,false"), lines().subList(2, 5));
        assertTrue(err.toString().contains("In run 7, it differs."), err.toString());
    }

    @Test
    void evaluateHeadsAMapsFieldWithNext() {
        analyzer.model = ScriptedAnalyzer.model("map");
        analyzer.table = Table.of("points.csv", Column.of("map", 0));
        assertEquals(0, run("evaluate model.json points.csv"));
        assertEquals("map,next(map),sd(map),V,dV,verdict", lines().get(0));
    }
}
