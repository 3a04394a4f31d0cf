package io.basin.source.equations;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.basin.api.Box;
import io.basin.api.DynamicalSystem;
import io.basin.api.InvalidInputException;
import io.basin.api.Matrix;
import io.basin.api.Vector;
import io.basin.api.spi.EquationSystem;
import io.basin.api.spi.Work;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class EquationsSourceTest {
    private static final Path EXAMPLES = Path.of("../../../examples");

    @TempDir
    Path folder;

    private Path write(String text) throws IOException {
        return Files.writeString(folder.resolve("model"), text);
    }

    private static DynamicalSystem open(Path file, Map<String, String> parameters) throws IOException {
        return new EquationsSource().open(file, "a.eq", parameters, Work.serial());
    }

    @Test
    void opensTheVanDerPolExample() throws IOException {
        Path file = EXAMPLES.resolve("van-der-pol.eq");
        assertTrue(new EquationsSource().recognises(file));
        DynamicalSystem system = open(file, Map.of());
        assertEquals(List.of("x", "y"), system.states());
        assertEquals(Optional.of(new Box(Vector.of(-2.5, -3.5), Vector.of(2.5, 3.5))), system.domain());
        assertArrayEquals(new double[] {-0.5, 3.5}, system.derivative(new double[] {2, 0.5}));
        assertArrayEquals(
                new double[] {-0.5, 6.5}, open(file, Map.of("mu", "3")).derivative(new double[] {2, 0.5}));
    }

    @Test
    void opensTheOtherExamples() throws IOException {
        DynamicalSystem pendulum = open(EXAMPLES.resolve("pendulum.eq"), Map.of("length", "2"));
        assertArrayEquals(new double[] {2, -5.905}, pendulum.derivative(new double[] {Math.PI / 2, 2}), 1e-14);
        assertEquals(Math.PI, pendulum.domain().orElseThrow().upper().get(0));
        // On the unit circle the flow only turns.
        DynamicalSystem disc = open(EXAMPLES.resolve("unit-disc.eq"), Map.of());
        assertArrayEquals(new double[] {-0.8, 0.6}, disc.derivative(new double[] {0.6, 0.8}), 1e-15);
    }

    // At x = 2, by hand or from tables to 10 digits.
    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "-x^2|-4",
                "2^3^x|512",
                "x**-1|0.5",
                "8 / x / 2|2",
                "1 - x - 3|-4",
                "1 + x * 3|7",
                "(1 + x) * 3|9",
                "- -x|2",
                "3 · −x|-6",
                "1.5e1 + .5 + 2.|17.5",
                "min(x, 1) + max(x, 5)|6",
                "atan2(x, -x) / pi|0.75",
                "abs(-x) * sign(-x)|-2",
                "sin(x)|0.9092974268",
                "cos(x)|-0.4161468365",
                "tan(x)|-2.1850398633",
                "asin(1 / x)|0.5235987756",
                "acos(1 / x)|1.0471975512",
                "atan(x)|1.1071487178",
                "sinh(x)|3.6268604078",
                "cosh(x)|3.7621956911",
                "tanh(x)|0.9640275801",
                "exp(x)|7.3890560989",
                "log(x)|0.6931471806",
                "log10(x)|0.3010299957",
                "sqrt(x)|1.4142135624",
                "sqrt(-x)|NaN",
                "1 / (x - 2)|NaN"
            })
    void evaluates(String formula, double expected) throws IOException {
        assertEquals(expected, open(write("der(x) = " + formula), Map.of()).derivative(new double[] {2})[0], 1e-10);
    }

    @Test
    void aSettingReachesWhatIsDerivedFromIt() throws IOException {
        Path file = write("θ' = -k * θ; // decay\r\nτ = 1\r\nk = 1 / τ\r\ndomain θ = -τ : τ\r\n");
        assertTrue(new EquationsSource().recognises(file));
        DynamicalSystem system = open(file, Map.of("τ", "4"));
        assertArrayEquals(new double[] {-0.5}, system.derivative(new double[] {2}));
        assertEquals(8, system.domain().orElseThrow().volume());
    }

    @Test
    void givesItsEquationsAndAnswersForManyStates() throws IOException {
        String text = "k = 1 # gain\r\nder(x) = y\r\nder(y) = -k * x\r\n";
        EquationSystem system = (EquationSystem) open(write(text), Map.of("k", "2"));
        assertEquals(text, system.equations());
        assertEquals(Map.of("k", "2"), system.parameters());
        assertEquals(
                Matrix.ofRows(new double[][] {{2, -2}, {4, -6}, {6, -10}}),
                system.derivatives(Matrix.ofRows(new double[][] {{1, 2}, {3, 4}, {5, 6}})));
    }

    /** Each is der(x) = -0.5 * x^2 / 4 + max(x, 1), which is 1.5 at x = 2, with the domain from -1 to 3. */
    @ParameterizedTest
    @ValueSource(
            strings = {
                "der（x） = -0.5 * x^2 / 4 + max（x， 1）\ndomain x = -1 ： 3",
                "ｄｅｒ（ｘ）　＝　－０．５＊ｘ＾２／４＋ｍａｘ（ｘ，１）；　＃　注\nｄｏｍａｉｎ　ｘ＝－１：３　／／　注",
                "der（x）＝ー0。5＊x＾2／4＋max（x、1）\ndomain x＝ー1：3",
                "Der(x) = – 0.5 × xˆ2 ÷ 4 + max(x, 1)\nDomain x = ‑1 ∶ 3",
                "𝑥′ = −0.5\u2062𝑥^2 ∕ 4 + max\u2061(𝑥, 1) # typeset\u2028domain 𝑥 = −1 : 3",
                "\u202Ax’\u00A0= -0.5 ⋅ x^2\u200B / 4 + max(x, 1)\u000B\uFEFFdomain x = -1 : 3",
                "モーター = 0.5\nϕ = 4\nφ = 1\nder(x) = ーモーター * x^2 / ϕ + max(x, φ)\ndomain x = -1 : 3",
                "// rev, 1\n// rev, 2\nder(x) = -0.5 * x^2 / 4 + max(x, 1)\ndomain x = -1 : 3"
            })
    void readsWhatInputMethodsAndWordProcessorsWrite(String text) throws IOException {
        Path file = write(text);
        assertTrue(new EquationsSource().recognises(file));
        DynamicalSystem system = open(file, Map.of());
        assertEquals(List.of("x"), system.states());
        assertArrayEquals(new double[] {1.5}, system.derivative(new double[] {2}));
        assertEquals(Optional.of(new Box(Vector.of(-1), Vector.of(3))), system.domain());
    }

    @ParameterizedTest
    @ValueSource(strings = {"# A line of a long preamble, number %d%n", "a%d = 1.5%n"})
    void findsAnEquationAfterALongPreamble(String line) throws IOException {
        String preamble = IntStream.range(0, 20_000).mapToObj(line::formatted).collect(Collectors.joining());
        Path file = write(preamble + "der（x） = -x");
        assertTrue(new EquationsSource().recognises(file));
        assertArrayEquals(new double[] {-2}, open(file, Map.of()).derivative(new double[] {2}));
        assertFalse(new EquationsSource().recognises(write("der(x) = -x\n" + preamble + "t,x\n0,1\n1,0.4\n")));
    }

    @Test
    void takesASumOfAnyLength() throws IOException {
        assertEquals(
                100_002,
                open(write("der(x) = x" + " + x".repeat(50_000)), Map.of()).derivative(new double[] {2})[0]);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "x,der(x)\n1,-1\n",
                "der(x),x\n1,-1\n",
                "# der(x) = -x\nt,x\n0,1\n",
                "der(x) = -x\nt,x\n0,1\n1,0.4\n",
                "der(x) = -x\nrun,x\na,1\nb,0.4\n",
                ""
            })
    void leavesDataToOtherSources(String text) throws IOException {
        assertFalse(new EquationsSource().recognises(write(text)));
    }

    static Stream<Arguments> faults() {
        return Stream.of(
                Arguments.of("a = 1", "a.eq: it has no equation"),
                Arguments.of("der(x) = 2x", "line 1, column 11: \"x\" stands where an operator"),
                Arguments.of("der(x) = 0,5 * x", "line 1, column 11: \",5 * x\" stands"),
                Arguments.of("\nder(x) = (x + 1", "line 2, column 16: the line ends where an operator or \")\""),
                Arguments.of("der(x) = -k * x", "column 11: \"k\" is not defined"),
                Arguments.of("der(x) = sin(t)", "must not depend on time"),
                Arguments.of("der(x) = x(1 - x)", "Put * before the bracket"),
                Arguments.of("der(x) = ln(x)", "\"ln\" is not a function. Use one of: abs,"),
                Arguments.of("der(x) = -x²", "U+00B2, superscript two, which may be part of a name. Write a power as"),
                Arguments.of("der(x) = 1—x", "U+2014, em dash, which may stand for one minus sign or two"),
                Arguments.of("der(x) = -х", "U+0445, cyrillic small letter ha"),
                Arguments.of("der(x) = x・2", "line 1, column 11"),
                Arguments.of("der(x) = -½*x", "U+00BD, vulgar fraction one half"),
                Arguments.of("der(x) = 1e999", "too large"),
                Arguments.of("a = a + 1\nder(x) = a", "line 1: the equations do not fix a"),
                Arguments.of("a = 1 / 0\nder(x) = a", "line 1: the value is Infinity"),
                Arguments.of("x = 1\nder(x) = -x", "line 1: x is a state"),
                Arguments.of("der(x) = 1\nx' = 2", "line 2: there is already an equation for x"),
                Arguments.of("der(x) = 1\n + x", "line 2: \"+ x\" is not a statement"),
                Arguments.of("der(x) = 1\ndomain x = 1 : -1", "line 2: the domain runs from 1.0 to -1.0"),
                Arguments.of("der(x) = 1\ndomain x = 0 : x", "line 2: a bound depends on a state"),
                Arguments.of("der(x) = 1\ndomain y = 0 : 1", "line 2: y is not a state"),
                Arguments.of("der(x) = 1\nder(y) = 1\ndomain x = 0 : 1", "no domain for y"),
                Arguments.of("der(x) = " + "(".repeat(50_000), "more than 100 levels"),
                Arguments.of("der(x) = " + "-".repeat(50_000), "more than 100 levels"),
                Arguments.of("der(x) = " + "x^".repeat(50_000), "more than 100 levels"),
                Arguments.of("der(x) = 1" + "\n".repeat(1_000_000), "more than 1,000,000 characters"));
    }

    @ParameterizedTest(name = "{1}")
    @MethodSource("faults")
    void namesThePlaceAndTheCause(String text, String expected) {
        String message = assertThrows(InvalidInputException.class, () -> open(write(text), Map.of()))
                .getMessage();
        assertTrue(message.contains(expected), message);
    }

    @ParameterizedTest
    @CsvSource({
        "b, 1, Its parameters are: a.",
        "square, 1, no parameter",
        "a, fast, Give a number",
        "a, NaN, Give a number",
        "a, 1e999, Give a number"
    })
    void refusesABadSetting(String parameter, String value, String expected) throws IOException {
        Path file = write("a = 1\nsquare = x^2\nder(x) = a * square");
        String message = assertThrows(InvalidInputException.class, () -> open(file, Map.of(parameter, value)))
                .getMessage();
        assertTrue(message.contains(expected), message);
    }
}
