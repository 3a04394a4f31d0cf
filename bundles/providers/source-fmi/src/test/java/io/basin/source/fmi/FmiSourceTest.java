package io.basin.source.fmi;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.basin.api.Box;
import io.basin.api.DrivenSystem;
import io.basin.api.DynamicalSystem;
import io.basin.api.InvalidInputException;
import io.basin.api.Matrix;
import io.basin.api.Vector;
import io.basin.api.spi.Work;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

@ParameterizedClass(name = "FMI {0}")
@ValueSource(ints = {2, 3})
class FmiSourceTest {
    private static final double[] INSIDE = {0.5, 2};
    private static final double[] BEYOND = {2, 0.5};

    @TempDir
    static Path folder;

    private final int version;
    private final TestFmu fmu;

    FmiSourceTest(int version) {
        this.version = version;
        fmu = new TestFmu(folder, version);
    }

    private DynamicalSystem open(Map<String, byte[]> entries, Map<String, String> parameters) throws IOException {
        Path file = fmu.pack(entries);
        assertTrue(new FmiSource().recognises(file));
        assertEquals(List.of(), fmu.calls());
        return new FmiSource().open(file, "a.fmu", parameters, Work.serial());
    }

    private DynamicalSystem open(String quirk) throws IOException {
        return open(fmu.entries(), TestFmu.quirk(quirk));
    }

    private void assertRefused(Map<String, byte[]> entries, Map<String, String> parameters, String expected) {
        String message = assertThrows(InvalidInputException.class, () -> open(entries, parameters))
                .getMessage();
        assertTrue(message.startsWith("a.fmu") && message.contains(expected), message);
    }

    private void assertLegalCallsUpTo(String last) throws IOException {
        List<String> calls = fmu.calls();
        assertEquals(
                List.of(),
                calls.stream().filter(call -> call.startsWith("ILLEGAL")).toList());
        assertEquals(last, calls.get(calls.size() - 1));
    }

    private String derivativesCall() {
        return version == 2 ? "GetDerivatives" : "GetContinuousStateDerivatives";
    }

    @Test
    void samplesTheFieldInTheStandardsCallingSequence() throws IOException {
        try (DynamicalSystem system = open(fmu.entries(), Map.of())) {
            assertEquals(List.of("x[1]", "x[2]"), system.states());
            // The least value comes from the declared type, whose greatest value the variable overrides.
            assertEquals(Optional.of(new Box(Vector.of(-3, -3), Vector.of(3, 3))), system.domain());
            assertArrayEquals(new double[] {-0.5, 3.5}, system.derivative(BEYOND));
            assertArrayEquals(new double[] {-2, -1}, system.derivative(INSIDE));
        }
        assertLegalCallsUpTo("FreeInstance");
        List<String> expected = new ArrayList<>(
                version == 2
                        ? List.of("Instantiate", "SetDebugLogging", "SetupExperiment")
                        : List.of("InstantiateModelExchange", "SetDebugLogging"));
        expected.addAll(List.of(
                "EnterInitializationMode",
                "ExitInitializationMode",
                version == 2 ? "NewDiscreteStates" : "UpdateDiscreteStates",
                "EnterContinuousTimeMode",
                "GetEventIndicators",
                "GetContinuousStates",
                "SetContinuousStates",
                derivativesCall(),
                "CompletedIntegratorStep",
                "SetTime",
                "Terminate",
                "FreeInstance"));
        assertEquals(expected, fmu.calls().stream().distinct().toList());
    }

    @Test
    void setsParametersAndInputsOfEachType() throws IOException {
        try (DynamicalSystem system =
                open(fmu.entries(), Map.of("mu", "3", "u", "0.25", "doubled", "true", "sign", "négatif"))) {
            assertArrayEquals(new double[] {-0.5, -2 * 2 + 3 * 3 * 0.5 + 0.25}, system.derivative(BEYOND));
        }
        assertLegalCallsUpTo("FreeInstance");
        if (version == 3) {
            try (DynamicalSystem system = open(fmu.entries(), Map.of("offsets", "1 2"))) {
                assertEquals(21, system.derivative(new double[2])[1]);
            }
            assertRefused(fmu.entries(), Map.of("offsets", "1"), "Give 2 values");
        }
    }

    @ParameterizedTest
    @CsvSource({
        "nu, 1, 'It has: mu, u, quirk'",
        "mu, -1, a value from 0.0",
        "mu, big, a number",
        "quirk, 1.5, a whole number",
        "quirk, 3000000000, a whole number",
        "doubled, maybe, true or false"
    })
    void refusesABadSettingBeforeItRunsAnything(String parameter, String value, String expected) throws IOException {
        assertRefused(fmu.entries(), Map.of(parameter, value), expected);
        assertEquals(List.of(), fmu.calls());
    }

    @Test
    void aDiscardedStateHasNoDerivative() throws IOException {
        try (DynamicalSystem system = open("discards")) {
            assertArrayEquals(new double[] {Double.NaN, Double.NaN}, system.derivative(BEYOND));
            assertArrayEquals(new double[] {-2, -1}, system.derivative(INSIDE));
        }
        assertLegalCallsUpTo("FreeInstance");
    }

    @ParameterizedTest
    @ValueSource(strings = {"switches", "steps"})
    void switchesEquationsAtStateEventsAndStepEvents(String quirk) throws IOException {
        try (DynamicalSystem system = open(quirk)) {
            double[] beyond = {-0.5, 103.5};
            double[] inside = {-2, -1};
            assertEquals(
                    Matrix.ofRows(beyond, inside, inside, beyond),
                    system.derivatives(Matrix.ofRows(BEYOND, INSIDE, INSIDE, BEYOND)));
            assertArrayEquals(inside, system.derivative(INSIDE));
        }
        assertLegalCallsUpTo("FreeInstance");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "fails|Derivatives reports an error. It says: \"The tank has burst at 120%\"",
                "dies|at x[1] = 2.0, x[2] = 0.5, fmi",
                "fails to start|ExitInitializationMode reports an error",
                "jumps|jump from x[1] = 2.0, x[2] = 0.5 to x[1] = 2.0, x[2] = -0.5",
                "remembers|depends on where it has been",
                "remembers narrowly|depends on where it has been",
                "forced|depend on time",
                "sampled silently|depend on time",
                "sampled|schedules events in time",
                "never settles|does not settle",
                "ends|asks to end the simulation"
            })
    void refusesWhatIsNoAutonomousField(String quirk, String expected) throws IOException {
        fmu.entries();
        String message = assertThrows(InvalidInputException.class, () -> {
                    try (DynamicalSystem system = open(quirk)) {
                        Stream.of(new double[2], INSIDE, BEYOND).forEach(system::derivative);
                    }
                })
                .getMessage();
        assertTrue(message.contains(expected), message);
        assertLegalCallsUpTo(quirk.equals("dies") ? derivativesCall() : "FreeInstance");
    }

    @ParameterizedTest
    @ValueSource(strings = {"latches", "latches silently"})
    void refusesALatchThatTripsAtTheFirstState(String quirk) throws IOException {
        try (DynamicalSystem system = open(quirk)) {
            String message = assertThrows(InvalidInputException.class, () -> system.derivative(BEYOND))
                    .getMessage();
            assertTrue(message.contains("depends on where it has been"), message);
        }
    }

    @ParameterizedTest
    @CsvSource({"input, constant, in time", "local, countdown, in time", "input, triggered, from outside"})
    void refusesAClockThatItWouldHaveToTick(String causality, String interval, String expected) throws IOException {
        assumeTrue(version == 3, "FMI 2 has no clocks.");
        String clock = "<Clock name='tick' valueReference='99' causality='" + causality + "' intervalVariability='"
                + interval + "'/></ModelVariables>";
        Map<String, byte[]> entries = fmu.entries();
        entries.put(
                "modelDescription.xml",
                fmu.description().replace("</ModelVariables>", clock).getBytes(StandardCharsets.UTF_8));
        assertRefused(entries, Map.of(), "the clock \"tick\", which ticks " + expected);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "fmiVersion=\".\\.0\"|fmiVersion=\"1.0\"|its FMI version is \"1.0\"",
                "<ModelExchange|<ScheduledExecution|neither model exchange nor co-simulation",
                "modelIdentifier=\"|modelIdentifier=\"../|is not a model identifier",
                "\\{oscillator|{other|refuses to be instantiated. It says: \"Wrong token\"",
                "(?s)<ModelStructure>.*</ModelStructure>|''|no continuous states",
                "derivative=\"|derivative=\"9|which is not declared",
                "</ModelVariables>|''|the XML is malformed",
                "(?s)<fmiModelD(.*)Oscillator|<!DOCTYPE a [<!ENTITY e \"x\">]><fmiModelD$1&e;|the XML is malformed"
            })
    void refusesABadDescription(String regex, String replacement, String expected) throws IOException {
        Map<String, byte[]> entries = fmu.entries();
        entries.put(
                "modelDescription.xml",
                fmu.description().replaceFirst(regex, replacement).getBytes(StandardCharsets.UTF_8));
        assertRefused(entries, Map.of(), expected);
    }

    @Test
    void explainsAMissingOrBrokenBinary() throws IOException {
        Map<String, byte[]> entries = fmu.entries();
        entries.put("binaries/sparc-solaris/Oscillator.so", entries.remove(fmu.binaryEntry()));
        assertRefused(
                entries, Map.of(), "no " + fmu.binaryEntry() + " for this machine. Its platforms are: sparc-solaris.");
        TestFmu other = new TestFmu(folder, 5 - version);
        entries.put(fmu.binaryEntry(), other.entries().get(other.binaryEntry()));
        assertRefused(entries, Map.of(), "lacks the function fmi" + version);
        entries.put(fmu.binaryEntry(), new byte[10]);
        assertRefused(entries, Map.of(), "cannot be loaded");
    }

    @Test
    void writesNothingOutsideItsFolder() throws IOException {
        Path outside = folder.resolve("escaped");
        Path temporary = Path.of(System.getProperty("java.io.tmpdir"));
        for (String entry : List.of(outside.toString(), "resources/../../" + temporary.relativize(outside))) {
            Map<String, byte[]> entries = fmu.entries();
            entries.put(entry, new byte[1]);
            assertRefused(entries, Map.of(), "points outside the archive");
            assertFalse(Files.exists(outside));
        }
    }

    @Test
    void anInputChangesAsItRunsAndAParameterByAReset() throws IOException {
        for (String name : List.of("u", "mu")) {
            try (DrivenSystem system = (DrivenSystem) new FmiSource()
                    .open(fmu.pack(fmu.entries()), "a.fmu", Map.of("doubled", "true"), List.of(name), Work.serial())) {
                for (double value : new double[] {0.5, 2, 0.5}) {
                    assertArrayEquals(
                            new double[] {-0.5, 4 + (name.equals("u") ? 1.5 + value : 1.5 * value)},
                            system.derivative(BEYOND, new double[] {value}));
                }
            }
            assertLegalCallsUpTo("FreeInstance");
            assertEquals(name.equals("mu"), fmu.calls().contains("Reset"));
        }
    }
}
