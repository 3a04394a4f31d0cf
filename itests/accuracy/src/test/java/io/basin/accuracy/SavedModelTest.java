package io.basin.accuracy;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.ObjectMapper;
import io.basin.api.AnalysisRequest;
import io.basin.api.Evaluation;
import io.basin.api.InvalidInputException;
import io.basin.api.Matrix;
import io.basin.api.Membership;
import io.basin.api.Model;
import io.basin.api.ProviderUnavailableException;
import io.basin.api.Table;
import io.basin.api.Vector;
import io.basin.fixtures.KnownSystem;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class SavedModelTest extends OnBench {
    private static final Path FORMAT_1 = Path.of("src/test/resources/formats/1");
    private static final Path RELEASE_1_1 = Path.of("src/test/resources/formats/release-1.1.0");
    private static final Path RELEASE_1_2 = Path.of("src/test/resources/formats/release-1.2.0");
    private static final Path FORMAT_2 = Path.of("src/test/resources/formats/2/model.json");

    @Property(seed = "10", tries = 6)
    void evaluatesAsTheOneInMemoryDid(@ForAll long seed, @ForAll AnalysisRequest.LyapunovFunction function)
            throws IOException {
        Model model = bench.run(AnalysisRequest.builder()
                        .table(KnownSystem.LINE.pairs(200, 0.05, seed))
                        .function(function))
                .model()
                .orElseThrow();
        Path file = Files.createTempFile("model", ".json");
        try {
            model.save(file);
            Matrix probes = Matrix.of(81, 1, (i, k) -> i / 20.0 - 2);
            assertEquals(model.evaluate(probes), bench.analyzer.load(file).evaluate(probes));
        } finally {
            Files.delete(file);
        }
    }

    /** Each file was saved by a release, beside what that release's evaluate gave. Neither may ever be made again. */
    @ParameterizedTest
    @MethodSource("released")
    void aReleasedFileGivesTheValuesThatItWasSavedWith(Path file, Path table, @TempDir Path folder) throws IOException {
        Model model = bench.analyzer.load(file);
        Table saved = bench.analyzer.read(table);
        int d = model.states().size();
        Matrix states = Matrix.of(saved.rows(), d, (i, k) -> saved.numbers(k).get(i));
        List<Evaluation> values = model.evaluate(states);
        List<String> lines = Files.readAllLines(table);
        for (int i = 0; i < saved.rows(); i++) {
            Evaluation e = values.get(i);
            // Outside its region, the V of a proof is only known to be above the level.
            boolean ofV =
                    e.membership() != Membership.OUTSIDE || !file.toString().contains("proof");
            double[] actual = Stream.of(
                            e.field().stream(),
                            e.standardDeviation().stream(),
                            DoubleStream.of(e.value(), e.orbitalDerivative()).filter(any -> ofV))
                    .flatMapToDouble(part -> part)
                    .toArray();
            for (int c = 0; c < actual.length; c++) {
                // Another order of summation may change a flat kernel's rounding.
                assertEquals(saved.numbers(d + c).get(i), actual[c], 1e-4);
            }
            assertTrue(lines.get(i + 1).endsWith(e.membership().name().toLowerCase(Locale.ROOT)));
            assertEquals(e.membership(), model.locate(states.row(i).toArray()));
        }
        model.save(folder.resolve("again.json"));
        assertEquals(values, bench.analyzer.load(folder.resolve("again.json")).evaluate(states));
        assertEquals(
                2,
                new ObjectMapper()
                        .readTree(folder.resolve("again.json").toFile())
                        .get("format")
                        .intValue());
    }

    static Stream<Arguments> released() {
        return Stream.of(
                        Stream.of(Arguments.of(FORMAT_1.resolve("model.json"), FORMAT_1.resolve("values.csv"))),
                        saved(
                                RELEASE_1_1,
                                "equations-map",
                                "equations-plant",
                                "equations-star",
                                "learned",
                                "learned-plant"),
                        saved(RELEASE_1_1, "no-region", "proof", "proof-range", "simulator"),
                        saved(RELEASE_1_2, "algebraic-loop", "fitted", "period", "sampled"))
                .flatMap(files -> files);
    }

    private static Stream<Arguments> saved(Path release, String... names) {
        return Stream.of(names)
                .map(name -> Arguments.of(release.resolve(name + ".json"), release.resolve(name + ".values.csv")));
    }

    @ParameterizedTest
    @ValueSource(strings = {"proof.zip", "proof-range.zip"})
    void aReleasedCertificateStillHolds(String name) {
        assertTrue(bench.analyzer.verify(RELEASE_1_1.resolve(name)).holds());
    }

    @Property(seed = "11", tries = 300)
    void aDamagedFileIsReadOrRefused(@ForAll long seed) throws IOException {
        Random random = new Random(seed);
        StringBuilder text = new StringBuilder(Files.readString(FORMAT_1.resolve("model.json")));
        // Most of the file is numbers, so the damage starts at one of its names.
        int at = Math.max(0, text.indexOf("\"", random.nextInt(text.length()) >> random.nextInt(8)))
                + random.nextInt(20);
        String[] scraps = {"", "null", "-1", "[]", "{}", "\"", "1e999", "0", ",", "]"};
        text.replace(Math.min(at, text.length()), at + random.nextInt(12), scraps[random.nextInt(scraps.length)]);
        Path file = Files.writeString(Files.createTempFile("model", ".json"), text);
        try {
            assertEquals(
                    1,
                    bench.analyzer
                            .load(file)
                            .evaluate(Matrix.ofRows(new double[] {0.3, 0.2}))
                            .size());
        } catch (InvalidInputException | ProviderUnavailableException e) {
            assertTrue(
                    e.getMessage().contains(file.toString()) || e.getMessage().contains("kernel"), e.getMessage());
        } finally {
            Files.delete(file);
        }
    }

    @Test
    void aLaterFormatIsRefusedByName(@TempDir Path folder) throws IOException {
        Path file = Files.writeString(folder.resolve("model.json"), "{\"format\": 3}");
        assertTrue(assertThrows(InvalidInputException.class, () -> bench.analyzer.load(file))
                .getMessage()
                .contains("format 3"));
    }

    @Test
    void aFileOfFormat2GivesItsEquationsAndItsRegion() {
        // x' = 4x³ − x, whose basin ends at ±0.5.
        Model model = bench.analyzer.load(FORMAT_2);
        assertEquals(Vector.of(12), model.field(1.5));
        assertEquals(
                List.of(Membership.OUTSIDE, Membership.REGION, Membership.CORE, Membership.REGION, Membership.OUTSIDE),
                DoubleStream.of(-0.5, -0.49, 0, 0.49, 0.5)
                        .mapToObj(model::locate)
                        .toList());
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            "equations" ]    | "equations", "maps" ]        | it requires "maps"
            k*x^3            | k*z^3                        | Its equations cannot be read
            der(x) =         | der(y) = -y\\nder(x) =       | Its equations
            "coreLevel" :    | "coreLevel" : 1e9, "before": | it is not a whole model
            """)
    void aFileThatCannotBeTrustedIsRefused(String text, String replacement, String reason, @TempDir Path folder)
            throws IOException {
        Path file = Files.writeString(
                folder.resolve("model.json"), Files.readString(FORMAT_2).replace(text, replacement));
        String message = assertThrows(InvalidInputException.class, () -> bench.analyzer.load(file))
                .getMessage();
        assertTrue(message.contains(reason), message);
    }

    @Test
    void aResultWithNoModelSetsTheEarlierOneAside(@TempDir Path folder) throws IOException {
        bench.run(KnownSystem.LINE.pairs(200, 0.05, 1)).save(folder);
        String earlier = Files.readString(folder.resolve("model.json"));
        bench.run(KnownSystem.LINE.pairs(3, 0.05, 1)).save(folder);
        assertFalse(Files.exists(folder.resolve("model.json")));
        assertEquals(earlier, Files.readString(folder.resolve("model.previous.json")));
        assertTrue(Files.readString(folder.resolve("result.json")).contains("\"verdict\" : \"none\""));
    }

    /** The next a is 0.75 a + u + w, with the law u = −a / 4, |w| ≤ 0.05, a limit at 1.5 and the period 10. */
    @Test
    void aFileOfFormat2GivesAPlantAsItIsRun(@TempDir Path folder) throws IOException {
        Path file = FORMAT_2.resolveSibling("plant.json");
        Model model = bench.analyzer.load(file);
        assertTrue(model.isDiscrete());
        assertEquals(0.5, model.field(1).get(0), 1e-3);
        assertEquals(
                List.of(Membership.CORE, Membership.CORE, Membership.REGION, Membership.REGION, Membership.OUTSIDE),
                DoubleStream.of(-0.1, 0.1, 1.4, 21.4, 1.5)
                        .mapToObj(model::locate)
                        .toList());
        model.save(folder.resolve("again.json"));
        ObjectMapper json = new ObjectMapper();
        assertEquals(
                json.readTree(file.toFile()),
                json.readTree(folder.resolve("again.json").toFile()));
    }

    /** The file was learned from pairs of x' = x³ − x in each of four states, whose basin is the cube of side 2. */
    @Test
    void aFileOfFormat2GivesItsGroupsAndItsStar(@TempDir Path folder) throws IOException {
        Path file = Path.of("src/test/resources/formats/2/groups.json");
        Model model = bench.analyzer.load(file);
        assertEquals(0.125 - 0.5, model.field(0, 0, 0.5, 0).get(2), 0.01);
        assertTrue(model.contains(0.7, -0.7, 0.7, 0.7) && !model.contains(0, 1, 0, 0));
        model.save(folder.resolve("again.json"));
        assertEquals(
                new ObjectMapper().readTree(file.toFile()),
                new ObjectMapper().readTree(folder.resolve("again.json").toFile()));
    }
}
