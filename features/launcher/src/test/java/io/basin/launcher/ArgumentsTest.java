package io.basin.launcher;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ArgumentsTest {
    @Test
    void findsDeployFoldersAnywhereInBothSpellings(@TempDir Path a, @TempDir Path b) {
        assertEquals(
                new Arguments(List.of(a, b), true), Arguments.of("--deploy", a.toString(), "shell", "--deploy=" + b));
    }

    @Test
    void leavesOtherCommandLinesToTheCommands() {
        Arguments none = new Arguments(List.of(), false);
        assertEquals(none, Arguments.of("shell", "--help"));
        assertEquals(none, Arguments.of("analyze", "shell"));
        assertEquals(none, Arguments.of("analyze", "--", "--deploy", "x"));
        assertEquals(none, Arguments.of("services", "--deploy"));
    }

    @Test
    void refusesAFolderThatIsMissing(@TempDir Path parent) {
        String missing = parent.resolve("missing").toString();
        UsageException e = assertThrows(UsageException.class, () -> Arguments.of("services", "--deploy", missing));
        assertTrue(e.getMessage().contains(missing), e.getMessage());
    }
}
