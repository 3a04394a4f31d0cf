package io.basin.distribution;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.basin.api.Table;
import io.basin.fixtures.KnownSystem;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** What the build has made, and data to run it on. */
final class Build {
    static final Path ROOT = Path.of("../..").toAbsolutePath().normalize();
    static final Path TARGET = Path.of("target").toAbsolutePath();
    static final Path RELEASE = ROOT.resolve("target/release");
    static final Path JAVA = Path.of(System.getProperty("java.home"), "bin", "java");
    static final String VERSION = System.getProperty("basin.version");
    static final String NAME = "basin-" + VERSION;
    static final Path BUNDLES = ROOT.resolve("features/felix/target/basin/bundles");
    static final Path KAR = ROOT.resolve("features/karaf/target/" + NAME + "-all.kar");

    private Build() {}

    /** Returns the bundle that was built from examples/custom-kernel. */
    static Path customKernel() throws IOException {
        try (Stream<Path> files = Files.list(TARGET.resolve("examples/custom-kernel/target"))) {
            return files.filter(file -> file.toString().endsWith(".jar"))
                    .findAny()
                    .orElseThrow();
        }
    }

    static void unpack(Path archive, Path folder) throws Exception {
        Program.run(Files.createDirectories(folder), "tar", "-xzf", archive, "--strip-components=1")
                .expect(0);
    }

    /** Returns CSV of x' = sign · (x³ − x), which a job gets through quickly. With sign 1 the basin is (−1, 1). */
    static String cubic(String name, int sign) {
        Table table = new KnownSystem(
                        x -> new double[] {sign * (x[0] * x[0] * x[0] - x[0])},
                        KnownSystem.centred(sign > 0 ? 1.3 : 0.5))
                .pairs(150, 0.01, 1);
        return IntStream.range(0, table.rows())
                .mapToObj(i -> table.numbers(0).get(i) + "," + table.numbers(1).get(i))
                .collect(Collectors.joining("\n", name + ",der(" + name + ")\n", "\n"));
    }

    static JsonNode result(Path folder) throws IOException {
        return new ObjectMapper().readTree(folder.resolve("result.json").toFile());
    }
}
