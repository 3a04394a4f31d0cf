package io.basin.expression;

import java.util.Arrays;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Equations r(z) = 0 that are solved together. If they are affine in z the solution is exact. If not it is Newton's, from the start
 * values, and its derivatives are then those of the implicit function theorem.
 *
 * @param unknowns the leaves z
 * @param residuals the formulas r
 */
@SuppressWarnings("ArrayRecordComponent") // It is never compared.
record AlgebraicLoop(SyntaxTree tree, int[] unknowns, int[] residuals) {
    /** The work of Cramer's rule doubles with each unknown. */
    static final int MOST_UNKNOWNS = 8;

    private static final int NEWTON_STEPS = 12;

    /** A root is found if the last step is below this share of the root and of its start. The error is then about its square. */
    private static final double SETTLED = 1e-6;

    boolean isAffine() {
        return new Algebra(tree)
                .isAffine(residuals, Arrays.stream(unknowns).boxed().collect(Collectors.toSet()));
    }

    private int[][] jacobian() {
        return Arrays.stream(unknowns)
                .mapToObj(unknown -> new Algebra(tree).derivatives(residuals, unknown))
                .toArray(int[][]::new);
    }

    /** Says whether the Jacobian is singular at every state. */
    boolean isSingular() {
        return tree.is(new Algebra(tree).determinant(jacobian()), 0);
    }

    int[] exactly() {
        int[] zeros =
                IntStream.generate(() -> tree.exactly(0)).limit(unknowns.length).toArray();
        return Arrays.stream(step(jacobian(), zeros))
                .map(step -> tree.apply(Operator.NEGATE, step))
                .toArray();
    }

    /** Returns roots that are undefined where the steps do not settle, or end beyond a fold: there the determinant has changed its sign. */
    int[] from(int[] starts) {
        Algebra algebra = new Algebra(tree);
        int[][] jacobian = jacobian();
        int[] roots = starts;
        int[] last = starts;
        for (int count = 0; count < NEWTON_STEPS; count++) {
            int[] before = roots;
            int[] step = step(jacobian, before);
            roots = IntStream.range(0, step.length)
                    .map(j -> algebra.minus(before[j], step[j]))
                    .toArray();
            last = step;
        }
        int determinant = algebra.determinant(jacobian);
        int found = algebra.times(tree.replaced(determinant, at(starts)), tree.replaced(determinant, at(roots)));
        for (int j = 0; j < roots.length; j++) {
            int size = algebra.plus(tree.apply(Operator.ABS, roots[j]), tree.apply(Operator.ABS, starts[j]));
            int allowed = algebra.plus(algebra.times(tree.exactly(SETTLED), size), tree.exactly(Math.ulp(1.0)));
            found = tree.apply(Operator.MIN, found, algebra.minus(allowed, tree.apply(Operator.ABS, last[j])));
        }
        int settled = found;
        int undefined = tree.apply(Operator.SQRT, tree.exactly(-1));
        return Arrays.stream(roots)
                .map(root -> tree.iterated(tree.choose(settled, root, undefined, null)))
                .toArray();
    }

    private int[] step(int[][] jacobian, int[] point) {
        Map<Integer, Integer> there = at(point);
        return new Algebra(tree)
                .solved(
                        Arrays.stream(jacobian)
                                .map(column -> tree.replaced(column, there))
                                .toArray(int[][]::new),
                        tree.replaced(residuals, there));
    }

    private Map<Integer, Integer> at(int[] point) {
        return IntStream.range(0, point.length).boxed().collect(Collectors.toMap(j -> unknowns[j], j -> point[j]));
    }
}
