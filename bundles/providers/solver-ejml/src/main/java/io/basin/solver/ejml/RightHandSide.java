package io.basin.solver.ejml;

/** The check that EJML's triangular solves leave to their caller. */
final class RightHandSide {
    private RightHandSide() {}

    static void requireLength(int order, double[] b) {
        if (b.length != order) {
            throw new IllegalArgumentException("b has " + b.length + " entries, but A has order " + order + ".");
        }
    }
}
