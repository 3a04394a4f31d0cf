package io.basin.distribution;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** Installs the release's package into a new environment, which takes JPype, pandas and setuptools from the Python that -Dbasin.python names. */
@DisabledOnOs(value = OS.WINDOWS, disabledReason = "It runs POSIX commands.")
@EnabledIfSystemProperty(named = "basin.python", matches = ".+")
class PythonIT {
    /** Debian's JPype does not find its own jar. */
    private static final Map<String, String> DEBIAN = Map.of("CLASSPATH", "/usr/share/java/org.jpype.jar");

    @TempDir
    Path folder;

    @Test
    void theManualsLinesAndThePackagesOwnTestsRun() throws Exception {
        Path python = folder.resolve("environment/bin/python");
        Program.run(folder, System.getProperty("basin.python"), "-m", "venv", "--system-site-packages", "environment")
                .expect(0);
        Program.run(
                        folder,
                        python,
                        "-m",
                        "pip",
                        "install",
                        "--no-index",
                        "--no-build-isolation",
                        "--no-cache-dir",
                        Build.RELEASE.resolve("python/" + Build.NAME + ".tar.gz"))
                .expect(0);
        String lines = Files.readString(Build.ROOT.resolve("docs/python.md")).split("```python\n|```\n", -1)[1];

        assertEquals(5, lines.lines().count());
        assertTrue(new Program(folder, DEBIAN, List.of(python, "-c", lines))
                .finish()
                .expect(0)
                .out()
                .endsWith("True False\n"));
        new Program(folder, DEBIAN, List.of(python, "-B", Build.ROOT.resolve("features/python/src/test/test_basin.py")))
                .finish()
                .expect(0);
    }
}
