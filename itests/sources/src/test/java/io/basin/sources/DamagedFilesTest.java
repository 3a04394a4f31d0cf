package io.basin.sources;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.basin.api.DynamicalSystem;
import io.basin.api.InvalidInputException;
import io.basin.api.Table;
import io.basin.api.spi.DataSource;
import io.basin.api.spi.Source;
import io.basin.api.spi.SystemSource;
import io.basin.api.spi.Work;
import io.basin.source.equations.EquationsSource;
import io.basin.source.fmi.FmiSource;
import io.basin.source.modelica.ModelicaSource;
import io.basin.source.text.TextSource;
import io.basin.source.text.xlsx.XlsxSource;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.TreeMap;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.PropertyDefaults;
import net.jqwik.api.ShrinkingMode;

/** A damaged file gives a sound result, or one line that names the file. Any other exception fails the test. */
@PropertyDefaults(tries = 1000, shrinking = ShrinkingMode.OFF)
class DamagedFilesTest {
    private static final List<String> TEXTS = List.of(
            "t,x,der(x)\n0,1.5,-1\n0.5,NaN,2e-3\n1,3,4\n1.5,,5\n",
            "Report\n\nrun;Zeit;\"Höhe [m]\";\n;s;m;\na;31.01.2024 23:59:59,5;1.234,5;\nb;01.02.2024 00:00:00,5;0,25;\nEnd\n",
            "# time x y\n2024-01-31 10:00:00  1.5\t2\n2024-01-31 10:00:01  2.5\t3\n",
            "rate, length\n1000, 5\n1.5\n2.5\n\n3.5\n4.5\n",
            ",time,x\n0,1/2/24 11:59 PM,\"1,234\"\n1,1/13/24 0:01 AM,\"0.5\"\n",
            "1,5\n2,05\n3,7\n");

    private static final String EQUATIONS =
            "k = 2 # gain\nr = x^2 + y^2\nder(x) = -k * sin(y) / (1 + r)\ny' = atan2(x, 1e-3)\ndomain x = -pi : pi\ndomain y = -1 : 1\n";

    /** It has no binary, so that no damaged code is run. */
    private static final String DESCRIPTION = """
            <fmiModelDescription fmiVersion='3.0'><ModelExchange modelIdentifier='m'/><DefaultExperiment stopTime='1'/>
            <ModelVariables><UInt64 name='n' valueReference='1' causality='parameter' start='2'/>
            <Float64 name='x' valueReference='2' min='0'><Dimension valueReference='1'/><Dimension start='3'/></Float64>
            <Float64 name='der(x)' valueReference='3' derivative='2'/></ModelVariables>
            <ModelStructure><ContinuousStateDerivative valueReference='3'/><EventIndicator valueReference='2'/></ModelStructure>
            </fmiModelDescription>""";

    @Property(seed = "1")
    void text(@ForAll long seed) throws IOException {
        SplittableRandom random = new SplittableRandom(seed);
        byte[] text = TEXTS.get(random.nextInt(TEXTS.size()))
                .getBytes(random.nextInt(8) == 0 ? StandardCharsets.UTF_16 : StandardCharsets.UTF_8);
        check(new TextSource(), Damage.to(random.nextInt(8) == 0 ? Packing.gzip(text) : text, random));
    }

    @Property(seed = "2")
    void xlsx(@ForAll long seed) throws IOException {
        check(new XlsxSource(), damaged(Packing.workbook(XlsxTest.SHEET), new SplittableRandom(seed)));
    }

    @Property(seed = "3")
    void mat(@ForAll long seed) throws IOException {
        check(new ModelicaSource(), Damage.to(result(), new SplittableRandom(seed)));
    }

    @Property(seed = "4")
    void equations(@ForAll long seed) throws IOException {
        check(new EquationsSource(), Damage.to(EQUATIONS.getBytes(StandardCharsets.UTF_8), new SplittableRandom(seed)));
    }

    @Property(seed = "5")
    void fmu(@ForAll long seed) throws IOException {
        check(
                new FmiSource(),
                damaged(
                        Map.of("modelDescription.xml", DESCRIPTION.getBytes(StandardCharsets.UTF_8)),
                        new SplittableRandom(seed)));
    }

    /** Spoils the archive or, as its checksums would catch most of that, one of its entries. */
    private static byte[] damaged(Map<String, byte[]> entries, SplittableRandom random) throws IOException {
        if (random.nextInt(3) == 0) {
            return Damage.to(Packing.zip(entries), random);
        }
        Map<String, byte[]> spoilt = new TreeMap<>(entries);
        spoilt.compute(
                List.copyOf(spoilt.keySet()).get(random.nextInt(spoilt.size())),
                (name, content) -> Damage.to(content, random));
        return Packing.zip(spoilt);
    }

    /** Returns a MAT file in layout 1.1, transposed, with one byte for each entry so that most of it is structure. */
    private static byte[] result() {
        ByteBuffer bytes = ByteBuffer.allocate(1000).order(ByteOrder.LITTLE_ENDIAN);
        matrix(bytes, "Aclass", 4, "A1 bt. ir1 na  Tj  re  ac  nt  so   r   y   ");
        matrix(bytes, "name", 6, "Time  x     der(x)");
        matrix(bytes, "description", 3, "[s][m]   ");
        matrix(bytes, "dataInfo", 2, "\0\1\2\2\1\2");
        matrix(bytes, "data_1", 2, "\0\7\1\7");
        matrix(bytes, "data_2", 2, "\0\5\1\6");
        return Arrays.copyOf(bytes.array(), bytes.position());
    }

    private static void matrix(ByteBuffer bytes, String name, int rows, String entries) {
        bytes.putInt(51).putInt(rows).putInt(entries.length() / rows).putInt(0).putInt(name.length() + 1);
        bytes.put((name + '\0' + entries).getBytes(StandardCharsets.US_ASCII));
    }

    @net.jqwik.api.Example
    void theUndamagedFilesAreSound() throws IOException {
        for (String text : TEXTS) {
            assertEquals(Optional.empty(), check(new TextSource(), text.getBytes(StandardCharsets.UTF_8)));
        }
        assertEquals(Optional.empty(), check(new ModelicaSource(), result()));
        assertEquals(Optional.empty(), check(new EquationsSource(), EQUATIONS.getBytes(StandardCharsets.UTF_8)));
        byte[] fmu = Packing.zip(Map.of("modelDescription.xml", DESCRIPTION.getBytes(StandardCharsets.UTF_8)));
        assertTrue(check(new FmiSource(), fmu).orElseThrow().contains("Its platforms are: none"));
    }

    /** Returns the refusal, if there is one. The source is used even if it would not be chosen, as a user may name it. */
    private static Optional<String> check(Source source, byte[] content) throws IOException {
        Path file = Files.write(Files.createTempFile("damaged", ""), content);
        try {
            Sources.choose(file);
            if (source instanceof DataSource data) {
                Table table = data.read(file, "the file", Work.serial());
                assertTrue(table.rows() > 0 || table.columns().isEmpty());
            } else {
                try (DynamicalSystem system = ((SystemSource) source).open(file, "the file", Map.of(), Work.serial())) {
                    int dimension = system.states().size();
                    assertEquals(dimension, system.derivative(new double[dimension]).length);
                }
            }
            return Optional.empty();
        } catch (InvalidInputException e) {
            assertTrue(e.getMessage().matches("the file[:,]\\P{Cc}*\\."), e::getMessage);
            return Optional.of(e.getMessage());
        } finally {
            Files.delete(file);
        }
    }
}
