package io.basin.distribution;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.File;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.concurrent.TimeUnit;

/** A running process, with its output in files so that it never waits for a reader. */
final class Program implements AutoCloseable {
    /** Only a test that has failed waits this long. */
    private static final Duration PATIENCE = Duration.ofMinutes(5);

    /** How a program ended. */
    record Outcome(int status, String out, String err) {
        Outcome expect(int expected) {
            assertEquals(expected, status, () -> out + err);
            return this;
        }
    }

    private final Path out;
    private final Path err;
    private final Process process;

    /** Starts a command in a folder, on the Java that runs the tests unless the environment names another. */
    Program(Path folder, Map<String, String> environment, List<?> command) throws IOException {
        out = Files.createTempFile(folder, "out", ".txt");
        err = Files.createTempFile(folder, "err", ".txt");
        ProcessBuilder builder = new ProcessBuilder(
                        command.stream().map(Object::toString).toList())
                .directory(folder.toFile())
                .redirectOutput(out.toFile())
                .redirectError(err.toFile());
        builder.environment().keySet().removeIf(name -> name.startsWith("BASIN_") || name.startsWith("KARAF_"));
        builder.environment().remove("JAVA_TOOL_OPTIONS");
        builder.environment().put("JAVA_HOME", System.getProperty("java.home"));
        builder.environment().putAll(environment);
        process = builder.start();
    }

    static Outcome run(Path folder, Object... command) throws Exception {
        return new Program(folder, Map.of(), List.of(command)).finish();
    }

    Program type(String line) throws IOException {
        process.getOutputStream().write((line + "\n").getBytes(StandardCharsets.UTF_8));
        process.getOutputStream().flush();
        return this;
    }

    String out() throws IOException {
        return new String(Files.readAllBytes(out), StandardCharsets.UTF_8);
    }

    String err() throws IOException {
        return new String(Files.readAllBytes(err), StandardCharsets.UTF_8);
    }

    void await(String expectation, Callable<Boolean> condition) throws Exception {
        long start = System.nanoTime();
        while (!condition.call()) {
            assertTrue(
                    process.isAlive() && System.nanoTime() - start < PATIENCE.toNanos(),
                    expectation + "\n" + out() + err());
            Thread.sleep(100);
        }
    }

    /** Types a line into a shell, and returns what it printed in answer. */
    String ask(String line) throws Exception {
        int start = out().length();
        // Typed in two words, so that a shell that echoes its input does not seem to have answered.
        type(line).type("echo end    of    answer");
        await("an answer to " + line, () -> out().indexOf("end of answer", start) >= 0);
        return out().substring(start);
    }

    /** Returns the lines of Linux's socket tables that describe this process's TCP and UDP sockets. */
    List<String> sockets() throws IOException {
        Path proc = Path.of("/proc", Long.toString(process.pid()));
        Set<String> open = new HashSet<>();
        for (File descriptor : proc.resolve("fd").toFile().listFiles()) {
            try {
                open.add(Files.readSymbolicLink(descriptor.toPath()).toString());
            } catch (NoSuchFileException expected) {
                // Closed since the listing.
            }
        }
        List<String> sockets = new ArrayList<>();
        for (String table : List.of("net/tcp", "net/tcp6", "net/udp", "net/udp6")) {
            if (Files.exists(proc.resolve(table))) {
                Files.readAllLines(proc.resolve(table)).stream()
                        .filter(row -> open.contains("socket:[" + row.strip().split(" +", -1)[9] + "]"))
                        .forEach(sockets::add);
            }
        }
        return sockets;
    }

    /** Closes standard input, and waits for the end. */
    Outcome finish() throws Exception {
        try {
            process.getOutputStream().close();
            boolean ended = process.waitFor(PATIENCE.toSeconds(), TimeUnit.SECONDS);
            assertTrue(ended, "the program ends\n" + out() + err());
            return new Outcome(process.exitValue(), out(), err());
        } finally {
            close();
        }
    }

    @Override
    public void close() {
        process.descendants().forEach(ProcessHandle::destroyForcibly);
        process.destroyForcibly().onExit().join();
    }
}
