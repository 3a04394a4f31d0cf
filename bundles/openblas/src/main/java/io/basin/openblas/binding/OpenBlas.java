package io.basin.openblas.binding;

import io.basin.openblas.Lapack;
import org.bytedeco.javacpp.DoublePointer;
import org.bytedeco.javacpp.Loader;
import org.bytedeco.javacpp.Pointer;
import org.bytedeco.openblas.global.openblas;
import org.bytedeco.openblas.presets.openblas_nolapack.SetNumThreads;

/** Calls OpenBLAS, after checking every size: native code would read past the end of an array. */
public final class OpenBlas implements Lapack {
    private final ThreadGate gate;

    /**
     * Loads the library.
     *
     * @throws LinkageError if there is none for this platform, or it does not load
     */
    public OpenBlas() {
        Loader.load(openblas.class);
        gate = new ThreadGate(new ThreadCount()::call, Runtime.getRuntime().availableProcessors());
    }

    /** Makes it safe for the process to exit. The library's own exit handler hangs if its threads are at work. */
    void prepareForExit() {
        gate.close();
    }

    @Override
    public boolean dpotrf(int n, double[] a) {
        requireShape(n, n, a);
        if (n == 0) {
            return true;
        }
        // JNI would copy the whole array both ways. This copies one triangle, and most pages of the other stay
        // unmapped.
        Pointer memory = Pointer.malloc((long) Double.BYTES * a.length);
        if (memory == null) {
            throw new OutOfMemoryError("No native memory is left for a " + n + " × " + n + " matrix.");
        }
        try {
            DoublePointer copy = new DoublePointer(memory);
            for (int i = 0; i < n; i++) {
                copy.position((long) i * n).put(a, i * n, i + 1);
            }
            // The lower triangle by rows is the upper one by columns, so LAPACKE has nothing to transpose.
            int[] info = new int[1];
            gate.run(
                    (double) n * n * n / 3,
                    () -> info[0] = openblas.LAPACKE_dpotrf_work(
                            openblas.LAPACK_COL_MAJOR, (byte) 'U', n, copy.position(0), n));
            if (info[0] != 0) {
                return false;
            }
            for (int i = 0; i < n; i++) {
                copy.position((long) i * n).get(a, i * n, i + 1);
            }
            return true;
        } finally {
            Pointer.free(memory);
        }
    }

    @Override
    public void dgemm(int m, int n, int k, double[] a, double[] b, double[] c) {
        requireShape(m, k, a);
        requireShape(k, n, b);
        requireShape(m, n, c);
        int plain = openblas.CblasNoTrans;
        gate.run(
                2.0 * m * n * k,
                () -> openblas.cblas_dgemm(
                        openblas.CblasRowMajor, plain, plain, m, n, k, 1, a, stride(k), b, stride(n), 0, c, stride(n)));
    }

    @Override
    public void dsyrk(int n, int k, double[] a, double[] c) {
        requireShape(n, k, a);
        requireShape(n, n, c);
        int plain = openblas.CblasNoTrans;
        gate.run(
                (double) n * n * k,
                () -> openblas.cblas_dsyrk(
                        openblas.CblasRowMajor, openblas.CblasLower, plain, n, k, 1, a, stride(k), 0, c, stride(n)));
    }

    /** BLAS refuses a stride of zero even for an empty matrix. */
    private static int stride(int columns) {
        return Math.max(1, columns);
    }

    private static void requireShape(int rows, int columns, double[] data) {
        if (rows < 0 || columns < 0 || (long) rows * columns != data.length) {
            throw new IllegalArgumentException(
                    "A " + rows + " × " + columns + " matrix was expected, but there are " + data.length + " entries.");
        }
    }

    /** The preset's own setter looks the library and four symbols up again at each call. */
    private static final class ThreadCount extends SetNumThreads {
        ThreadCount() {
            Pointer function = Loader.addressof("openblas_set_num_threads");
            if (function == null) {
                throw new UnsatisfiedLinkError("The library has no openblas_set_num_threads");
            }
            put(function);
        }
    }
}
