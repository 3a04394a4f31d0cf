package io.basin.checker;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.basin.api.Matrix;
import io.basin.fixtures.ReferenceValues;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class FormulasTest {
    private static Jet over(String formula, Real x, Real y) {
        Formulas formulas = new Formulas(
                List.of("x", "y"),
                Map.of("twice", "2 * x", "loop", "loop + 1"),
                Map.of(
                        "less", new Formulas.Function(List.of("y", "x"), "y - x"),
                        "shifted", new Formulas.Function(List.of("x"), "x + twice"),
                        "twins", new Formulas.Function(List.of("u", "u"), "u"),
                        "again", new Formulas.Function(List.of("u"), "again(u)")));
        return formulas.over(new Real[] {x, y}, true, new int[] {
            formulas.formula(formula).step()
        })[0];
    }

    /** An unknown value encloses anything, so those of ordinary size must also be known, and tight. */
    @Test
    void everyOperationEnclosesArbsValue() {
        Matrix rows = ReferenceValues.matrix("arb");
        for (int i = 0; i < rows.rows(); i++) {
            double[] row = rows.row(i).toArray();
            String formula = ReferenceValues.ARB_FORMULAS.get((int) row[0]);
            for (Real x :
                    List.of(Real.of(row[1]), new Real(row[1] - 0.3, row[1]), new Real(row[1] - 1e-3, row[1] + 2))) {
                Real value = over(formula, x, Real.of(row[2])).value;
                assertFalse(
                        value.lo() > row[3] || value.hi() < row[4],
                        formula + " at " + rows.row(i) + " is not in " + value);
            }
            if (row[1] > 1e-3 && row[1] < 0.9 && Math.abs(row[2]) < 10 && Math.abs(row[2]) > 1e-3) {
                Real value = over(formula, Real.of(row[1]), Real.of(row[2])).value;
                assertTrue(
                        value.hi() - value.lo() < 1e-12 * Math.abs(row[3]),
                        formula + " at " + rows.row(i) + " is " + value);
            }
        }
    }

    @Test
    void slopesHoldEveryDifferenceAlsoAcrossKinks() {
        Random random = new Random(1);
        for (String formula : Stream.concat(
                        ReferenceValues.ARB_FORMULAS.stream(),
                        Stream.of(
                                "abs(x - y)",
                                "min(x, y)",
                                "max(x^2, y)",
                                "sign(x) * y",
                                "table(x, 0.42: 1, 0.45: y, 0.48: -2)"))
                .toList()) {
            for (int trial = 0; trial < 200; trial++) {
                Real[] ends = random.doubles(4, 0.4, 0.5).mapToObj(Real::of).toArray(Real[]::new);
                Jet jet = over(formula, ends[0].hull(ends[1]), ends[2].hull(ends[3]));
                Real bound =
                        jet.slopes[0].times(ends[1].minus(ends[0])).plus(jet.slopes[1].times(ends[3].minus(ends[2])));
                Real difference = over(formula, ends[1], ends[3]).value.minus(over(formula, ends[0], ends[2]).value);
                assertTrue(bound.lo() <= difference.hi() && difference.lo() <= bound.hi(), formula);
            }
        }
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "sign(x)",
                "1 / x",
                "sqrt(x^2)",
                "log(x)",
                "tan(2 * x)",
                "atan2(x, -1)",
                "asin(2 * x)",
                "x^0.5",
                "0 * log(x)",
                "min(-9, 1 / x)",
                "table(x, 1: 0, 0: 1)",
                "exp(1000 * x)"
            })
    void whatMayJumpOrBeUndefinedIsNotKnown(String formula) {
        assertFalse(over(formula, new Real(-1, 1), Real.ZERO).isKnown());
    }

    @ParameterizedTest
    @CsvSource({
        "-x^2, -9",
        "2^-1 * x, 1.5",
        "x - 1 - 1, 1",
        "x / 3 / 2, 0.5",
        "2^x^2, 512",
        "(-x)^(4 / 2), 9",
        "twice ** 2, 36",
        "'less(x, less(1, x))', 5",
        "shifted(10), 16",
        "'table(x, 1: 5, 2: 0, 4: 1)', 0.5",
        "'table(x, 1: 5, 2: 7) + table(x, 4: 1, 5: 9)', 8"
    })
    void operatorsBindAsInTheManual(String formula, double expected) {
        assertEquals(expected, over(formula, Real.of(3), Real.ZERO).value.lo(), 1e-9);
    }

    @Test
    void aFunctionCannotReplaceABuiltInOneNorGrowWithoutBound() {
        String doubling = IntStream.range(0, 60)
                .mapToObj(n -> "f%d(u) = f%d(f%d(u))\n".formatted(n + 1, n, n))
                .collect(Collectors.joining("", "f0(u) = u\n", "der(x) = f60(x)"));
        for (String text : List.of("sin(u) = u\nder(x) = -sin(x)", "f(u) = u\nf(u) = -u\nder(x) = f(x)", doubling)) {
            assertThrows(Unreadable.class, () -> new Plant(text, List.of(), List.of(), List.of()));
        }
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "",
                "x +",
                "2 x",
                "z",
                "loop",
                "sin(x, y)",
                "axis(x)",
                "(x",
                "1e99999",
                "less(x)",
                "less(x, y, x)",
                "twins(x, y)",
                "again(x)",
                "table(x)",
                "table(x, 1, 2)"
            })
    void aMalformedFormulaIsUnreadable(String formula) {
        assertThrows(Unreadable.class, () -> over(formula, Real.ONE, Real.ONE));
    }
}
