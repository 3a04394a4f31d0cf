package io.basin.openblas.binding;

import static org.bytedeco.openblas.global.openblas_nolapack.CblasLower;
import static org.bytedeco.openblas.global.openblas_nolapack.CblasNoTrans;
import static org.bytedeco.openblas.global.openblas_nolapack.CblasNonUnit;
import static org.bytedeco.openblas.global.openblas_nolapack.CblasRight;
import static org.bytedeco.openblas.global.openblas_nolapack.CblasRowMajor;
import static org.bytedeco.openblas.global.openblas_nolapack.CblasTrans;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.concurrent.atomic.AtomicInteger;
import org.bytedeco.javacpp.DoublePointer;
import org.bytedeco.javacpp.Pointer;
import org.bytedeco.openblas.global.openblas;

/**
 * One Cholesky factorisation, by strips of rows that threads take in turn. A strip needs the one above it only for its
 * last steps, so threads seldom wait, and the copies to and from native memory are shared between them too.
 *
 * <p>OpenBLAS's own threads spin while they wait for each other, which slows them more than tenfold wherever the cores
 * are shared. Here each call is on one thread, and the result does not depend on how many there are.
 */
final class StripCholesky {
    /** Strips are high enough for BLAS to run at speed, and many enough for the last ones to keep all threads busy. */
    private static final int STRIPS = 10;

    private static final int LOWEST = 96;
    private static final int HIGHEST = 576;

    /** Heights are multiples of this, which the sides of BLAS's register blocks divide. */
    private static final int GRAIN = 48;

    /** Added to a row's length, so that rows do not all fall on the same lines of the cache. */
    private static final int SKEW = 8;

    private final int n;
    private final double[] a;

    private final ExitGate gate;
    private final List<Strip> strips = new ArrayList<>();
    private final AtomicInteger next = new AtomicInteger();
    private long entries;

    /** Prepares to replace the lower triangle of the n × n matrix A. */
    StripCholesky(int n, double[] a, ExitGate gate) {
        this.n = n;
        this.a = a;
        this.gate = gate;
        int height = Math.max(LOWEST, Math.min(HIGHEST, n / STRIPS / GRAIN * GRAIN));
        for (int top = 0; top < n; top += height) {
            Strip strip = new Strip(top, Math.min(height, n - top), entries);
            strips.add(strip);
            entries += (long) strip.rows * strip.stride;
        }
    }

    /** Returns how much native memory it needs. */
    long bytes() {
        return entries * Double.BYTES;
    }

    /** Factorises, with up to this many helpers, and says whether every pivot was positive. */
    boolean run(Pointer memory, Executor helpers, int mostHelpers) {
        for (int i = 0; i < Math.min(mostHelpers, strips.size() / 3); i++) {
            helpers.execute(() -> work(memory));
        }
        work(memory);
        // Every strip must have ended, however it did, before the memory goes back.
        CompletableFuture.allOf(strips.stream().map(strip -> strip.done).toArray(CompletableFuture<?>[]::new))
                .join();
        return strips.stream().allMatch(strip -> strip.done.join());
    }

    private void work(Pointer memory) {
        for (int i = next.getAndIncrement(); i < strips.size(); i = next.getAndIncrement()) {
            Strip strip = strips.get(i);
            try {
                strip.done.complete(strip.factorize(memory, strips.subList(0, i)));
            } catch (RuntimeException | Error e) {
                strip.done.completeExceptionally(e);
            }
        }
    }

    /** Some rows, as far as the diagonal. */
    private final class Strip {
        final CompletableFuture<Boolean> done = new CompletableFuture<>();
        final int top;
        final int rows;
        final int stride;

        final long start;

        Strip(int top, int rows, long start) {
            this.top = top;
            this.rows = rows;
            this.stride = top + rows + SKEW;
            this.start = start;
        }

        DoublePointer at(Pointer memory, int row, int column) {
            return new DoublePointer(memory).position(start + (long) row * stride + column);
        }

        boolean factorize(Pointer memory, List<Strip> above) {
            for (int i = 0; i < rows; i++) {
                at(memory, i, 0).put(a, (top + i) * n, top + i + 1);
            }
            for (Strip other : above) {
                if (!other.done.join()) {
                    return false;
                }
                gate.run(() -> eliminate(memory, other));
            }
            int[] info = new int[1];
            gate.run(() -> info[0] = factorizeDiagonal(memory));
            for (int i = 0; i < rows; i++) {
                at(memory, i, 0).get(a, (top + i) * n, top + i + 1);
            }
            return info[0] == 0;
        }

        /** Finds Lᵢⱼ = (Aᵢⱼ − Σ Lᵢₖ Lⱼₖᵀ) Lⱼⱼ⁻ᵀ, where i is this strip, j the other, and k runs over those above that. */
        private void eliminate(Pointer memory, Strip other) {
            subtract(memory, other, 0, other.rows, 0);
            // BLAS solves at a third of the speed at which it multiplies, so it is left only narrow triangles.
            for (int row = 0; row < other.rows; row += GRAIN) {
                int column = other.top + row;
                subtract(memory, other, row, GRAIN, other.top);
                openblas.cblas_dtrsm(
                        CblasRowMajor,
                        CblasRight,
                        CblasLower,
                        CblasTrans,
                        CblasNonUnit,
                        rows,
                        GRAIN,
                        1,
                        other.at(memory, row, column),
                        other.stride,
                        at(memory, 0, column),
                        stride);
            }
        }

        /** Takes off the columns that match some of the other's rows what those before them, from one on, give. */
        private void subtract(Pointer memory, Strip other, int row, int count, int from) {
            int column = other.top + row;
            openblas.cblas_dgemm(
                    CblasRowMajor,
                    CblasNoTrans,
                    CblasTrans,
                    rows,
                    count,
                    column - from,
                    -1,
                    at(memory, 0, from),
                    stride,
                    other.at(memory, row, from),
                    other.stride,
                    1,
                    at(memory, 0, column),
                    stride);
        }

        private int factorizeDiagonal(Pointer memory) {
            DoublePointer block = at(memory, 0, top);
            openblas.cblas_dsyrk(
                    CblasRowMajor, CblasLower, CblasNoTrans, rows, top, -1, at(memory, 0, 0), stride, 1, block, stride);
            // The lower triangle by rows is the upper one by columns, so LAPACKE has nothing to transpose.
            return openblas.LAPACKE_dpotrf_work(openblas.LAPACK_COL_MAJOR, (byte) 'U', rows, block, stride);
        }
    }
}
