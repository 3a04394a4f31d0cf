package io.basin.expression;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class EquationsTest {
    static Equations system(String formula) {
        return Equations.parse("der(x) = " + formula + "\nder(y) = 0", "a.eq", Map.of());
    }

    static double at(Equations equations, double x, double y) {
        return equations.values(new double[][] {{x}, {y}})[0][0];
    }

    // The closed forms round differently, by a few ulps of numbers below 100.
    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "x * y - x / y | y - 1/y | x + x/y^2",
                "-x^3 + x*x | -3*x^2 + 2*x | 0",
                "x^y | y*x^y/x | log(x)*x^y",
                "sin(x) + cos(y) | cos(x) | -sin(y)",
                "tan(x) + atan(y) | 1/cos(x)^2 | 1/(1 + y^2)",
                "asin(x) + acos(y/2) | (1 - x^2)^-0.5 | -(4 - y^2)^-0.5",
                "sinh(x) + cosh(y) | cosh(x) | sinh(y)",
                "tanh(x) + exp(2*y) | 1 - tanh(x)^2 | 2*exp(2*y)",
                "log(x) + log10(y) | 1/x | log10(exp(1))/y",
                "sqrt(x) + abs(-y) | x^-0.5/2 | 1",
                "atan2(y, x) | -y/(x^2 + y^2) | x/(x^2 + y^2)",
                "min(x, y) + 2*max(x, y) + sign(x) | 1 | 2"
            })
    void derivativesMatchClosedForms(String formula, String byX, String byY) {
        double[][] jet = system(formula).jets(new double[][] {{0.3}, {1.7}})[0];
        assertEquals(at(system(byX), 0.3, 1.7), jet[0][0], 1e-13);
        assertEquals(at(system(byY), 0.3, 1.7), jet[1][0], 1e-13);
        assertEquals(at(system(formula), 0.3, 1.7), jet[2][0]);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "abs(x)|0",
                "max(x, 0)|0.5",
                "min(x, 3*x)|2",
                "sign(x)|0",
                "sqrt(x^2 + y^2)|0",
                "(x - 1)^2|-2",
                "x^0|0",
                "sqrt(x)|Infinity",
                "1/x|NaN"
            })
    void slopesAtAwkwardPoints(String formula, double expected) {
        assertEquals(expected, system(formula).jets(new double[][] {{0}, {0}})[0][0][0], 0);
    }

    @Test
    void aBlockRoundsAsTheFormulaIsWritten() {
        Random random = new Random(1);
        double[][] block = {random.doubles(700).toArray(), random.doubles(700).toArray()};
        Equations equations = system("0.1 * x * 3 + y^3 - sin(x) / y + 0.1 * x");
        double[] values = equations.values(block)[0];
        double[][] jet = equations.jets(block)[0];
        assertArrayEquals(values, jet[2]);
        for (int i = 0; i < values.length; i++) {
            double x = block[0][i];
            double y = block[1][i];
            assertEquals(0.1 * x * 3 + StrictMath.pow(y, 3) - StrictMath.sin(x) / y + 0.1 * x, values[i]);
            assertEquals(equations.jets(new double[][] {{x}, {y}})[0][1][0], jet[1][i]);
        }
    }

    @Test
    void operationsAreFoldedSharedAndPruned() {
        Equations equations = Equations.parse(
                "k = 1\nidle = cos(x)\nder(x) = 2 * k * sin(y)\nder(y) = sin(y)", "a.eq", Map.of("k", "3"));
        assertEquals(
                List.of(
                        new Operation("state", List.of(), 1), new Operation("sin", List.of(0), 0),
                        new Operation("constant", List.of(), 6), new Operation("*", List.of(2, 1), 0)),
                equations.operations());
        assertArrayEquals(new int[] {3, 1}, equations.outputs());
    }

    @Test
    void takesASumOfAMillionCharacters() {
        Equations equations = system("x" + "+x".repeat(499_999));
        assertEquals(1e6, at(equations, 2, 0));
        assertEquals(5e5, equations.jets(new double[][] {{2}, {0}})[0][0][0]);
        assertEquals(
                new Interval(5e5, 1e6),
                equations
                        .enclose(new double[] {1, 0}, new double[] {2, 0})
                        .values()
                        .get(0));
    }

    @Test
    void refusesMisshapenArguments() {
        Equations equations = system("x");
        assertThrows(IllegalArgumentException.class, () -> equations.values(new double[1][1]));
        assertThrows(IllegalArgumentException.class, () -> equations.jets(new double[][] {{1}, {}}));
        assertThrows(IllegalArgumentException.class, () -> equations.enclose(new double[] {1, 0}, new double[2]));
    }
}
