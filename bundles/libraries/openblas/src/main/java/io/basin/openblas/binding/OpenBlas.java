package io.basin.openblas.binding;

import io.basin.openblas.Lapack;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import org.bytedeco.javacpp.Loader;
import org.bytedeco.javacpp.Pointer;
import org.bytedeco.openblas.global.openblas;
import org.bytedeco.openblas.presets.openblas_nolapack.SetNumThreads;

/** Calls OpenBLAS, after checking every size: native code would read past the end of an array. */
public final class OpenBlas implements Lapack {
    private final ExitGate gate = new ExitGate();
    private final NativeMemory memory = new NativeMemory();
    private final ThreadPoolExecutor helpers;

    /**
     * Loads the library.
     *
     * @throws LinkageError if there is none for this platform, or it does not load
     */
    public OpenBlas() {
        Loader.load(openblas.class);
        new ThreadCount().call(1);
        int size = Math.max(1, Runtime.getRuntime().availableProcessors() - 1);
        helpers = new ThreadPoolExecutor(
                size,
                size,
                0,
                TimeUnit.SECONDS,
                new LinkedBlockingQueue<>(),
                OpenBlas::helper,
                new ThreadPoolExecutor.DiscardPolicy());
        // A thread remembers the classes on the stack that started it, so none is started from a solver's call.
        helpers.prestartAllCoreThreads();
    }

    private static Thread helper(Runnable task) {
        Thread thread = new Thread(null, task, "basin-openblas", 0, false);
        thread.setContextClassLoader(OpenBlas.class.getClassLoader());
        thread.setDaemon(true);
        return thread;
    }

    /** Lets the helper threads end, and frees the memory. A call that is under way finishes on its caller's. */
    void release() {
        helpers.shutdown();
        memory.close();
    }

    /** Makes it safe for the process to exit. */
    void prepareForExit() {
        gate.close();
    }

    @Override
    public boolean dpotrf(int n, double[] a) {
        requireShape(n, n, a);
        StripCholesky cholesky = new StripCholesky(n, a, gate);
        return memory.lend(cholesky.bytes(), block -> cholesky.run(block, helpers, helpers.getCorePoolSize()));
    }

    @Override
    public void dgemm(int m, int n, int k, double[] a, double[] b, double[] c) {
        requireShape(m, k, a);
        requireShape(k, n, b);
        requireShape(m, n, c);
        int plain = openblas.CblasNoTrans;
        gate.run(() -> openblas.cblas_dgemm(
                openblas.CblasRowMajor, plain, plain, m, n, k, 1, a, stride(k), b, stride(n), 0, c, stride(n)));
    }

    @Override
    public void dsyrk(int n, int k, double[] a, double[] c) {
        requireShape(n, k, a);
        requireShape(n, n, c);
        int plain = openblas.CblasNoTrans;
        gate.run(() -> openblas.cblas_dsyrk(
                openblas.CblasRowMajor, openblas.CblasLower, plain, n, k, 1, a, stride(k), 0, c, stride(n)));
    }

    @Override
    public void dtrsm(int m, int n, double[] lower, double[] b) {
        requireShape(m, m, lower);
        requireShape(m, n, b);
        gate.run(() -> openblas.cblas_dtrsm(
                openblas.CblasRowMajor,
                openblas.CblasLeft,
                openblas.CblasLower,
                openblas.CblasNoTrans,
                openblas.CblasNonUnit,
                m,
                n,
                1,
                lower,
                stride(m),
                b,
                stride(n)));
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
