package io.basin.distribution;

import static org.junit.jupiter.api.Assertions.assertLinesMatch;

import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SimulationHostIT {
    @Test
    void warnsOfTheLargeFaultsOnlyAndChangesKernelInBetween(@TempDir Path folder) throws Exception {
        String out = Program.run(
                        folder,
                        Path.of(System.getProperty("java.home"), "bin", "java"),
                        "-jar",
                        Build.TARGET.resolve("examples/simulation-host/target/simulation-host.jar"),
                        Build.customKernel(),
                        "imq")
                .expect(0)
                .out();

        assertLinesMatch(
                Stream.of(
                        "a fault adds 0.3 to the speed",
                        "a fault adds -2.0 to the speed",
                        "WARNING: the state has left the region",
                        "the state is back in the region",
                        "refitting with kernel imq",
                        "now watching with a model made by .*imq.*",
                        "a fault adds 0.3 to the speed",
                        "a fault adds 3.5 to the speed",
                        "WARNING: the state has left the region"),
                out.lines().filter(line -> line.startsWith("t = ")).map(line -> line.replaceFirst("t = +\\S+ +", "")),
                out);
    }
}
