package io.basin.source.fmi;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertInstanceOf;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.basin.api.DynamicalSystem;
import io.basin.api.InvalidInputException;
import io.basin.api.Matrix;
import io.basin.api.spi.Work;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.function.IntConsumer;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What an FMU does to its process must not reach the host. None of it depends on the version of FMI. */
@Timeout(60)
@EnabledOnOs(value = OS.LINUX, disabledReason = "It reads /proc.")
class FmuProcessTest {
    private static final double[] BEYOND = {2, 0.5};
    private static final double[] DERIVATIVE = {-0.5, 3.5};

    @TempDir
    static Path folder;

    private final TestFmu fmu = new TestFmu(folder, 3);
    private final List<String> log = new CopyOnWriteArrayList<>();
    private final FmiSource source = new FmiSource(log::add, Optional.empty());
    private volatile boolean cancelled;

    private final Work work = new Work() {
        @Override
        public void checkpoint() {
            if (cancelled) {
                throw new CancellationException();
            }
        }

        @Override
        public void forEach(int count, IntConsumer block) {
            Work.serial().forEach(count, block);
        }

        @Override
        public void progress(double fraction) {}
    };

    private DynamicalSystem open(Map<String, String> parameters) throws IOException {
        return source.open(fmu.pack(fmu.entries()), "a.fmu", parameters, work);
    }

    private DynamicalSystem open(String quirk) throws IOException {
        return open(TestFmu.quirk(quirk));
    }

    private static ProcessHandle child(ProcessHandle parent) {
        return parent.children().findFirst().orElseThrow();
    }

    private static Path privateFolder(ProcessHandle runner) {
        String[] arguments = runner.info().arguments().orElseThrow();
        return Path.of(arguments[arguments.length - 2]);
    }

    private static List<Path> list(Path directory) throws IOException {
        try (Stream<Path> files = Files.list(directory)) {
            return files.sorted().toList();
        }
    }

    /** The runner opens a file in /proc now and then, whose descriptor may be gone by now. */
    private static String target(Path descriptor) throws IOException {
        try {
            return Files.readSymbolicLink(descriptor).toString();
        } catch (NoSuchFileException e) {
            return "";
        }
    }

    private static void await(Callable<Boolean> condition) throws Exception {
        while (!condition.call()) {
            Thread.sleep(10);
        }
    }

    private ProcessBuilder host(String quirk) throws IOException {
        return new ProcessBuilder(
                        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                        "-cp",
                        System.getProperty("java.class.path"),
                        TestHost.class.getName(),
                        fmu.pack(fmu.entries()).toString(),
                        quirk)
                .redirectError(ProcessBuilder.Redirect.INHERIT);
    }

    @AfterEach
    void leavesNoProcess() {
        assertEquals(List.of(), ProcessHandle.current().children().toList());
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "crashes|crashed",
                "overflows|crashed",
                "aborts|It last printed: \"The pump has stalled\"",
                "exits|ended the FMU's process (exit status 0)",
                "hangs|has not returned after 1 s. Choose a domain in which the model is valid. If it is only slow, write"
            })
    void namesThePlaceOfAFailureAndLeavesNothing(String quirk, String expected) throws IOException {
        source.limit(quirk.equals("hangs") ? new TimeLimit(Duration.ofSeconds(1)) : TimeLimit.DEFAULT);
        List<Path> before = list(Path.of(""));
        try (DynamicalSystem system = open(quirk)) {
            Path unpacked = privateFolder(child(ProcessHandle.current()));
            Matrix block = Matrix.ofRows(new double[] {0.5, 2}, BEYOND, new double[2]);
            for (int attempt = 0; attempt < 2; attempt++) {
                String message = assertThrows(InvalidInputException.class, () -> system.derivatives(block))
                        .getMessage();
                assertTrue(
                        message.startsWith("a.fmu: at x[1] = 2.0, x[2] = 0.5, fmi3GetContinuousStateDerivatives ")
                                && message.contains(expected),
                        message);
            }
            assertFalse(Files.exists(unpacked));
        }
        assertEquals(before, list(Path.of("")));
    }

    @Test
    void namesACrashAtTheStart() {
        String message = assertThrows(InvalidInputException.class, () -> open("crashes at start"))
                .getMessage();
        assertTrue(message.startsWith("a.fmu: while it starts, fmi3ExitInitializationMode crashed"), message);
    }

    @Test
    void theTimeLimitIsForOneCallAndNotForABlock() throws IOException {
        source.limit(new TimeLimit(Duration.ofSeconds(1)));
        try (DynamicalSystem system = open("dawdles")) {
            // With the checks, this is more than 60 calls of 20 ms.
            Matrix block = Matrix.of(10, 2, (i, k) -> BEYOND[k]);
            assertEquals(Matrix.of(10, 2, (i, k) -> DERIVATIVE[k]), system.derivatives(block));
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"needs stack", "hangs at end"})
    void answers(String quirk) throws IOException {
        try (DynamicalSystem system = open(quirk)) {
            assertArrayEquals(DERIVATIVE, system.derivative(BEYOND));
        }
    }

    @Test
    void printsGoToTheLogAndReadsGetNothing() throws IOException {
        // This is more than a pipe holds, in each direction.
        int rows = 5000;
        try (DynamicalSystem system = open("prints")) {
            assertEquals(
                    Matrix.of(rows, 2, (i, k) -> DERIVATIVE[k]),
                    system.derivatives(Matrix.of(rows, 2, (i, k) -> BEYOND[k])));
        }
        assertEquals("a.fmu: The solver has restarted", log.get(0));
        assertEquals(Prints.MOST_LINES + 1, log.size());
    }

    @ParameterizedTest
    @ValueSource(strings = {"cancellation", "interruption", "withdrawal"})
    void aCallThatHangsEndsOn(String cause) throws Exception {
        try (DynamicalSystem system = open("hangs")) {
            Path unpacked = privateFolder(child(ProcessHandle.current()));
            FutureTask<double[]> call = new FutureTask<>(() -> system.derivative(BEYOND));
            Thread caller = new Thread(call);
            caller.start();
            await(() -> fmu.calls().contains("Hang"));
            switch (cause) {
                case "cancellation" -> cancelled = true;
                case "interruption" -> caller.interrupt();
                default -> source.withdraw();
            }
            assertInstanceOf(
                    CancellationException.class,
                    assertThrows(ExecutionException.class, call::get).getCause());
            leavesNoProcess();
            assertFalse(Files.exists(unpacked));
        }
    }

    @Test
    void diesWithItsHost() throws Exception {
        Process host = host("hangs").start();
        ProcessHandle runner;
        Path unpacked;
        try {
            await(() -> fmu.calls().contains("Hang"));
            runner = child(host.toHandle());
            unpacked = privateFolder(runner);
        } finally {
            host.destroyForcibly().waitFor();
        }
        // A dead process that nobody has reaped yet counts as alive, but has no command.
        await(() -> runner.info().command().isEmpty());
        assertFalse(Files.exists(unpacked));
    }

    @Test
    void readsNumbersWithAPointUnderAnyLocale(@TempDir Path locales) throws Exception {
        Path compiler = Path.of("/usr/bin/localedef");
        assumeTrue(Files.exists(compiler), "There is no localedef to make a locale with a decimal comma.");
        Path definition = Files.writeString(
                locales.resolve("definition"),
                "LC_NUMERIC\ndecimal_point \",\"\nthousands_sep \"\"\ngrouping -1\nEND LC_NUMERIC\n");
        new ProcessBuilder(
                        compiler.toString(),
                        "--force",
                        "--inputfile=" + definition,
                        locales.resolve("comma").toString())
                .redirectError(ProcessBuilder.Redirect.DISCARD)
                .start()
                .waitFor();
        assumeTrue(Files.exists(locales.resolve("comma/LC_NUMERIC")), "localedef lacks its character maps.");
        ProcessBuilder builder = host("parses");
        builder.environment().putAll(Map.of("LOCPATH", locales.toString(), "LC_ALL", "comma"));
        Process host = builder.start();
        String printed = new String(host.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
        assertEquals(0, host.waitFor());
        assertEquals("[-0.5, 4.25]", printed.strip());
    }

    @Test
    void twoInstancesAreIndependent() throws IOException {
        try (DynamicalSystem first = open(Map.of("mu", "0"))) {
            try (DynamicalSystem second = open(Map.of("mu", "2"))) {
                assertEquals(5, second.derivative(BEYOND)[1]);
            }
            assertEquals(2, first.derivative(BEYOND)[1]);
        }
    }

    @Test
    void holdsNoSocketAndLeavesNothingOnDisk() throws IOException {
        DynamicalSystem system = open("none");
        ProcessHandle runner = child(ProcessHandle.current());
        Path unpacked = privateFolder(runner);
        for (Path descriptor : list(Path.of("/proc/" + runner.pid() + "/fd"))) {
            assertFalse(target(descriptor).startsWith("socket:"), descriptor.toString());
        }
        assertFalse(Files.readString(Path.of("/proc/self/maps")).contains(unpacked.toString()));
        system.close();
        system.close();
        assertFalse(Files.exists(unpacked));
    }
}
