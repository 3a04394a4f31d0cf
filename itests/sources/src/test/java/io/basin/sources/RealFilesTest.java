package io.basin.sources;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.basin.api.Table;
import io.basin.api.Vector;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Other people's files. The expected values are from NumPy's {@code loadtxt} and SciPy's {@code loadmat}. */
class RealFilesTest {
    private static Table read(String file) throws IOException {
        String folder = System.getProperty("basin.data", "");
        assumeTrue(
                !folder.isEmpty() && Files.isDirectory(Path.of(folder)),
                "Set basin.data to the folder of third-party data.");
        return Sources.read(Path.of(folder, file));
    }

    private static Vector column(Table table, String name) {
        return table.numbers(table.indexOf(name).orElseThrow());
    }

    @Test
    void readsMatlabsOwnCellArraysAndLabviewsOwnFiles() throws IOException {
        Table pendulum = read("measured/double-pendulum.mat");
        assertEquals(
                Set.of("Time_id", "Y_id.1", "Y_id.2", "Y_id.3", "Y_id.4", "run"), Set.copyOf(Sources.names(pendulum)));
        assertEquals(26 * 2667, pendulum.rows());
        assertEquals(9 * 3.90625e-5, column(read("labview/short.lvm"), "time").get(9), 1e-15);
        assertEquals(
                5.479238,
                column(read("labview/with_comments.lvm"), "Temperatura").get(0));
    }

    // The sums of magnitudes differ from exact ones by rounding alone.
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            measured/pendulum.csv | 19453 | 3 | t theta omega | 1067089.9705225846
            measured/rotary-1.txt | 5000 | 1 | 1 | 237293.54
            measured/rotary-2.txt | 5000 | 1 | 1 | 291298.34
            measured/rotary-3.txt | 5000 | 1 | 1 | 112161.22
            measured/wheel-gyro.csv | 1001 | 2 | time angular_velocity | 2673.002950812676
            simulators/BouncingBall_res.csv | 1625 | 14 | time Vx Vy | 338592.1414733289
            simulators/Dahlquist_out.csv | 101 | 2 | time x | 514.9997609474101
            simulators/DoublePendulum.mat | 502 | 6 | time revolute2.w revolute2.a | 52114.490588261746
            simulators/DualMassOscillator.mat | 502 | 10 | time s1 der(s1) | 83478879.6722386
            simulators/HelloWorld_ref.mat | 202 | 3 | time x der(x) | 356.43323725275695
            simulators/Pendulum_res.csv | 502 | 7 | time x1 x2 | 18263.638669504428
            simulators/ThreeTanks.mat | 502 | 145 | time tank1.level | 593449398949.2833
            simulators/VanDerPol_out.csv | 2001 | 3 | time x0 x1 | 25056.09360506748
            simulators/oscli.csv | 200 | 3 | time S1 S2 | 1677.652337383372
            """)
    void readsEveryValue(String file, int rows, int columns, String firstNames, double sum) throws IOException {
        Table table = read(file);
        assertEquals(
                List.of(rows, columns), List.of(table.rows(), table.columns().size()));
        List<String> expected = List.of(firstNames.split(" "));
        assertEquals(expected, Sources.names(table).subList(0, expected.size()));
        assertEquals(
                sum,
                IntStream.range(0, columns)
                        .mapToDouble(
                                k -> table.numbers(k).stream().map(Math::abs).sum())
                        .sum(),
                1e-14 * sum);
    }

    @Test
    void aRotaryLogBeginsBelowItsSettings() throws IOException {
        Table table = read("measured/rotary-1.txt");
        assertEquals(-90.36, table.numbers(0).get(0));
        assertEquals("rotary-1.txt, line 3", table.place(0));
    }

    @Test
    void theThreeTanksKeepTheirWater() throws IOException {
        Table table = read("simulators/ThreeTanks.mat");
        List<Vector> levels = Stream.of("tank1", "tank2", "tank3")
                .map(tank -> column(table, tank + ".level"))
                .toList();
        Vector outflow = column(table, "pipe1.port_b.m_flow");
        Vector gain = column(table, "der(tank1.m)");
        for (int row = 0; row < table.rows(); row++) {
            // Single precision, and the solver's own tolerance.
            assertEquals(
                    14,
                    levels.get(0).get(row)
                            + levels.get(1).get(row)
                            + levels.get(2).get(row),
                    1e-4);
        }
        // One is stored as the negative of the other. Their last values are from SciPy.
        assertEquals(-0.0008141046273522079, gain.get(table.rows() - 1));
        assertEquals(0.0008141046273522079, outflow.get(table.rows() - 1));
        assertEquals(
                "m/s",
                table.columns()
                        .get(table.indexOf("der(tank1.level)").orElseThrow())
                        .unit());
    }
}
