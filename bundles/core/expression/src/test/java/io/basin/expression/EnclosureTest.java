package io.basin.expression;

import static io.basin.expression.EquationsTest.at;
import static io.basin.expression.EquationsTest.system;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.math.BigDecimal;
import java.util.List;
import java.util.Map;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class EnclosureTest {
    private static final double[] LOWER = {-1, -1};
    private static final double[] UPPER = {1, 1};
    private static final List<String> LEAVES = List.of("x", "y", "x", "y", "0", "1", "2", "0.3", "(-1.5)");
    private static final List<String> FORMS = List.of(
            "(A + B)",
            "(A - B)",
            "(A * B)",
            "(A + B)",
            "(A - B)",
            "(A * B)",
            "(A / B)",
            "(A ^ B)",
            "(-A)",
            "(A ^ 2)",
            "(A ^ 3)",
            "(A ^ -2)",
            "(abs(A) ^ 0.7)",
            "(A * A)",
            "(-2 * A * A)",
            "(A * abs(A))",
            "(abs(A) * A)",
            "(sign(A) * B * A)",
            "(sign(A) * max(abs(A) - 0.3, 0))",
            "(sign(A) * B)",
            "sin(A)",
            "cos(A)",
            "tan(A)",
            "asin(A)",
            "acos(A)",
            "atan(A)",
            "sinh(A)",
            "cosh(A)",
            "tanh(A)",
            "exp(A)",
            "log(A)",
            "log10(A)",
            "sqrt(A)",
            "abs(A)",
            "sign(A)",
            "atan2(A, B)",
            "min(A, B)",
            "max(A, B)");

    private static String formula(Random random, int depth) {
        if (depth == 0) {
            return LEAVES.get(random.nextInt(LEAVES.size()));
        }
        return FORMS.get(random.nextInt(FORMS.size()))
                .replace("A", formula(random, depth - 1))
                .replace("B", formula(random, random.nextInt(depth)));
    }

    @Property(seed = "1", tries = 4000, shrinking = ShrinkingMode.OFF)
    void holdsValuesAndDifferences(@ForAll long seed) {
        Random random = new Random(seed);
        String formula = formula(random, 1 + random.nextInt(3));
        double[] lower = new double[2];
        double[] upper = new double[2];
        for (int axis = 0; axis < 2; axis++) {
            double width = 4 * Math.pow(10, -3 * random.nextDouble() * random.nextDouble());
            lower[axis] = random.nextBoolean() ? 6 * random.nextDouble() - 3 : -width * random.nextInt(3) / 2;
            upper[axis] = lower[axis] + width;
        }
        Equations equations = system(formula);
        Enclosure enclosure = equations.enclose(lower, upper);
        Interval range = enclosure.values().get(0);
        if (range.isWhole()) {
            return;
        }
        double[] last = lower;
        for (int trial = 0; trial < 30; trial++) {
            // One axis moves at a time, so that an unbounded slope along the other hides nothing.
            int axis = trial % 2;
            double[] point = last.clone();
            point[axis] = lower[axis] + (upper[axis] - lower[axis]) * random.nextDouble();
            double value = at(equations, point[0], point[1]);
            double before = at(equations, last[0], last[1]);
            if (Double.isNaN(value) || Double.isNaN(before)) {
                assertTrue(overflows(equations, point) || overflows(equations, last), formula);
            } else {
                // The samples are rounded, and steep functions magnify that.
                double slack = 1e-7 * (1 + Math.abs(value) + Math.abs(before));
                Interval change = enclosure.slopes().get(0).get(axis).times(Interval.of(point[axis] - last[axis]));
                assertTrue(range.low() - slack <= value && value <= range.high() + slack, formula);
                assertTrue(change.low() - slack <= value - before && value - before <= change.high() + slack, formula);
            }
            last = point;
        }
    }

    /** Returns whether the first result that is not finite comes from growth, and not from leaving a domain. */
    private static boolean overflows(Equations equations, double[] point) {
        List<Operation> operations = equations.operations();
        double[] results = new double[operations.size()];
        for (int i = 0; i < results.length; i++) {
            Operation operation = operations.get(i);
            List<Integer> operands = operation.operands();
            if (operands.isEmpty()) {
                results[i] =
                        operation.operator().equals("state") ? point[(int) operation.constant()] : operation.constant();
            } else {
                double a = results[operands.get(0)];
                double b = results[operands.get(operands.size() - 1)];
                for (Operator operator : Operator.values()) {
                    if (operator.symbol().equals(operation.operator())) {
                        results[i] = operator.apply(a, b);
                    }
                }
                if (!Double.isFinite(results[i])) {
                    return Double.isInfinite(results[i]) && a != 0 && b != 0;
                }
            }
        }
        return false;
    }

    @Property(seed = "2", tries = 3000, shrinking = ShrinkingMode.OFF)
    void givesIntervalsForBoxesOfAnySize(@ForAll long seed) {
        Random random = new Random(seed);
        double[] ends = {-Double.MAX_VALUE, -1e200, -800, -1, -Double.MIN_VALUE, 0, 1e-200, 1, 800, Double.MAX_VALUE};
        int[] picks = random.ints(4, 0, ends.length).toArray();
        Enclosure enclosure = system(formula(random, 3))
                .enclose(
                        new double[] {ends[Math.min(picks[0], picks[1])], ends[Math.min(picks[2], picks[3])]},
                        new double[] {ends[Math.max(picks[0], picks[1])], ends[Math.max(picks[2], picks[3])]});
        assertTrue(enclosure.values().get(0).width() >= 0);
        assertTrue(enclosure.slopes().get(0).stream().allMatch(slope -> slope.width() >= 0));
    }

    @Property(seed = "3", tries = 1000, shrinking = ShrinkingMode.OFF)
    void roundsOutwards(@ForAll long seed) {
        Random random = new Random(seed);
        double a = Math.scalb(random.nextGaussian(), random.nextInt(1040) - 540);
        double b = Math.scalb(random.nextDouble() + 1, random.nextInt(1020) - 540);
        BigDecimal x = new BigDecimal(a);
        BigDecimal y = new BigDecimal(b);
        assertHolds(Interval.of(a).plus(Interval.of(b)), BigDecimal.ONE, x.add(y));
        assertHolds(Interval.of(a).times(Interval.of(b)), BigDecimal.ONE, x.multiply(y));
        Interval quotient = Interval.of(a).over(Interval.of(b));
        if (Double.isFinite(quotient.width())) {
            assertHolds(quotient, y, x);
        }
        assertTrue(new BigDecimal(Rounding.rootDown(b)).pow(2).compareTo(y) <= 0);
        assertTrue(new BigDecimal(Rounding.rootUp(b)).pow(2).compareTo(y) >= 0);
    }

    private static void assertHolds(Interval interval, BigDecimal factor, BigDecimal exact) {
        assertTrue(new BigDecimal(interval.low()).multiply(factor).compareTo(exact) <= 0);
        assertTrue(new BigDecimal(interval.high()).multiply(factor).compareTo(exact) >= 0);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "x^2|0|1|-2|2",
                "x*x|0|1|-2|2",
                "3*x*x|0|3|-6|6",
                "x^3|-1|1|0|3",
                "x*abs(x)|-1|1|0|2",
                "sign(x)*x^2|-1|1|-2|2",
                "-2*sign(x)*x*x|-2|2|-4|4",
                "sign(x)*max(abs(x) - 0.25, 0)|-0.75|0.75|-1|1",
                "max(x, 2*x)|-1|2|1|2",
                "sqrt(1 - x^2)|0|1|-Infinity|Infinity",
                "sign(x)*sqrt(abs(x))|-1|1|-Infinity|Infinity"
            })
    void idiomsAreTightAndDoNotJump(String formula, double low, double high, double least, double most) {
        Enclosure enclosure = system(formula).enclose(LOWER, UPPER);
        assertEquals(new Interval(low, high), enclosure.values().get(0));
        assertEquals(
                List.of(new Interval(least, most), Interval.ZERO),
                enclosure.slopes().get(0));
        assertEquals(List.of(), system(formula).jumps(LOWER, UPPER));
    }

    @ParameterizedTest
    @ValueSource(strings = {"sqrt(x^2 + y^2)", "sqrt(0.1*x*x + y*y)", "exp(-1000*x^2)", "abs(x)^1.5"})
    void roundingLeavesZeroAsTheLowerBound(String formula) {
        Interval range = system(formula).enclose(LOWER, UPPER).values().get(0);
        assertEquals(0, range.low());
        assertTrue(range.high() < 1.5);
    }

    @ParameterizedTest
    @ValueSource(strings = {"sqrt(x^2 - 2*x + 1 + 1e-3)", "1 / (x^2 - 2*x + 1 + 1e-3)"})
    void theMeanValueFormKeepsAFormulaDefined(String formula) {
        assertTrue(Double.isFinite(system(formula)
                .enclose(new double[] {0.99, 0}, new double[] {1.01, 0})
                .values()
                .get(0)
                .width()));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "sin(1/x)",
                "min(log(x), 0)",
                "0 * sqrt(x)",
                "x^0.5",
                "x^-2",
                "asin(2*x)",
                "tanh(tan(2*x))",
                "x + 0/0"
            })
    void undefinedStaysUndefined(String formula) {
        Enclosure enclosure = system(formula).enclose(LOWER, UPPER);
        assertEquals(Interval.WHOLE, enclosure.values().get(0));
        assertEquals(List.of(Interval.WHOLE, Interval.ZERO), enclosure.slopes().get(0));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "sign(x)",
                "sign(x) * sign(x)",
                "sign(x) * (x - 0.5)",
                "y * sign(x)",
                "atan2(x, -2)",
                "sign(sign(x))"
            })
    void aJumpHasFiniteValuesAndAnUnboundedSlope(String formula) {
        Enclosure enclosure = system(formula).enclose(LOWER, UPPER);
        assertTrue(Double.isFinite(enclosure.values().get(0).width()));
        assertEquals(Interval.WHOLE, enclosure.slopes().get(0).get(0));
        assertTrue(Double.isFinite(enclosure.slopes().get(0).get(1).width()));
    }

    @Test
    void namesOnlyTheCallsThatJump() {
        Equations equations = Equations.parse(
                "idle = sign(x)\nder(x) = sign(y) * y^2 + max(sign(x), 2)\nder(y) = -x - sign(y) + atan2(x, y - 2)",
                "a.eq",
                Map.of());
        assertEquals(
                List.of("sign(y) (a.eq, line 3, column 15)", "atan2(x, y - 2) (a.eq, line 3, column 25)"),
                equations.jumps(LOWER, UPPER));
        assertEquals(List.of(), equations.jumps(new double[] {0.5, 0.5}, UPPER));
    }
}
