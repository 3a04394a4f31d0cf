package io.basin.contract;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.basin.api.Vector;
import io.basin.api.spi.Condition;
import io.basin.api.spi.Interpolator;
import io.basin.api.spi.KernelExpansion;
import io.basin.api.spi.Work;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** What Basin relies on in an {@link Interpolator}. Extend it in a test, and return the interpolator. */
public abstract class InterpolatorContract {
    private static final double RADIUS = 0.2;
    private static final double TOLERANCE = 1e-5;

    /** For subclasses. */
    protected InterpolatorContract() {}

    /** Returns the interpolator under test. */
    protected abstract Interpolator interpolator();

    /** Returns conditions on a grid: on the value, on a derivative, and on both together. */
    private static List<Condition> conditions(double slack) {
        Random random = new Random(1);
        return IntStream.range(0, 25)
                .mapToObj(i -> new Condition(
                        Vector.of(2, k -> 0.25 * (k == 0 ? i % 5 : Math.floorDiv(i, 5)) - 0.5),
                        Vector.of(2, k -> i % 3 == 0 ? 0 : random.nextDouble(0.02, 0.1)),
                        i % 3 == 1 ? 0 : random.nextDouble(0.5, 1),
                        random.nextDouble(-1, 1),
                        slack))
                .toList();
    }

    private static double applied(Condition condition, KernelExpansion u, boolean inSteps) {
        double[] q = condition.point().toArray();
        Vector f = condition.direction();
        Vector gradient = u.gradient(Plain.KERNEL, q);
        double change = inSteps
                ? u.value(Plain.KERNEL, q[0] + f.get(0), q[1] + f.get(1)) - u.value(Plain.KERNEL, q)
                : gradient.get(0) * f.get(0) + gradient.get(1) * f.get(1);
        return change + condition.gain() * u.value(Plain.KERNEL, q);
    }

    private static KernelExpansion solve(Interpolator interpolator, List<Condition> conditions, Work work) {
        return interpolator
                .interpolate(conditions, RADIUS, Plain.KERNEL, Plain.SOLVER, work)
                .orElseThrow(() -> new AssertionError("Conditions that are independent were refused"));
    }

    private static void assertMeets(Interpolator interpolator, boolean inSteps) {
        KernelExpansion u = solve(interpolator, conditions(0), Work.serial());
        conditions(0)
                .forEach(condition -> assertEquals(
                        condition.value(), applied(condition, u, inSteps), TOLERANCE, condition.toString()));
        interpolator
                .bound(conditions(1e-9), RADIUS, Plain.KERNEL, Plain.SOLVER, Work.serial())
                .ifPresent(bounded -> conditions(0)
                        .forEach(condition -> assertTrue(
                                applied(condition, bounded, inSteps) <= condition.value() + TOLERANCE,
                                "bound breaks " + condition)));
    }

    @Test
    final void meetsEveryConditionAndAnyBounds() {
        assertMeets(interpolator(), false);
    }

    @Test
    final void meetsThemInStepsIfItTakesMaps() {
        interpolator().inSteps().ifPresent(steps -> assertMeets(steps, true));
    }

    /** The function of least norm with u(0) = 3 and slack s is 3 K(x, 0) / (1 + s). */
    @Test
    final void hasTheLeastNormAndTradesSlack() {
        for (double slack : new double[] {0, 0.5}) {
            KernelExpansion u = solve(
                    interpolator(),
                    List.of(new Condition(Vector.of(0, 0), Vector.of(0, 0), 1, 3, slack)),
                    Work.serial());
            assertEquals(
                    3 * Plain.KERNEL.value(1) / (1 + slack),
                    u.value(Plain.KERNEL, 0, RADIUS),
                    TOLERANCE,
                    "With slack " + slack);
        }
    }

    @Test
    final void servesSeveralThreadsAtOnce() {
        Interpolator interpolator = interpolator();
        Concurrently.assertSameResults(
                task -> solve(interpolator, conditions(0.1 * task), Work.serial())
                        .weights()
                        .toArray(),
                0,
                "The same conditions gave another function while other threads used the interpolator");
    }

    @Test
    final void canBeCancelled() {
        Plain.assertCancellable(work -> solve(interpolator(), conditions(0), work));
    }
}
