package io.basin.source.fmi;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assumptions.abort;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;

/** Compiles a program, by default {@code oscillator.c}, and packs it as an FMU. */
final class TestFmu {
    /** In the order of the C enumeration. */
    private static final List<String> QUIRKS = List.of(
            "none",
            "discards",
            "fails",
            "dies",
            "switches",
            "jumps",
            "remembers",
            "forced",
            "sampled",
            "never settles",
            "fails to start",
            "ends",
            "steps",
            "latches",
            "latches silently",
            "remembers narrowly",
            "sampled silently",
            "crashes",
            "aborts",
            "exits",
            "overflows",
            "hangs",
            "dawdles",
            "needs stack",
            "prints",
            "parses",
            "hangs at end",
            "crashes at start");

    private final Path folder;
    private final int version;
    private final String program;

    TestFmu(Path folder, int version) {
        this(folder, version, "oscillator.c");
    }

    TestFmu(Path folder, int version, String program) {
        this.program = program;
        this.folder = folder;
        this.version = version;
    }

    /** Returns the parameters that choose a quirk. */
    static Map<String, String> quirk(String name) {
        return Map.of("quirk", Integer.toString(QUIRKS.indexOf(name)));
    }

    String binaryEntry() {
        return "binaries/" + Platform.current().folders().get(version == 2 ? 1 : 0) + "/Oscillator"
                + Platform.current().extension();
    }

    String description() throws IOException {
        return new String(resource("fmi" + version + ".xml"), StandardCharsets.UTF_8);
    }

    /** Returns the entries of a working FMU. */
    Map<String, byte[]> entries() throws IOException {
        Map<String, byte[]> entries = new LinkedHashMap<>();
        entries.put("modelDescription.xml", resource("fmi" + version + ".xml"));
        entries.put("resources/table.txt", new byte[1]);
        entries.put(binaryEntry(), Files.readAllBytes(library()));
        return entries;
    }

    /** Writes an FMU, and forgets the calls so far. */
    Path pack(Map<String, byte[]> entries) throws IOException {
        Files.writeString(folder.resolve("trace"), "");
        Path file = folder.resolve("model.fmu");
        try (ZipOutputStream zip = new ZipOutputStream(Files.newOutputStream(file))) {
            for (Map.Entry<String, byte[]> entry : entries.entrySet()) {
                zip.putNextEntry(new ZipEntry(entry.getKey()));
                zip.write(entry.getValue());
            }
        }
        return file;
    }

    List<String> calls() throws IOException {
        return Files.readAllLines(folder.resolve("trace"));
    }

    private Path library() throws IOException {
        Path library = folder.resolve("fmi" + version + Platform.current().extension());
        if (Files.exists(library)) {
            return library;
        }
        Path source = Files.write(folder.resolve(program), resource(program));
        String trace = folder.resolve("trace").toString().replace('\\', '/');
        Process compiler;
        try {
            compiler = new ProcessBuilder(
                            "cc",
                            "-shared",
                            "-fPIC",
                            "-DFMI=" + version,
                            "-DTRACE=\"" + trace + "\"",
                            "-o",
                            library.toString(),
                            source.toString(),
                            "-lm")
                    .redirectErrorStream(true)
                    .start();
        } catch (IOException e) {
            return abort("There is no C compiler named cc, so the test FMU cannot be built.");
        }
        String output = new String(compiler.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
        assertEquals(0, compiler.onExit().join().exitValue(), output);
        return library;
    }

    private static byte[] resource(String name) throws IOException {
        try (InputStream in = TestFmu.class.getResourceAsStream(name)) {
            return in.readAllBytes();
        }
    }
}
