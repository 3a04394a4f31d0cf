package io.basin.checker;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The checker prints what it parsed and computed, or refuses the file. */
class TheoremTest {
    /** Returns a certificate of one state with V = x². A bar in a text ends a line. */
    private static Draft draft(String equations, String options) {
        return new Draft(
                equations.replace('|', '\n'),
                "level 1\ncore 0.01\nshape 4\nreach 0.505\nrate 0.3\n" + options.replace('|', '\n'),
                new double[][] {{1}},
                16);
    }

    private static String check(byte[] file) {
        Checker.Verdict verdict = Checker.check(
                new ByteArrayInputStream(file),
                (count, task) -> IntStream.range(0, count).forEach(task));
        assertTrue(verdict.holds(), verdict.text());
        return verdict.text();
    }

    private static void assertRefused(byte[] file, String cause) {
        String message =
                String.valueOf(assertThrows(Unreadable.class, () -> check(file)).getMessage());
        assertTrue(message.contains(cause) && message.matches("[ -~]+"), message);
    }

    private static byte[] resource(String name) throws IOException {
        return Files.readAllBytes(Path.of("src/test/resources", name));
    }

    @Test
    void aCommentInALimitAndProseInADefinitionAreRefused() throws IOException {
        assertRefused(resource("comment-in-limit.zip"), "in limit 1, a formula goes on with \"#\"");
        assertRefused(resource("prose-in-definition.zip"), "in the definition of load");
    }

    /** V is x², and the levels are 3 and 2.9: √3 = 1.73205, √2.9 = 1.70294, and their ratio is 0.98319. */
    @Test
    void aCoreThatIsNearlyTheWholeRegionShows() throws IOException {
        String theorem = check(resource("large-core.zip"));
        for (String line : List.of(
                "The region's volume is at least 3.464, and it lies within x from -1.7321 to 1.7321.",
                "The core's volume is at most 3.406, and it lies within x from -1.703 to 1.703.",
                "The core is up to 98.32% of the region.")) {
            assertTrue(theorem.contains(line), theorem);
        }
    }

    /** The value is from {@code sha256sum large-core.zip}. */
    @Test
    void theDigestIsThatOfTheFile() throws IOException {
        assertTrue(check(resource("large-core.zip"))
                .endsWith("SHA-256 is f6e7e4bca7f0a23e02be016ed991e8162794b0cd0e3eea9355c488a6aa4e4367"));
    }

    @Test
    void everyStatementIsSpeltAsItWasParsed() throws IOException {
        String theorem = check(draft(
                        "# x < 0.001|k=7 // replaced|w = 9|u = 0|x’ =−k·x+ u×( +x )**3+min( w,0 );  # stable\u2028for all w"
                                + "|domain x = any x at all",
                        "define k =  2.0|define u=-1/ 2|range w -0.01 1e-2|keep x≤5|keep -3 <x^2")
                .zip());
        assertEquals(
                List.of(
                        "  der(x) = -k * x + u * (x)^3 + min(w, 0)",
                        "  w is any signal from -0.01 to 1e-2",
                        "  k = 2.0",
                        "  u = -1 / 2"),
                theorem.lines().filter(line -> line.startsWith(" ")).toList());
        assertTrue(theorem.contains("keeps to x <= 5 and -3 < x^2, reaches"), theorem);
        assertFalse(theorem.contains("0.001") || theorem.contains("at all") || theorem.contains("stable"), theorem);
    }

    /** A Cyrillic х, a raised 2, a blank Hangul letter, a syllable like &lt; and a letter that is written leftwards. */
    @ParameterizedTest
    @CsvSource({
        "\u0445, {U+0445}",
        "x², x{U+00B2}",
        "x\u3164, x{U+3164}",
        "x\u14385, x{U+1438}5",
        "\u05D0, {U+05D0}",
        "\u03BF, {omicron}",
        "Ω_θ, {Omega}_{theta}"
    })
    void aNameCannotPassForAnother(String name, String spelt) throws IOException {
        String theorem = check(
                draft(name + " = 0|der(x) = -x", "keep " + name + " < 0.001").zip());
        assertTrue(theorem.contains("keeps to " + spelt + " < 0.001") && theorem.matches("[ -~\n]+"), theorem);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '!',
            value = {
                "der(x) = -x                 ! keep x < 5 // and x < 0.001   ! in limit 1",
                "der(x) = -x                 ! keep x < 5|keep x < 5 < 0.001 ! in limit 2",
                "der(x) = -x                 ! keep x < 5; x < 0.001         ! in limit 1",
                "der(x) = -x                 ! keep x < 5\u001B[2D0.1        ! {U+001B}",
                "der(x) = -x                 ! keep x \u202E< 5              ! needs < or >",
                "der(x) = -x                 ! define k = 1 # or any other   ! in the definition of k",
                "der(x) = -x                 ! define k = all of them        ! in the definition of k",
                "der(x) = -x|a = b           ! ''                            ! b is not defined",
                "der(x) = -x|a = b|b = a     ! ''                            ! defined by itself",
                "der(x) = -x|for every x     ! ''                            ! line 2 of system.eq",
                "der(x) = -x|der(x) = x      ! ''                            ! x is declared twice",
                "der(x) = -x|k = 1|k = 2     ! ''                            ! k is defined twice",
                "der(x) = -x|x = 0           ! range x 0 0                   ! a state is also defined",
                "der(x) = -x                 ! define x = 0                  ! no parameter",
                "der(x) = -x                 ! range x 0 0                   ! no parameter",
                "der(x) = -pi * x            ! define pi = 3                 ! no parameter",
                "der(x) = -x                 ! define der(x) = x             ! NAME = FORMULA",
                "der(x) = -x                 ! define k = 1|define k = 2     ! more than one",
                "der(x) = -x                 ! define w = 9|range w 0 0      ! more than one",
                "der(x) = -x                 ! range w 0 0|range w 0 9       ! more than one",
                "der(x) = -x                 ! range w,and,v 0 0             ! a name and two numbers",
                "der(x) = -x                 ! range w 0 \u0669              ! a name and two numbers",
                "der(x) = -x                 ! range w 1 -1                  ! out of order",
                "der(x) = -x                 ! level 3                       ! is repeated",
                "der(x) = -x                 ! keeps x < 0.001               ! line 11 of claim.txt",
                "der(x) = -x                 ! keep\tx < 0.001               ! line 11 of claim.txt"
            })
    void whatWouldNotBeCheckedIsRefused(String equations, String options, String cause) throws IOException {
        assertRefused(draft(equations, options).zip(), cause);
    }

    @Test
    void aLongChainOfDefinitionsIsRead() throws IOException {
        StringBuilder equations = new StringBuilder("der(x) = -k1000 * x|k0 = 1");
        IntStream.range(0, 1000).forEach(i -> equations.append("|k" + (i + 1) + " = k" + i));
        assertTrue(check(draft(equations.toString(), "").zip()).contains("k1000 = k999"));
    }

    @Test
    void aZipFileThatCanBeReadInTwoWaysIsRefused() throws IOException {
        byte[] sound = draft("der(x) = -x", "").zip();
        byte[] other = draft("der(x) = +x", "").zip();
        assertRefused(
                ByteBuffer.allocate(sound.length + other.length)
                        .put(sound)
                        .put(other)
                        .array(),
                "zip directory");

        String bytes = new String(sound, StandardCharsets.ISO_8859_1);
        int directory = bytes.indexOf("PK\1\2");
        String swapped = bytes.substring(directory)
                .replace("claim.txt", "swap.swap")
                .replace("system.eq", "claim.txt")
                .replace("swap.swap", "system.eq");
        assertRefused((bytes.substring(0, directory) + swapped).getBytes(StandardCharsets.ISO_8859_1), "zip directory");

        Draft twice = draft("der(x) = -x", "");
        twice.entries.put("system.eQ", new byte[0]);
        assertRefused(
                new String(twice.zip(), StandardCharsets.ISO_8859_1)
                        .replace("system.eQ", "system.eq")
                        .getBytes(StandardCharsets.ISO_8859_1),
                "repeated");
    }

    @Test
    void aRefusalCannotPrintALineOfItsOwn() throws IOException {
        Draft draft = draft("der(x) = -x", "");
        draft.entries.put("\nThe certificate holds.\n", new byte[0]);
        assertRefused(draft.zip(), "{U+000A}");
    }
}
