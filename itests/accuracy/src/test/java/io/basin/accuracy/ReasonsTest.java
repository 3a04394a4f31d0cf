package io.basin.accuracy;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.basin.api.Analysis;
import io.basin.api.AnalysisRequest;
import io.basin.api.Equilibrium;
import io.basin.api.Table;
import io.basin.fixtures.KnownFault;
import io.basin.fixtures.KnownSystem;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/** The benchmark {@code Reasons} has more seeds, and follows the cures. */
class ReasonsTest extends OnBench {
    @ParameterizedTest
    @EnumSource(
            value = KnownFault.class,
            mode = EnumSource.Mode.EXCLUDE,
            names = {"NOISE_AS_A_STATE", "WRAPPING_ANGLE", "COARSE_SAMPLING"})
    void theReasonNamesTheCause(KnownFault fault) {
        Analysis analysis = bench.run(fault.draw(1).request());
        assertTrue(analysis.toJson().contains("\"cause\" : \"" + fault.cause() + "\""), analysis.reason());
    }

    @Test
    void noAdviceNamesAnOptionThatWasGiven() {
        Analysis analysis = bench.run(KnownFault.TOO_FEW_ROWS.draw(0).request().from(0.1));
        assertRefuses(analysis, "Widen the time window");
        String conserved = bench.run(KnownFault.CONSERVED.draw(0).request().states("x1", "x2"))
                .reason();
        assertTrue(
                conserved.contains("x1 + x2 keeps its value through each run") && !conserved.contains("--states"),
                conserved);
    }

    /** Two lags in a row after a step, read by a sensor with steps of 0.3. */
    @Test
    void aHeaterThatSettlesIsNeitherASaddleNorFarFromRest() {
        Random random = new Random(1);
        Analysis analysis = bench.run(KnownSystem.table(
                List.of("t", "a", "b"),
                IntStream.range(0, 800)
                        .mapToObj(t -> new double[] {
                            t, 55 - 34 * Math.exp(-t / 120.0), 32 - 33 * Math.exp(-t / 120.0) + 22 * Math.exp(-t / 80.0)
                        })
                        .map(row -> new double[] {
                            row[0],
                            0.3 * Math.rint(row[1] / 0.3 + 0.4 * random.nextGaussian()),
                            0.3 * Math.rint(row[2] / 0.3 + 0.4 * random.nextGaussian())
                        })
                        .toList()));
        assertRefuses(analysis, "show nothing of the states beside them");
        assertTrue(analysis.equilibria().stream().allMatch(rest -> rest.type() == Equilibrium.Type.STABLE));
    }

    /** The closed form has the eigenvalues −0.3 ± 3i. */
    @ParameterizedTest
    @CsvSource({"0,20,8", "-30,90,1"})
    void neitherLongRestsNorStampsInBunchesHideARingDown(double from, double to, int packet) {
        Random random = new Random(2);
        Table log = KnownSystem.table(
                List.of("time_s", "x", "v"),
                IntStream.range(0, (int) (50 * (to - from)))
                        .mapToObj(i -> {
                            double t = from + i / 50.0;
                            double size = t < 0 ? 0 : Math.exp(-0.3 * t);
                            return new double[] {
                                (i - i % packet) / 50.0 + 1e-4 * (i % packet),
                                size * Math.sin(3 * t) + 0.003 * random.nextGaussian(),
                                size * (3 * Math.cos(3 * t) - 0.3 * Math.sin(3 * t)) + 0.01 * random.nextGaussian()
                            };
                        })
                        .toList());
        Analysis analysis =
                bench.run(AnalysisRequest.builder().table(log).function(AnalysisRequest.LyapunovFunction.V));
        Equilibrium.Eigenvalue rate =
                analysis.equilibrium().orElseThrow().eigenvalues().get(0);
        assertArrayEquals(new double[] {-0.3, 3}, new double[] {rate.real(), rate.imaginary()}, 0.02);
        assertTrue(analysis.hasRegion() && analysis.toJson().contains("\"timeUnit\" : \"s\""), analysis.reason());
    }
}
