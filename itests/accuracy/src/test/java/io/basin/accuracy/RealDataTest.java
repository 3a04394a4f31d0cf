package io.basin.accuracy;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.basin.api.Analysis;
import io.basin.api.AnalysisRequest;
import io.basin.api.DynamicalSystem;
import io.basin.api.Equilibrium;
import io.basin.api.Membership;
import io.basin.api.Model;
import io.basin.api.Orders;
import io.basin.api.Provider;
import io.basin.api.spi.Work;
import io.basin.fixtures.KnownSystem;
import io.basin.source.fmi.FmiSource;
import io.basin.source.matlab.MatlabSource;
import io.basin.source.modelica.ModelicaSource;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Disabled;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Other people's logs and simulator results. The known values are the owners', or from independent fits. */
class RealDataTest extends OnBench {
    private static final String FOLDER = System.getProperty("basin.data", "");

    @BeforeEach
    void findTheFiles() {
        assumeTrue(
                !FOLDER.isEmpty() && Files.isDirectory(Path.of(FOLDER)),
                "The third-party data are absent. Name their folder with -Dbasin.data.");
        bench.add(bench.providers.sources, Provider.Kind.SOURCE, "modelica", new ModelicaSource());
    }

    private static AnalysisRequest.Builder file(String name) {
        return AnalysisRequest.builder().file(Path.of(FOLDER, name));
    }

    private AnalysisRequest.Builder table(String name) {
        return AnalysisRequest.builder().table(bench.analyzer.read(Path.of(FOLDER, name)));
    }

    /** A log by Kaheman, Fasel, Bramburger, Strom, Kutz and Brunton (dynamicslab/MultiArm-Pendulum). */
    @Test
    void aPendulumComesBackFromWideSwingsAndTheHandThatLiftedItIsNamed() {
        Analysis analysis = bench.run(file("measured/pendulum.csv"));
        assertLeftOut(analysis, "3\\.9\\d to ");
        Equilibrium rest = analysis.equilibrium().orElseThrow();
        assertArrayEquals(new double[] {Math.PI, 0}, rest.state().toArray(), 0.02);
        assertEquals(8.01, rest.eigenvalues().get(0).imaginary(), 0.0801);
        Model model = analysis.model().orElseThrow();
        DoubleStream.of(-1.5, -0.5, 0.5, 1.5)
                .forEach(swing -> assertEquals(Membership.REGION, model.locate(Math.PI + swing, 0)));
        DoubleStream.of(0, 2 * Math.PI).forEach(upright -> assertEquals(Membership.OUTSIDE, model.locate(upright, 0)));
    }

    /** The hand acts from 3.9 s to 4.85 s. */
    @Test
    @Disabled(
            "The first swing is left out with the hand, until 5.43 s: the filter does not allow for the field's error where it is extrapolated.")
    void theHandIsLeftOutOnlyUntilItLetsGo() {
        assertLeftOut(bench.run(file("measured/pendulum.csv")), "3\\.9\\d to 4\\.[78]\\d ");
    }

    private static void assertLeftOut(Analysis analysis, String times) {
        assertTrue(
                analysis.warnings().stream().anyMatch(w -> w.matches(".*a hand.* times " + times + ".*")),
                analysis.warnings().toString());
    }

    /** Logs from jensen-benard/rotary-inverted-pendulum, in degrees. The last swings are of about 9 degrees. */
    @Test
    void threeLogsThatNeverReachRestGiveARegionAroundACoreThatCoversTheMiddle() {
        Analysis analysis = bench.run(file("measured/rotary-1.txt")
                .file(Path.of(FOLDER, "measured/rotary-2.txt"))
                .file(Path.of(FOLDER, "measured/rotary-3.txt"))
                .rate(1000)
                .secondOrder(true)
                .from(0.3));
        assertEquals(
                10.94, analysis.equilibrium().orElseThrow().eigenvalues().get(0).imaginary(), 0.03 * 10.94);
        Model model = analysis.model().orElseThrow();
        DoubleStream.of(-5, 0, 5).forEach(angle -> assertEquals(Membership.CORE, model.locate(angle, 0)));
        DoubleStream.of(-35, 35).forEach(angle -> assertEquals(Membership.REGION, model.locate(angle, 0)));
        assertEquals(Membership.OUTSIDE, model.locate(180, 0));
    }

    /** A log by Moore and Lyons (moorepants/resonance). Its decay is known between the amplitudes 3.3 and 2.1, and not at rest. */
    @Test
    void aGyroAloneIsHalfOfAnOscillator() {
        assertRefuses(bench.run(file("measured/wheel-gyro.csv").orders(Orders.of(1))), "--order 2");
        Analysis analysis = bench.run(file("measured/wheel-gyro.csv").function(AnalysisRequest.LyapunovFunction.V));
        List<Equilibrium> found = analysis.equilibria();
        assertEquals(1, found.size());
        assertEquals(0, found.get(0).state().get(0), 0.05);
        assertEquals(14.91, found.get(0).eigenvalues().get(0).imaginary(), 0.1491);
        Model model = analysis.model().orElseThrow();
        double[] end = new KnownSystem(x -> model.field(x).toArray(), KnownSystem.centred(4, 60))
                .flow(new double[] {3.2, 0}, 8 * Math.PI / 14.91);
        assertEquals(-0.227, Math.log(Math.hypot(end[0], end[1] / 14.91) / 3.2) * 14.91 / (8 * Math.PI), 0.03);
    }

    @Test
    void aDecayFromOneSideGivesThatWholeSide() {
        Analysis analysis = bench.run(file("simulators/Dahlquist_out.csv"));
        // Euler's method multiplies by 0.9 in each step of 0.1.
        assertEquals(
                10 * Math.log(0.9),
                analysis.equilibrium().orElseThrow().eigenvalues().get(0).real(),
                1e-4);
        Model model = analysis.model().orElseThrow();
        assertEquals(
                List.of(Membership.OUTSIDE, Membership.CORE, Membership.REGION, Membership.OUTSIDE),
                DoubleStream.of(-0.1, 0, 0.99, 1.1).mapToObj(model::locate).toList());
    }

    @Test
    void twoMassesSampledTwiceAPeriodGiveTheirEigenvalues() {
        List<Equilibrium> found =
                FieldOnly.learn(table("simulators/DualMassOscillator.mat")).equilibria();
        assertEquals(1, found.size());
        assertArrayEquals(new double[4], found.get(0).state().toArray(), 1e-3);
        // To the digits that are known.
        List<Equilibrium.Eigenvalue> values = found.get(0).eigenvalues();
        assertArrayEquals(
                new double[] {-2.040, 232.34, -16.26},
                new double[] {
                    values.get(0).real(),
                    values.get(0).imaginary(),
                    values.get(2).real()
                },
                0.01);
        assertEquals(1433.8, values.get(2).imaginary(), 0.1);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            VanDerPol_out.csv    | the data circle a closed orbit
            oscli.csv            | the data circle a closed orbit
            Pendulum_res.csv     | column "u" changes, between 0 and 1, and drives "x2"
            BouncingBall_res.csv | the states jump
            ThreeTanks.mat       | tank1.level + tank2.level + tank3.level is always 14
            DoublePendulum.mat   | column "world.g" is always 9.81
            HelloWorld_ref.mat   | the data never come near rest
            """)
    void aSimulationWithNoRegionIsToldWhy(String name, String cause) {
        assertRefuses(bench.run(file("simulators/" + name).source(name.endsWith(".mat") ? "modelica" : "text")), cause);
    }

    /** A log by Wilson Rocha (wilsonrljr/sysidentpy-data). */
    @Test
    void theInputOfABuckConverterIsNamed() {
        assertRefuses(bench.run(file("measured/buck.csv").states("y").secondOrder(true)), "--inputs input");
    }

    /** The Modelica Association's Reference FMU. Its solver takes Euler steps of 0.01, which moves the rates by 0.005. */
    @ParameterizedTest
    @ValueSource(strings = {"fmus/VanDerPol-cs2.fmu", "fmus/VanDerPol-cs3.fmu"})
    void anFmuForCoSimulationGivesItsDerivatives(String name) throws IOException {
        assumeTrue(System.getProperty("os.name").equals("Linux")
                && System.getProperty("os.arch").equals("amd64"));
        try (DynamicalSystem system =
                new FmiSource().open(Path.of(FOLDER, name), name, Map.of("mu", "-1"), Work.serial())) {
            assertArrayEquals(new double[] {1, -1.25}, system.derivative(new double[] {0.5, 1}), 0.01);
        }
    }

    @Test
    void anFmuWithRepeatedEntriesOpens() throws IOException {
        assumeTrue(System.getProperty("os.name").equals("Linux")
                && System.getProperty("os.arch").equals("amd64"));
        try (DynamicalSystem system =
                new FmiSource().open(Path.of(FOLDER, "fmus/Roberts.fmu"), "Roberts", Map.of(), Work.serial())) {
            assertEquals(List.of("y1", "y2"), system.states());
        }
    }

    /** One free decay, by the owners of the pendulum's log. The frequencies follow from their parameters. It takes minutes. */
    @Test
    void oneDecayOfADoublePendulumGivesItsFrequenciesAndNoRegion() {
        bench.add(bench.providers.sources, Provider.Kind.SOURCE, "matlab", new MatlabSource());
        Analysis analysis = bench.run(file("measured/double-pendulum.mat")
                .source("matlab")
                .states("Y_id")
                .time("Time_id"));
        assertRefuses(analysis, "so few starts");
        double[] found = analysis.equilibrium().orElseThrow().eigenvalues().stream()
                .mapToDouble(Equilibrium.Eigenvalue::imaginary)
                .sorted()
                .toArray();
        assertEquals(5.711, found[2], 0.02 * 5.711);
        assertEquals(12.647, found[3], 0.02 * 12.647);
    }
}
