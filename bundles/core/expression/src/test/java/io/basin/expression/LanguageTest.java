package io.basin.expression;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.basin.api.InvalidInputException;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Each way to write a model, beside the same model solved by hand. Lines are separated by semicolons here. */
class LanguageTest {
    private static final double[][] STATES = {{-1.3, -0.4, 0.2, 0.7, 1.6}, {0.9, -1.1, 0.35, -0.2, 1.4}};

    private static Equations parse(String lines) {
        return Equations.parse(lines.replace("; ", "\n"), "a.eq", Map.of());
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            der(x) = a; a = b*x; b = 2                                      | 2*x
            der(x) = p; p = 2*q + x; q = y - p/4                            | (2*y + x)/1.5
            (2 + cos(x))*der(x) + y = x                                     | (x - y)/(2 + cos(x))
            der(x) = a; cos(x)*a - sin(x)*b = y; sin(x)*a + cos(x)*b = 1    | cos(x)*y + sin(x)
            der(x) = a; a + b + c = x; a - b = y; 0 = c - 2*a + 1           | (x + y + 1)/4
            der(x) = V; 0 = V^2 - 2*x*V - 1; start V = 3                    | x + sqrt(x^2 + 1)
            der(x) = V; 0 = V^2 - 2*x*V - 1; start V = -k; k = 3            | x - sqrt(x^2 + 1)
            der(x) = V; P = sinh(V); 0 = P - x*y                            | log(x*y + sqrt(x^2*y^2 + 1))
            der(x) = a; exp(a) = b; atan(b) = 0.3 + x^2/9; start b = 0.4    | log(tan(0.3 + x^2/9))
            der(x) = u; u = max(-1, min(1, x - u/2))                        | max(-1, min(1, x/1.5))
            der(x) = if x > y then x else if x > 0 then 1 else y^2          | (sign(x - y) + 1)/2*x + (1 - sign(x - y))/2*((sign(x) + 1)/2 + (1 - sign(x))/2*y^2)
            der(x) = y*(x > 0 and not y >= 0 or x <= -1)                    | y*max(min(max(0, sign(x)), max(0, -sign(y))), max(0, sign(-1 - x)))
            der(x) = if x > 0 then sqrt(x) + 1 else 0                       | max(0, sign(x))*(sqrt(abs(x)) + 1)
            der(x) = if k >= 1 then x elseif k > 0 then y else 0; k = 1     | x
            der(x) = if x < 0.5 then y*x else y*0.5                         | y*min(x, 0.5)
            der(x) = f(x, f(y, 2)); f(x, k) = g(k)*x; g(u) = u + c; c = 1   | (3*y + 1)*x
            der(x) = table(x, -1: 2, 0: 0, 1: 0.5)                          | max(-2*max(x, -1), 0.5*min(x, 1))
            der(x) = not + if; not = x; if = y                              | x + y
            """)
    void agreesWithTheModelSolvedByHand(String written, String byHand) {
        double[][] expected = parse("der(x) = " + byHand + "; der(y) = 0").jets(STATES)[0];
        double[][] found = parse(written + "; der(y) = 0").jets(STATES)[0];

        for (int row = 0; row < expected.length; row++) {
            assertArrayEquals(expected[row], found[row], 1e-11);
        }
    }

    @Test
    void aRootIsNotDefinedBeyondItsFold() {
        double[] roots = parse("der(x) = V; 0 = V^2 - V + x; start V = 1").values(new double[][] {{0.2, 0.26, 3}})[0];

        assertArrayEquals(new double[] {(1 + Math.sqrt(0.2)) / 2, Double.NaN, Double.NaN}, roots, 1e-12);
    }

    @Test
    void aSwitchIsAJumpUnlessItsSidesMeet() {
        double[] lower = {0.9};
        double[] upper = {1.1};

        assertEquals(
                List.of(),
                parse("der(x) = if x > 1 then k*x - 2 else x^2; k = 3").jumps(lower, upper));
        Equations jumping = parse("der(x) = if x > 1 then 3*x else x");
        assertEquals(List.of("if x > 1 (a.eq, line 1, column 10)"), jumping.jumps(lower, upper));
        assertEquals(List.of(), jumping.jumps(new double[] {1.01}, upper));
    }

    /** With x' = −x + u and u held, x(T) = u + (x − u) exp(−T). The controller's state is next −z − x. */
    @Test
    void aPeriodIsTheMapOverIt() {
        Equations map = parse("period T; T = 0.7; u = hold(2*z + x); der(x) = u - x; next(z) = -z - x");
        double[][] steps = map.values(STATES);

        assertTrue(map.isDiscrete());
        for (int i = 0; i < STATES[0].length; i++) {
            assertEquals(2 * STATES[1][i] * (1 - Math.exp(-0.7)), steps[0][i], 1e-5);
            assertEquals(-2 * STATES[1][i] - STATES[0][i], steps[1][i], 1e-12);
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            der(x) = a; 0 = a + b - x                  | line 2: there are too few equations for a, b
            der(x) = a; 0 = a - x; 0 = a + x           | line 3: there are more equations than unknowns
            der(x) = 1; der(y) = 1; 0 = x - y          | higher index
            der(x) = a; a = b; b = a                   | the equations do not fix
            der(x) = -x; start x = 1                   | line 2: "x" is no unknown
            der(x) = der(der(x))                       | For a second derivative
            der(x) = -delay(x, 1)                      | a chain of lags
            der(x) = reinit(x, 0)                      | a state that jumps
            der(x) = hold(x)                           | Add a line "period T"
            period 1; u = hold(x + u/2); der(x) = u    | a held value depends on itself
            period x; der(x) = -x                      | the period depends on a state
            period 0; der(x) = -x                      | Give a time above 0
            period 1; der(x) = -1e5*x                  | move too fast
            der(x) = f(x); f(u) = f(u) + 1             | f calls itself
            der(x) = f(x, x); f(u) = u                 | f takes u
            der(x) = table(x, 1: 0, 0: 1)              | must rise
            der(x) = if x > 0 then 1                   | needs a value in every case
            der(x) = x == 0                            | hardly ever equal
            der(x) = 2*if x > 0 then 1 else 0          | Put brackets
            """)
    void whatIsNotTakenIsNamed(String lines, String message) {
        String said =
                assertThrows(InvalidInputException.class, () -> parse(lines)).getMessage();

        assertTrue(said.contains(message), said);
    }

    /** Any text is refused with a message, or gives equations whose values lie within their own bounds. */
    @Test
    void aDamagedModelIsRefusedOrEnclosed() {
        List<String> models = List.of(
                "f(u, k) = max(-k, min(k, u)); der(x) = table(f(y, 1), -1: -2, 0: 0, 1: 1); der(y) = if abs(x) > 1 and x*y < 0 then 0 else x",
                "2*der(x) + der(y) = a; der(y) - y = x*a; a = b + x; b = a/3 - (y <= 0.5)",
                "period 0.1; der(x) = hold(y) - x*V + sin(time); next(y) = -x; 0 = V^2 - 2 - x^2; start V = 1");
        List<String> scraps = List.of(
                "", "x", "y", "a", "V", "0", "(", ")", ",", ":", "=", "<", ">=", "-", "*", "^", "; ", " if ", " else ",
                " not ", " or ", "der(x)", "hold(", "f(", "time", "period ", "start ");
        Random random = new Random(29);
        int parsed = 0;
        for (int trial = 0; trial < 3000; trial++) {
            StringBuilder text = new StringBuilder(models.get(trial % models.size()));
            for (int cuts = 1 + random.nextInt(2); cuts > 0; cuts--) {
                int at = random.nextInt(text.length());
                text.replace(at, at + random.nextInt(3), scraps.get(random.nextInt(scraps.size())));
            }
            Optional<Equations> equations = unlessRefused(text.toString());
            equations.ifPresent(own -> assertEnclosed(own, random, text.toString()));
            parsed += equations.isPresent() ? 1 : 0;
        }
        assertTrue(parsed > 100, parsed + " texts were parsed");
    }

    private static Optional<Equations> unlessRefused(String text) {
        try {
            return Optional.of(parse(text));
        } catch (InvalidInputException e) {
            assertTrue(e.getMessage().startsWith("a.eq"), e.getMessage());
            return Optional.empty();
        }
    }

    private static void assertEnclosed(Equations equations, Random random, String text) {
        double[] lower = random.doubles(equations.states().size(), -2, 2).toArray();
        double[] upper = Arrays.stream(lower).map(x -> x + random.nextDouble()).toArray();
        double[][] values = equations.values(IntStream.range(0, lower.length)
                .mapToObj(k -> random.doubles(20, lower[k], upper[k]).toArray())
                .toArray(double[][]::new));
        List<Interval> bounds = equations.enclose(lower, upper).values();
        for (int k = 0; k < values.length; k++) {
            for (double value : values[k]) {
                double rounding = 1e-9 * (1 + Math.abs(value));
                assertFalse(
                        value < bounds.get(k).low() - rounding
                                || value > bounds.get(k).high() + rounding,
                        text);
            }
        }
    }
}
