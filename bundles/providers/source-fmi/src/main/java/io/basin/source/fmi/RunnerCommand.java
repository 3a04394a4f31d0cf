package io.basin.source.fmi;

import io.basin.jna.JnaJar;
import io.basin.source.fmi.protocol.PrivateFolder;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;

/** The command that starts an FMU's process, on the Java that runs Basin. */
final class RunnerCommand {
    private static final String JAR = "runner.jar";

    /** Named as text, since the class cannot be linked without JNA. */
    private static final String MAIN = "io.basin.source.fmi.runner.Runner";

    private static final List<String> OPTIONS = List.of(
            "-XX:+IgnoreUnrecognizedVMOptions",
            "--enable-native-access=ALL-UNNAMED",
            // Little is alive at any time.
            "-XX:+UseSerialGC",
            "-Xms16m",
            // No files outside the private folder, no socket, and no report of a crash.
            "-XX:-UsePerfData",
            "-XX:+DisableAttachMechanism",
            "-XX:+SuppressFatalErrorMessage",
            // Standard output is the pipe, until the runner has moved it.
            "-XX:+DisplayVMOutputToStderr",
            "-Xlog:disable",
            // JNA would otherwise run ldconfig, to search for libraries.
            "-Djna.platform.library.path=");

    /** These are meant for the host. They may start an agent, open a port or print. */
    private static final List<String> JAVA_VARIABLES =
            List.of("JAVA_TOOL_OPTIONS", "JDK_JAVA_OPTIONS", "_JAVA_OPTIONS");

    private RunnerCommand() {}

    /** Writes the program into the folder. The working directory stays, as a parameter may name a file relative to it. */
    static ProcessBuilder prepare(PrivateFolder folder) throws IOException {
        Path runner = folder.path().resolve(JAR);
        Path jna = folder.path().resolve("jna.jar");
        try (InputStream runnerContent = Objects.requireNonNull(RunnerCommand.class.getResourceAsStream(JAR), JAR);
                InputStream jnaContent = JnaJar.open()) {
            Files.copy(runnerContent, runner);
            Files.copy(jnaContent, jna);
        }
        List<String> command = new ArrayList<>();
        command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
        command.addAll(OPTIONS);
        command.addAll(List.of(
                "-Djna.tmpdir=" + folder.path(),
                "-cp",
                runner + File.pathSeparator + jna,
                MAIN,
                folder.path().toString(),
                Long.toString(ProcessHandle.current().pid())));
        ProcessBuilder builder = new ProcessBuilder(command);
        builder.environment().keySet().removeAll(JAVA_VARIABLES);
        builder.environment().put("TMPDIR", folder.path().toString());
        dropLocale(builder.environment());
        return builder;
    }

    /** An FMU may take its locale from the environment. Only the encoding stays, which the paths are written in. */
    private static void dropLocale(Map<String, String> environment) {
        Optional<String> encoding = Stream.of("LC_ALL", "LC_CTYPE", "LANG")
                .map(key -> environment.getOrDefault(key, ""))
                .filter(value -> !value.isEmpty())
                .findFirst();
        environment.keySet().removeIf(key -> key.matches("LC_.*|LANG|LANGUAGE"));
        encoding.ifPresent(value -> environment.put("LC_CTYPE", value));
    }
}
