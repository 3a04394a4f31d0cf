package io.basin.accuracy;

import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.basin.api.Box;
import io.basin.api.CertificateCheck;
import io.basin.api.InvalidInputException;
import io.basin.api.Vector;
import io.basin.api.spi.Work;
import io.basin.core.claim.RegionShape;
import io.basin.core.claim.SublevelSet;
import io.basin.core.kernel.Spline;
import io.basin.core.numerics.CellGrid;
import io.basin.core.numerics.Flow;
import io.basin.core.numerics.Points;
import io.basin.expression.Equations;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.DoubleBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Seeded changes to a sound certificate. Each is rejected, or what it then claims is still true in simulation. */
class ForgedCertificatesTest extends OnBench {
    private static final Path SOUND = Path.of("src/test/resources/formats/certificate-1.zip");
    private static final int CHANGES = Integer.getInteger("basin.forgeries", 12);

    @TempDir
    Path folder;

    private enum Change {
        COEFFICIENTS,
        LEVELS,
        CELLS,
        EQUATIONS
    }

    private final Map<String, byte[]> parts = new TreeMap<>();

    private void read() throws IOException {
        try (ZipFile zip = new ZipFile(SOUND.toFile())) {
            for (ZipEntry entry : zip.stream().toList()) {
                parts.put(entry.getName(), zip.getInputStream(entry).readAllBytes());
            }
        }
    }

    private CertificateCheck check() throws IOException {
        Path file = folder.resolve("forged.zip");
        try (ZipOutputStream zip = new ZipOutputStream(Files.newOutputStream(file))) {
            for (Map.Entry<String, byte[]> part : parts.entrySet()) {
                zip.putNextEntry(new ZipEntry(part.getKey()));
                zip.write(part.getValue());
            }
        }
        return bench.analyzer.verify(file);
    }

    private String text(String part) {
        return new String(parts.get(part), StandardCharsets.UTF_8);
    }

    private Vector numbers(String word) {
        return Vector.of(text("claim.txt")
                .lines()
                .filter(line -> line.startsWith(word + " "))
                .flatMap(line -> Stream.of(line.split(" ", -1)).skip(1))
                .mapToDouble(Double::parseDouble)
                .toArray());
    }

    private void replace(String part, String pattern, String by) {
        parts.put(part, text(part).replaceFirst(pattern, by).getBytes(StandardCharsets.UTF_8));
    }

    private void apply(Change change, Random random) {
        double size = (random.nextBoolean() ? 1 : -1) * Math.pow(10, random.nextDouble(-6, 0.3));
        switch (change) {
            case COEFFICIENTS -> {
                DoubleBuffer all =
                        ByteBuffer.wrap(parts.get("coefficients.bin")).asDoubleBuffer();
                random.ints(0, all.capacity())
                        .filter(i -> all.get(i) != 0)
                        .limit(1 + random.nextInt(20))
                        .forEach(i -> all.put(i, all.get(i) + size));
            }
            case LEVELS -> {
                String word = random.nextBoolean() ? "level" : "core";
                replace(
                        "claim.txt",
                        word + " .*",
                        word + " "
                                + (numbers(word).get(0)
                                        + size
                                                * (numbers("level").get(0)
                                                        - numbers("core").get(0))
                                                / 4));
            }
            case CELLS -> {
                BitSet cover = BitSet.valueOf(parts.get("cells.bin"));
                random.ints(1 + random.nextInt(3), 0, cover.length()).forEach(cover::flip);
                parts.put("cells.bin", cover.toByteArray());
            }
            case EQUATIONS ->
                replace(
                        "system.eq",
                        "der\\(y\\) = ",
                        "der(y) = " + size + " * "
                                + List.of("y", "y^3", "x * y", "y * exp(-100 * (x - 1)^2)")
                                        .get(random.nextInt(4)) + " + ");
        }
    }

    /** Follows the outermost claimed state of each of many rays. */
    private void assertTrueInSimulation() {
        CellGrid grid = new CellGrid(new Box(numbers("lower"), numbers("upper")), (int)
                numbers("cells").get(0));
        Spline spline = Spline.of(grid, parts.get("coefficients.bin"));
        SublevelSet set = new SublevelSet(
                new RegionShape.Grid(grid, BitSet.valueOf(parts.get("cells.bin"))),
                numbers("level").get(0),
                numbers("core").get(0));
        Predicate<double[]> claimed = x -> set.shape().mayHold(x) && spline.value(x) <= set.level();
        Points states = Points.of(
                2,
                IntStream.range(0, 400)
                        .boxed()
                        .flatMap(ray -> IntStream.range(1, 1000)
                                .mapToObj(step -> 4 - 0.004 * step)
                                .map(r -> new double[] {r * Math.cos(ray), r * Math.sin(ray)})
                                .filter(claimed)
                                .limit(1))
                        .toList());
        Equations equations = Equations.parse(text("system.eq"), "system.eq", Map.of());
        Flow flow = new Flow(block -> Points.byAxis(equations.values(block.axes())), grid.box(), 0.01);
        for (double time : new double[] {0.05, 0.3, 1, 3, 100}) {
            states = flow.advance(states, Points.filled(1, states.size(), time).axis(0), 100_000, Work.serial());
            assertTrue(states.stream().allMatch(claimed));
        }
        assertTrue(states.size() > 0 && states.stream().allMatch(x -> Math.hypot(x[0], x[1]) < 1e-3));
    }

    @ParameterizedTest
    @EnumSource
    void aChangeIsRejectedOrHarmless(Change change) throws IOException {
        Random random = new Random(change.name().hashCode());
        int rejected = 0;
        for (int trial = 0; trial < CHANGES; trial++) {
            read();
            apply(change, random);
            if (check().holds()) {
                assertTrueInSimulation();
            } else {
                rejected++;
            }
        }
        assertTrue(rejected > 0);
    }

    @Test
    void damageAndExcessAreRefusedWithTheirCause() throws IOException {
        read();
        assertTrue(check().holds());
        replace("claim.txt", "cells .*", "cells 2000000000");
        assertTrue(assertThrows(InvalidInputException.class, this::check)
                .getMessage()
                .contains("do not fit the cells"));
        parts.put("system.eq", new byte[20 << 20]);
        assertTrue(assertThrows(InvalidInputException.class, this::check)
                .getMessage()
                .contains("too large"));
        byte[] sound = Files.readAllBytes(SOUND);
        for (int length : new int[] {0, 40, sound.length / 2}) {
            Path cut = Files.write(folder.resolve("cut.zip"), Arrays.copyOf(sound, length));
            assertThrows(InvalidInputException.class, () -> bench.analyzer.verify(cut));
        }
    }
}
