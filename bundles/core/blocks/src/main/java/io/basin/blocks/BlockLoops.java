package io.basin.blocks;

/**
 * Loops over the first {@code count} entries of some arrays. The plain ones and those on the Vector API round alike,
 * except for {@link #dot}. An array that is written is distinct from those that are read.
 */
public interface BlockLoops {
    /** Returns the loops on the Vector API if Java has it and compiles it, and else the plain ones. */
    static BlockLoops fastest() {
        // Until HotSpot's optimising compiler has been over it, vector code is a hundred times slower than plain code.
        String mode = System.getProperty("java.vm.info", "");
        boolean optimised = System.getProperty("java.vm.name", "").contains("Server VM")
                && !mode.contains("emulated-client")
                && !mode.contains("interpreted");
        try {
            return optimised && VectorLoops.pays() ? new VectorLoops() : new PlainLoops();
        } catch (LinkageError absent) {
            return new PlainLoops();
        }
    }

    /** Sets out to (1 − r)₊^power q(r), where q's coefficients run from the constant upwards and power ≥ 1. */
    void truncatedPolynomial(double[] q, int power, double[] r, int count, double[] out);

    /** Sets r to ‖x − q‖ and s to ⟨x − q, b⟩ for each point x. */
    void offsets(double[][] x, double[] q, double[] b, int count, double[] r, double[] s);

    /** As the other {@code offsets}, with a b for each point. */
    void offsets(double[][] x, double[] q, double[][] b, int count, double[] r, double[] s);

    /** Adds a u − v ∘ w to out. */
    void addDifference(double a, double[] u, double[] v, double[] w, int count, double[] out);

    /** Adds radial ∘ (x − q) − b u to out. */
    void addSlope(double[] radial, double[] x, double q, double b, double[] u, int count, double[] out);

    /** Sets out[i] to Σⱼ rows[i][j] functions[j]. The rows may differ in length. */
    void combine(double[][] rows, double[][] functions, int count, double[][] out);

    /** Adds a x to y, where x starts at an offset. */
    void addScaled(double a, double[] x, int offset, int count, double[] y);

    /** Returns ⟨x, y⟩, where x starts at an offset. */
    double dot(double[] x, int offset, double[] y, int count);
}
