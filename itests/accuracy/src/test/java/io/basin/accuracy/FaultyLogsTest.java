package io.basin.accuracy;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.basin.api.AnalysisRequest;
import io.basin.api.Equilibrium;
import io.basin.api.Provider;
import io.basin.api.Vector;
import io.basin.source.matlab.MatlabSource;
import io.basin.source.numpy.NumpySource;
import io.basin.source.text.labview.LabviewSource;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Small logs that invite a misreading or a wrong reason. They lie beside the third-party data. */
class FaultyLogsTest extends OnBench {
    private static final Path FOLDER = Path.of(System.getProperty("basin.data", ""), "..", "faults", "logs");

    @BeforeEach
    void findTheFiles() {
        assumeTrue(Files.isDirectory(FOLDER), "The third-party data are absent. Name their folder with -Dbasin.data.");
        bench.add(bench.providers.sources, Provider.Kind.SOURCE, "matlab", new MatlabSource());
        bench.add(bench.providers.sources, Provider.Kind.SOURCE, "numpy", new NumpySource());
        bench.add(bench.providers.sources, Provider.Kind.SOURCE, "labview", new LabviewSource());
    }

    private AnalysisRequest.Builder table(String name) {
        return AnalysisRequest.builder().table(bench.analyzer.read(FOLDER.resolve(name)));
    }

    private static void assertRates(double real, double imaginary, AnalysisRequest.Builder request) {
        Equilibrium.Eigenvalue rate = FieldOnly.learn(request).equilibria().stream()
                .filter(rest -> rest.type() == Equilibrium.Type.STABLE)
                .findFirst()
                .orElseThrow()
                .eigenvalues()
                .get(0);
        assertArrayEquals(new double[] {real, imaginary}, new double[] {rate.real(), rate.imaginary()}, 0.03);
    }

    @ParameterizedTest
    @ValueSource(strings = {"ring_v5.mat", "ring.npz", "ring_no_x.lvm", "ring_rostopic.csv"})
    void aRingDownNeedsNoOption(String name) {
        assertRates(-0.3, 3, table(name));
    }

    @Test
    void columnsAreChosenByNameOrByNumber() {
        assertRates(-0.3, 3, table("ring.npy").time("1"));
        assertRates(-0.3, 3, table("two_topics.csv").states("3", "4"));
        // The log ends at 21.5, short of its rest at 20, to which one of Newton's steps leads.
        FieldOnly cooling = FieldOnly.learn(table("names_shift.tsv").states("Temperature"));
        double[] end = cooling.data().box().lower().toArray();
        double rest = end[0] - cooling.field().at(end)[0] / cooling.field().jacobian(end)[0][0];
        assertEquals(20, cooling.data().scaling().toUser(Vector.of(rest)).get(0), 0.5);
    }

    @Test
    void aWrappingAngleIsNoticedAndThenGivesItsRates() {
        assertTrue(bench.analyzer.inspect(table("seam_wrapped.csv").build()).contains("add --angles angle."));
        assertRates(-0.15, 2.996, table("seam_wrapped.csv").angle("angle", 2 * Math.PI));
    }

    @Test
    void theReasonIsTheTrueOne() {
        assertRefuses(bench.run(table("switched_input.csv").states("y").secondOrder(true)), "--inputs command");
        assertRefuses(bench.run(table("conserved_6_digits.csv")), "A + B is always 0.21");
        assertRefuses(bench.run(table("heater_step.csv").states("T1", "T2")), "show nothing of the states beside them");
    }

    @Test
    void aCoarseLogOfANodeShowsNoSaddle() {
        List<Equilibrium> found = bench.run(table("coarse_noisy_node.csv")).equilibria();
        assertEquals(
                List.of(Equilibrium.Type.STABLE),
                found.stream().map(Equilibrium::type).toList());
        assertArrayEquals(new double[] {1, 1}, found.get(0).state().toArray(), 0.05);
    }

    /** It was simulated at 7 rad/s, about a rest that wanders by a twentieth of the range. */
    @Test
    void aWanderingRestLeavesTheFrequency() {
        Equilibrium rest = FieldOnly.learn(table("wandering-rest.csv").secondOrder(true))
                .equilibria()
                .get(0);
        assertEquals(Equilibrium.Type.STABLE, rest.type());
        assertEquals(7, rest.eigenvalues().get(0).imaginary(), 0.01);
    }
}
