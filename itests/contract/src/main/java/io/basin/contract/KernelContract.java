package io.basin.contract;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.basin.api.spi.DenseMatrix;
import io.basin.api.spi.Formula;
import io.basin.api.spi.Kernel;
import io.basin.api.spi.RadialProfile;
import io.basin.contract.Member.Term;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.IntFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** What Basin relies on in a {@link Kernel}. Extend it in a test, and return the kernel. All inputs are seeded. */
public abstract class KernelContract {
    /** Basin analyses up to six states. */
    private static final int MAX_DIMENSION = 6;

    /** The most derivatives that a family is asked for here; somewhat more than Basin asks for. */
    private static final int MAX_SMOOTHNESS = 16;

    /** The step of the differences, in widths. Their error is then near 10⁻¹², for rounding and truncation alike. */
    private static final double STEP = 2e-4;

    /** Far above the error of the differences, and far below that of any wrong formula. */
    private static final double DERIVATIVE_TOLERANCE = 1e-7;

    /** What two ways of evaluating one formula may differ by, relative to its largest value. */
    private static final double ROUNDING = 1e-13;

    private final SplittableRandom random = new SplittableRandom(1);

    /** For subclasses. */
    protected KernelContract() {}

    /** Returns the kernel under test. */
    protected abstract Kernel kernel();

    /** Returns the members to test: by default, all that {@link Kernel#defaults} offers. Override it to add others. */
    protected List<Map<String, String>> parameters(int dimension) {
        return IntStream.rangeClosed(2, MAX_SMOOTHNESS)
                .mapToObj(smoothness -> kernel().defaults(dimension, smoothness))
                .distinct()
                .toList();
    }

    @Test
    final void isOneAtTheCentreAndTwiceDifferentiable() {
        for (Member member : members()) {
            assertEquals(1, member.profile().value(0), Math.ulp(1.0), member.says("value(0) must be 1"));
            assertTrue(member.profile().smoothness() >= 2, member.says("smoothness() must be at least 2"));
        }
    }

    /** One test, in order: ψ₂ is checked against ψ₁, so a wrong ψ₁ must not be blamed on it. */
    @Test
    final void derivativesAgreeWithDifferences() {
        for (Member member : members()) {
            List<Term> terms = member.terms();
            assertDerivative(member, terms.get(0), terms.get(1));
            assertDerivative(member, terms.get(1), terms.get(2));
        }
    }

    /** Finds 0 / 0, and the cancellation that comes with dividing by r. */
    @Test
    final void isContinuousAtTheCentre() {
        for (Member member : members()) {
            RadialProfile psi = member.profile();
            assertTrue(Double.isFinite(psi.second(0)), member.says("second(0) must be finite; if singular, return 0"));
            // ψ₂ has a limit only if the kernel has four derivatives.
            for (Term term : member.terms().subList(0, psi.smoothness() >= 4 ? 3 : 2)) {
                for (double widths : new double[] {1e-200, 1e-14, 1e-10, 1e-7}) {
                    double r = widths * member.width();
                    // Each term may leave the centre with a slope, but not one of a thousand times its size a width.
                    double tolerance = (ROUNDING + 1e3 * widths) * Math.abs(term.at(0));
                    assertTrue(
                            Math.abs(term.at(r) - term.at(0)) <= tolerance,
                            member.says(term.name() + "(r) must tend to its value at 0, which is " + term.at(0)
                                    + ", but is " + term.at(r) + " at r = " + r));
                }
            }
        }
    }

    @Test
    final void vanishesBeyondItsSupportAndIsFiniteFarAway() {
        for (Member member : members()) {
            double support = member.profile().support();
            assertTrue(support > 0, member.says("support() must be above 0"));
            double edge = Double.isFinite(support) ? support : member.width();
            double[] r = {Math.nextUp(edge), 1.01 * edge, 2 * edge, 1e3 * edge, 1e100 * edge};
            for (Term term : member.terms()) {
                double[] block = term.at(r);
                for (int i = 0; i < r.length; i++) {
                    for (double found : new double[] {term.at(r[i]), block[i]}) {
                        assertTrue(
                                r[i] > support ? found == 0 : Double.isFinite(found),
                                member.says(
                                        term.name() + "(" + r[i] + ") is " + found + ", and support() is " + support));
                    }
                }
            }
        }
    }

    @Test
    final void blocksAgreeWithScalars() {
        for (Member member : members()) {
            double[] r = member.distances(300, random);
            r[2] = 0;
            for (Term term : member.terms()) {
                double[] expected = Arrays.stream(r).map(term.scalar()).toArray();
                // Counts that leave every kind of remainder after a vector loop.
                for (int count : new int[] {0, 1, 3, 8, 17, 255, r.length}) {
                    assertBlock(member, term, r, count, expected);
                }
            }
        }
    }

    /** A kernel need not have formulas, but those that it has must be its own. */
    @Test
    final void formulasAgreeWithValues() {
        for (Member member : members()) {
            member.profile().closedForm().ifPresent(form -> {
                assertFormula(member, member.terms().get(0), form.value());
                assertFormula(member, member.terms().get(1), form.first());
            });
        }
    }

    @Test
    final void matricesAreSymmetricAndPositiveDefinite() {
        for (Member member : members()) {
            if (member.dimension() <= member.profile().maxDimension()) {
                for (double widths : new double[] {0.02, 0.5, 1.5, 5}) {
                    DenseMatrix points = Matrices.random(60, member.dimension(), random);
                    assertPositiveDefinite(member, Matrices.scaled(points, widths * member.width()));
                }
            }
        }
    }

    @Test
    final void servesSeveralThreadsAtOnce() {
        List<Member> members = members();
        Member member = members.get(members.size() - 1);
        for (Term term : member.terms()) {
            String message = member.says(term.name() + " gave other numbers while other threads used the profile");
            IntFunction<double[]> distances = task -> member.distances(20_000, new SplittableRandom(task));
            Concurrently.assertSameResults(task -> term.at(distances.apply(task)), ROUNDING, message);
            Concurrently.assertSameResults(
                    task -> Arrays.stream(distances.apply(task))
                            .map(term.scalar())
                            .toArray(),
                    ROUNDING,
                    message);
        }
    }

    private List<Member> members() {
        Kernel kernel = kernel();
        List<Member> members = IntStream.rangeClosed(1, MAX_DIMENSION)
                .boxed()
                .flatMap(dimension -> parameters(dimension).stream().map(p -> Member.of(kernel, dimension, p)))
                .toList();
        assertFalse(members.isEmpty(), "parameters(dimension) gave nothing to test");
        return members;
    }

    private void assertDerivative(Member member, Term f, Term derivative) {
        double h = STEP * member.width();
        // A difference across the edge of the support would see the jump in a higher derivative.
        double[] r = Arrays.stream(member.distances(200, random))
                .filter(x -> Math.abs(x - member.profile().support()) > 2 * h)
                .toArray();
        double[] slopes = Arrays.stream(r)
                .map(x -> (8 * (f.at(x + h) - f.at(x - h)) - (f.at(x + 2 * h) - f.at(x - 2 * h))) / (12 * h))
                .toArray();
        double tolerance = DERIVATIVE_TOLERANCE * Matrices.largest(slopes);
        for (int i = 0; i < r.length; i++) {
            if (!(Math.abs(derivative.at(r[i]) * r[i] - slopes[i]) <= tolerance)) {
                throw new AssertionError(member.says(derivative.name() + "(r) is wrong: it must be the derivative of "
                        + f.name() + "(r), divided by r. At r = " + r[i] + " differences give " + slopes[i] / r[i]
                        + ", but it returns " + derivative.at(r[i])));
            }
        }
    }

    private void assertFormula(Member member, Term term, Formula formula) {
        DoubleStream.concat(
                        DoubleStream.of(0, 1e-9 * member.width(), 100 * member.width()),
                        Arrays.stream(member.distances(200, random)))
                .filter(r -> r < member.profile().support())
                .forEach(r -> assertEquals(
                        term.at(r),
                        formula.at(r),
                        ROUNDING * Math.abs(term.at(0)),
                        member.says("closedForm()." + term.name() + "() must agree with " + term.name()
                                + "(r), and does not at r = " + r)));
    }

    private static void assertBlock(Member member, Term term, double[] r, int count, double[] scalars) {
        String method = term.name() + "s(r, " + count + ", out)";
        double[] lent = r.clone();
        double[] out = new double[r.length];
        Arrays.fill(out, Double.NaN);
        double[] expected = out.clone();
        System.arraycopy(scalars, 0, expected, 0, count);
        term.block().fill(lent, count, out);
        assertArrayEquals(r, lent, member.says(method + " changed r"));
        assertArrayEquals(
                expected,
                out,
                ROUNDING * Matrices.largest(scalars),
                member.says(method + " must agree with " + term.name() + "(r), and leave the rest of out alone"));
    }

    private static void assertPositiveDefinite(Member member, DenseMatrix points) {
        int n = points.rows();
        DenseMatrix matrix = new DenseMatrix(n, n);
        double[] r = new double[n * n];
        Arrays.setAll(r, p -> distance(points, p / n, p % n));
        member.profile().values(r, r.length, matrix.data());
        assertArrayEquals(
                Matrices.transpose(matrix).data(),
                matrix.data(),
                ROUNDING,
                member.says("A kernel matrix is not symmetric: values gave two numbers for one distance"));
        // Errors of this size in the entries move an eigenvalue by at most n times as much.
        assertTrue(
                Matrices.isPositiveDefinite(matrix, n * ROUNDING),
                member.says("A kernel matrix is not positive definite: mend value(r), or lower maxDimension()"));
    }

    private static double distance(DenseMatrix points, int i, int j) {
        return Math.sqrt(IntStream.range(0, points.columns())
                .mapToDouble(k -> Math.pow(points.get(i, k) - points.get(j, k), 2))
                .sum());
    }
}
