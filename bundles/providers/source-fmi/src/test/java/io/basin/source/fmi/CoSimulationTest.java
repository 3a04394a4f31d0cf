package io.basin.source.fmi;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.basin.api.DynamicalSystem;
import io.basin.api.InvalidInputException;
import io.basin.api.Matrix;
import io.basin.api.spi.Work;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The FMU is a mass on a spring with the damping 0.5, so its derivative is (v, −x − v/2). */
class CoSimulationTest {
    private static final Matrix STATES =
            Matrix.ofRows(new double[] {1, -2}, new double[] {-1.5, 0.5}, new double[] {2, 2}, new double[] {0, 0});
    private static final List<String> NAMES =
            List.of("x", "v", "energy", "damping", "start_x", "start_v", "lag", "push");

    @TempDir
    Path folder;

    /** Declares the variables that are named, and lets x and v take start values or not. */
    private DynamicalSystem open(int version, boolean startable, List<String> hidden, Map<String, String> parameters)
            throws IOException {
        String variables = IntStream.range(0, NAMES.size())
                .filter(i -> !hidden.contains(NAMES.get(i)))
                .mapToObj(i -> {
                    String common = "name='" + NAMES.get(i) + "' valueReference='" + i + "' causality='"
                            + (i < 3 ? "output" : "parameter") + "'" + (i < 2 && startable ? " initial='exact'" : "");
                    String start = " start='" + (i == 3 ? 0.5 : 0) + "'/>";
                    return version == 2
                            ? "<ScalarVariable " + common + "><Real" + start + "</ScalarVariable>"
                            : "<Float64 " + common + start;
                })
                .collect(Collectors.joining());
        TestFmu fmu = new TestFmu(folder, version, "stepped.c");
        Map<String, byte[]> entries = fmu.entries();
        entries.put(
                "modelDescription.xml",
                ("<fmiModelDescription fmiVersion='" + version + ".0'><CoSimulation modelIdentifier='Oscillator'/>"
                                + "<DefaultExperiment stopTime='10' stepSize='0.5'/><ModelVariables>" + variables
                                + "</ModelVariables></fmiModelDescription>")
                        .getBytes(StandardCharsets.UTF_8));
        return new FmiSource().open(fmu.pack(entries), "model.fmu", parameters, Work.serial());
    }

    @ParameterizedTest
    @CsvSource({"2,true", "3,true", "2,false", "3,false"})
    void shortRunsGiveTheDerivativeWhetherStatesOrParametersSetTheStart(int version, boolean startable)
            throws IOException {
        try (DynamicalSystem system =
                open(version, startable, startable ? List.of("start_x", "start_v") : List.of(), Map.of())) {
            assertEquals(List.of("x", "v"), system.states());
            Matrix rates = system.derivatives(STATES);
            for (int i = 0; i < STATES.rows(); i++) {
                assertArrayEquals(
                        new double[] {STATES.get(i, 1), -STATES.get(i, 0) - STATES.get(i, 1) / 2},
                        rates.row(i).toArray(),
                        1e-4);
            }
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"lag", "push"})
    void aHiddenStateOrAForceInTimeIsRefused(String parameter) throws IOException {
        try (DynamicalSystem system = open(3, false, List.of(), Map.of(parameter, "0.2"))) {
            String message = assertThrows(InvalidInputException.class, () -> system.derivatives(STATES))
                    .getMessage();
            assertTrue(message.contains("has a state that cannot be set, or depends on time"), message);
        }
    }

    @Test
    void anFmuThatCannotBeStartedIsToldWhatItNeeds() {
        String message = assertThrows(
                        InvalidInputException.class, () -> open(2, false, List.of("start_x", "start_v"), Map.of()))
                .getMessage();
        assertTrue(
                message.contains(
                        "nothing sets the start of x, v, energy. Export it for model exchange, or with a parameter"),
                message);
    }
}
