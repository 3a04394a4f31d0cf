package io.basin.accuracy;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.basin.analysis.Configuration;
import io.basin.api.Column;
import io.basin.api.Evaluation;
import io.basin.api.Matrix;
import io.basin.api.Table;
import io.basin.api.Vector;
import io.basin.fixtures.KnownSystem;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

class InvarianceTest extends OnBench {
    private static final Matrix PROBES = Matrix.ofColumns(KnownSystem.VAN_DER_POL.pairs(2000, 0, 99).columns().stream()
            .limit(2)
            .map(Column::values)
            .toList());

    @Property(seed = "8", tries = 2, shrinking = net.jqwik.api.ShrinkingMode.OFF)
    void unitsOriginAndRowOrderDoNotChangeTheAnswer(@ForAll long seed) {
        Random random = new Random(seed);
        double[] scale = {Math.pow(10, 4 * random.nextDouble()), Math.pow(10, -4 * random.nextDouble())};
        double[] origin = {1e3 * scale[0] * random.nextGaussian(), 1e3 * scale[1] * random.nextGaussian()};
        double pace = Math.pow(10, -6 * random.nextDouble());
        Table table = KnownSystem.VAN_DER_POL.pairs(1000, 0.05, seed);
        Table changed = Bench.mapped(
                table,
                rows -> rows.map(x -> Vector.of(
                                        4, c -> c < 2 ? origin[c] + scale[c] * x[c] : pace * scale[c - 2] * x[c])
                                .toArray())
                        .sorted(Comparator.comparingDouble(x -> x[3])));

        List<Evaluation> expected = bench.run(table).model().orElseThrow().evaluate(PROBES);
        List<Evaluation> actual = bench.run(changed)
                .model()
                .orElseThrow()
                .evaluate(Matrix.of(PROBES.rows(), 2, (i, k) -> origin[k] + scale[k] * PROBES.get(i, k)));
        int differing = 0;
        for (int i = 0; i < PROBES.rows(); i++) {
            for (int k = 0; k < 2; k++) {
                // Rounding in the flat kernel is the only difference, and it is kept well below the fit's error.
                assertEquals(
                        expected.get(i).field().get(k),
                        actual.get(i).field().get(k) / scale[k] / pace,
                        0.2 * expected.get(i).standardDeviation().get(k));
            }
            differing += expected.get(i).membership() == actual.get(i).membership() ? 0 : 1;
        }
        // The search for the function amplifies that rounding, so the two boundaries differ by a thin band.
        assertTrue(differing <= 0.015 * PROBES.rows(), differing + " verdicts differ");
    }

    @Property(seed = "9", tries = 10)
    void theSameRowsInAnyOrderOnAnyNumberOfThreadsGiveTheSameModel(@ForAll long seed) {
        Table table = KnownSystem.LINE.pairs(300, 0.05, seed);
        Matrix probes = Matrix.of(31, 1, (i, k) -> i / 10.0 - 1.5);
        bench.analyzer.configure(Configuration.of(Map.of("threads", "1")));
        List<Evaluation> expected = bench.run(table).model().orElseThrow().evaluate(probes);
        bench.analyzer.configure(Configuration.of(Map.of("threads", "3")));
        Table sorted = Bench.mapped(table, rows -> rows.sorted(Comparator.comparingDouble(x -> x[1])));
        assertEquals(expected, bench.run(sorted).model().orElseThrow().evaluate(probes));
    }
}
