package io.basin.accuracy;

import static org.junit.jupiter.api.Assertions.assertTrue;

import io.basin.api.Analysis;
import io.basin.fixtures.KnownSystem;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The suggestions for the two-machine system, whose basin is bounded by the flow to a saddle at (π / 3, 0). */
class NextStatesTest extends OnBench {
    private static final KnownSystem SYSTEM = KnownSystem.TWO_MACHINE;

    @TempDir
    Path folder;

    @Test
    void crowdAroundTheSaddle() throws IOException {
        Analysis analysis = bench.run(SYSTEM.pairs(300, 0.05, 101));
        assertClaims(analysis, SYSTEM, 0.7);
        List<double[]> states = suggested(analysis);
        long near = states.stream()
                .filter(x -> Math.hypot(x[0] - Math.PI / 3, x[1]) < 0.5)
                .count();
        // That circle holds less than a tenth of the basin's edge.
        assertTrue(near > states.size() / 6, near + " of " + states.size());
    }

    private List<double[]> suggested(Analysis analysis) throws IOException {
        analysis.save(folder);
        return Files.readAllLines(folder.resolve("next-states.csv")).stream()
                .skip(1)
                .map(line -> Arrays.stream(line.split(","))
                        .mapToDouble(Double::parseDouble)
                        .toArray())
                .toList();
    }
}
