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
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The FMU of {@code spring.c}, which has a fixed step and outputs that are no states. */
class SteppedSpringTest {
    private static final List<String> NAMES =
            List.of("force", "sum", "echo", "x", "v", "k", "cubic", "bias", "start_x", "start_v", "manner");
    private static final List<String> MANNERS = List.of("reports an error", "fails fatally", "steps once", "divides");
    private static final Map<String, Double> STARTS = Map.of("k", 100.0, "start_x", 0.1);
    private static final Matrix STATES = Matrix.ofRows(new double[][] {{1, -20}, {-1.5, 5}, {0.5, 20}, {0, 0}});

    @TempDir
    Path folder;

    private DynamicalSystem open(String outputs, boolean variableStep, double step, Map<String, String> parameters)
            throws IOException {
        String variables = Stream.concat(
                        Stream.of(outputs.split(" ", -1)).map(name -> variable(name, "output")),
                        NAMES.stream().skip(NAMES.indexOf("k")).map(name -> variable(name, "parameter")))
                .collect(Collectors.joining());
        TestFmu fmu = new TestFmu(folder, 2, "spring.c");
        Map<String, byte[]> entries = fmu.entries();
        entries.put("modelDescription.xml", """
            <fmiModelDescription fmiVersion='2.0'>
            <CoSimulation modelIdentifier='Oscillator' canHandleVariableCommunicationStepSize='%s'/>
            <DefaultExperiment stopTime='2' stepSize='%s'/><ModelVariables>%s</ModelVariables></fmiModelDescription>
            """.formatted(variableStep, step, variables)
                .getBytes(StandardCharsets.UTF_8));
        return new FmiSource().open(fmu.pack(entries), "spring.fmu", parameters, Work.serial());
    }

    private static String variable(String name, String causality) {
        return "<ScalarVariable name='%s' valueReference='%s' causality='%s'><Real start='%s'/></ScalarVariable>"
                .formatted(name, NAMES.indexOf(name), causality, STARTS.getOrDefault(name, 0.0));
    }

    private static Map<String, String> spring(double k, double cubic, String manner) {
        return Map.of(
                "k", Double.toString(k),
                "cubic", Double.toString(cubic),
                "manner", Integer.toString(MANNERS.indexOf(manner)));
    }

    /** The series is cut where its last term is 1e-4 of the derivative, and at worst 1e-2. The rest is less than that. */
    private static void assertSpring(DynamicalSystem system, Matrix states, double k, double cubic, double share) {
        assertEquals(List.of("x", "v"), system.states());
        Matrix rates = system.derivatives(states);
        for (int i = 0; i < states.rows(); i++) {
            double x = states.get(i, 0);
            double v = states.get(i, 1);
            double[] exact = {v, -k * x - cubic * x * x * x - 2 * v};
            assertArrayEquals(exact, rates.row(i).toArray(), share * Math.hypot(exact[0], exact[1]));
        }
    }

    /** With k = 2500 a step is half a radian of the swing. */
    @ParameterizedTest
    @CsvSource({
        "reports an error, false, 0.01, 100",
        "fails fatally, false, 0.01, 100",
        "fails fatally, false, 0.01, 2500",
        "reports an error, true, 0.01, 100",
        "steps once, true, 0.01, 100",
        "reports an error, false, 0.002, 100"
    })
    void aFixedStepServes(String manner, boolean saysItVaries, double suggested, double k) throws IOException {
        try (DynamicalSystem system = open("x v", saysItVaries, suggested, spring(k, 0, manner))) {
            assertSpring(system, STATES, k, 0, 3e-4);
        }
    }

    @Test
    void aFixedStepThatIsTooLongIsRefused() throws IOException {
        try (DynamicalSystem system = open("x v", false, 0.01, spring(40_000, 0, "reports an error"))) {
            String message = assertThrows(InvalidInputException.class, () -> system.derivatives(STATES))
                    .getMessage();
            assertTrue(message.contains("with a shorter step for its solver"), message);
        }
    }

    /** At x = 200 a step is three radians of the swing, which the states that chose the step did not show. */
    @Test
    void whereTheMotionIsTooFastTheStepIsShortenedOrThereIsNoDerivative() throws IOException {
        Matrix far = Matrix.ofRows(new double[] {200, 0});
        try (DynamicalSystem system = open("x v", true, 0.01, spring(1, 2, "divides"))) {
            assertSpring(system, STATES, 1, 2, 1e-3);
            assertSpring(system, far, 1, 2, 1e-2);
        }
        try (DynamicalSystem system = open("x v", false, 0.01, spring(1, 2, "fails fatally"))) {
            assertSpring(system, STATES, 1, 2, 1e-3);
            assertEquals(Double.NaN, system.derivatives(far).get(0, 1));
        }
    }

    /** The outputs are k x, x + v + bias, and the parameter bias itself. */
    @ParameterizedTest
    @ValueSource(strings = {"x v force", "force x v", "sum x v", "x echo v", "force sum echo x v"})
    void anOutputThatFollowsFromStatesAndParametersIsNoState(String outputs) throws IOException {
        try (DynamicalSystem system = open(outputs, false, 0.01, Map.of())) {
            assertSpring(system, STATES, 100, 0, 3e-4);
        }
    }
}
