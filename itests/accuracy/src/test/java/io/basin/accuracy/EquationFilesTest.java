package io.basin.accuracy;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.basin.api.Analysis;
import io.basin.api.Model;
import io.basin.api.Sampling;
import io.basin.api.Table;
import java.io.IOException;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** What becomes of a file of equations beyond its reader: in a proof, and in samples. */
class EquationFilesTest extends OnEquations {
    /** Under the law, x' = x³ − x, whose basin is (−1, 1). */
    @Test
    void aLongFileInFullWidthCharactersIsProvedWithItsLawAndLimit() throws IOException {
        Analysis analysis = bench.run(equations("# 前書き（注）\n".repeat(10_000) + "ｕ＝０\nder（x）＝ｘ＾３＋ｕ　＃ 注\nDomain x＝－２：２")
                .feedback("ｕ＝–ｘ")
                .keep("ｘ＜０．７")
                .verifier("interval"));
        assertTrue(analysis.reason().startsWith("Proved:"), analysis.reason());
        analysis.save(folder);
        Model model = bench.analyzer.load(folder.resolve("model.json"));
        assertTrue(model.contains(-0.9) && model.contains(0.65) && !model.contains(-1) && !model.contains(0.7));
        assertTrue(bench.analyzer.verify(folder.resolve("certificate.zip")).holds());
    }

    /** With x' = 1 in (0, 1), a run of length 1/2 is whole if it starts below 1/2. */
    @Test
    void samplesSayHowManyRunsWereCut() throws IOException {
        Sampling.Runs runs = new Sampling.Runs(40, 0.5, 0.1, 0, 1);
        Table drift =
                bench.analyzer.sample(equations("x' = 1\ndomain x = 0 : 1").build(), runs);
        long cut = IntStream.range(0, drift.rows())
                .filter(i -> drift.numbers(1).get(i) == 0 && drift.numbers(2).get(i) > 0.5)
                .count();
        assertEquals(1, drift.notes().size());
        assertTrue(drift.notes().get(0).startsWith(cut + " of 40 runs were cut short, on leaving the domain"));
        assertEquals(
                List.of(),
                bench.analyzer
                        .sample(equations("x' = -x\ndomain x = -1 : 1").build(), runs)
                        .notes());
    }
}
