package io.basin.analysis;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.basin.api.Analysis;
import io.basin.api.AnalysisRequest;
import io.basin.api.Equilibrium;
import io.basin.api.Membership;
import io.basin.api.Model;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;

/** A log by Kaheman, Fasel, Bramburger, Strom, Kutz and Brunton (dynamicslab/MultiArm-Pendulum). */
class MeasuredPendulumTest extends OnBench {
    @Test
    void comesBackFromWideSwingsButNotFromUpright() {
        Path file = Path.of(System.getProperty("basin.data", ""), "measured", "pendulum.csv");
        assumeTrue(Files.exists(file), "The measurements are absent. Name their folder with -Dbasin.data.");
        Analysis analysis = bench.run(AnalysisRequest.builder()
                .file(file)
                .states("theta")
                .secondOrder(true)
                .from(5.5)
                .to(88));

        Equilibrium rest = analysis.equilibrium().orElseThrow();
        assertArrayEquals(new double[] {Math.PI, 0}, rest.state().toArray(), 0.02);
        assertEquals(8.01, rest.eigenvalues().get(0).imaginary(), 0.0801);
        Model model = analysis.model().orElseThrow();
        DoubleStream.of(-1.8, -0.5, 0.5, 1.8)
                .forEach(swing -> assertEquals(Membership.REGION, model.locate(Math.PI + swing, 0)));
        DoubleStream.of(0, 2 * Math.PI).forEach(upright -> assertEquals(Membership.OUTSIDE, model.locate(upright, 0)));
    }
}
