package io.basin.core.kernel;

import io.basin.api.Box;
import io.basin.api.Matrix;
import io.basin.api.Vector;
import io.basin.api.spi.KernelGroup;
import io.basin.api.spi.RadialProfile;
import io.basin.api.spi.Work;
import io.basin.core.numerics.Loops;
import io.basin.core.numerics.Points;
import io.basin.core.numerics.Sobol;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Functions φⱼ with K(x, y) ≈ Σ φⱼ(x) φⱼ(y) all over a box, from a pivoted Cholesky factorisation of the kernel matrix
 * of many points. The first m of them are the best basis of that rank that the method finds.
 *
 * <p>With a trend, the basis starts with 1, x₁, …, x_d, and each φⱼ loses its affine part. That changes no fit, and
 * keeps a flat kernel's first functions from being copies of the trend.
 */
public final class NewtonBasis implements RankedBasis {
    /** What is left of K's diagonal is rounding below this. */
    public static final double TOLERANCE = 2e-14;

    private static final int CANDIDATES_PER_CENTRE = 6;

    private final RadialProfile kernel;
    private final Vector radii;
    private final int trendSize;
    private final List<double[]> centres = new ArrayList<>();
    /** Each function's coefficients on (1, x, K(x, z₁), …). */
    private final List<double[]> rows = new ArrayList<>();

    private final List<Double> residuals = new ArrayList<>();

    public NewtonBasis(RadialProfile kernel, Vector radii, Box box, boolean trend, Work work) {
        this(kernel, radii, box, mostCentres(box.dimension()), trend, work);
    }

    /** Takes at most so many centres from a box. */
    public NewtonBasis(RadialProfile kernel, Vector radii, Box box, int most, boolean trend, Work work) {
        this(
                kernel,
                radii,
                candidates(box, CANDIDATES_PER_CENTRE * Math.max(most, 2 * box.dimension())),
                most,
                trend,
                work);
    }

    /** Takes at most so many centres from among some points. */
    public NewtonBasis(RadialProfile kernel, Vector radii, Points candidates, int most, boolean trend, Work work) {
        this.kernel = kernel;
        this.radii = radii;
        this.trendSize = trend ? radii.size() + 1 : 0;
        double[][] values = factorize(candidates, most, work);
        if (trend) {
            removeAffineParts(candidates, values);
        }
    }

    /** Enough for polynomials of degree 20 in two dimensions and of degree 8 in four; the cost is its square. */
    private static int mostCentres(int dimension) {
        return Math.min(900, 140 * dimension);
    }

    /** Crowds the points towards the walls, where a polynomial-like basis needs its centres. */
    private static Points candidates(Box box, int count) {
        Points points = Sobol.in(box, count);
        for (int k = 0; k < points.dimension(); k++) {
            double low = box.lower().get(k);
            for (int i = 0; i < count; i++) {
                points.axis(k)[i] =
                        low + box.width(k) * (1 - Math.cos(Math.PI * (points.get(i, k) - low) / box.width(k))) / 2;
            }
        }
        return points;
    }

    private double[][] factorize(Points candidates, int most, Work work) {
        int d = candidates.dimension();
        int n = candidates.size();
        double[][] reduced = new double[d][];
        Arrays.setAll(
                reduced,
                k -> Arrays.stream(candidates.axis(k))
                        .map(x -> x / radii.get(k))
                        .toArray());
        double[][] values = new double[most][];
        double[] left = new double[n];
        Arrays.fill(left, 1);
        PivotColumns columns = new PivotColumns(kernel, Points.byAxis(reduced), values, left, work);
        for (int m = 0; ; m++) {
            work.checkpoint();
            int pivot = PivotColumns.pivot(left);
            residuals.add(Math.max(left[pivot], Math.ulp(1.0)));
            if (m == most || !(left[pivot] > TOLERANCE)) {
                return Arrays.copyOf(values, m);
            }
            double[] overlap = new double[m];
            double[] row = new double[d + m + 2];
            row[d + m + 1] = 1;
            for (int j = 0; j < m; j++) {
                overlap[j] = -values[j][pivot];
                double[] earlier = rows.get(j);
                for (int c = 0; c < earlier.length; c++) {
                    row[c] += overlap[j] * earlier[c];
                }
            }
            values[m] = columns.column(m, pivot);
            double scale = 1 / Math.sqrt(left[pivot]);
            Loops.scale(scale, values[m]);
            Loops.scale(scale, row);
            Loops.addProduct(-1, values[m], values[m], left);
            left[pivot] = 0;
            rows.add(row);
            centres.add(candidates.point(pivot));
        }
    }

    /** The candidates' coordinates are all but uncorrelated, so each slope can be found by itself. */
    private void removeAffineParts(Points candidates, double[][] values) {
        int d = candidates.dimension();
        List<double[]> affine = new ArrayList<>(List.of(new double[] {1}));
        for (int j = 0; j < values.length; j++) {
            rows.get(j)[0] -= Arrays.stream(values[j]).average().orElseThrow();
        }
        for (int k = 0; k < d; k++) {
            double mean = Arrays.stream(candidates.axis(k)).average().orElseThrow();
            double[] centred =
                    Arrays.stream(candidates.axis(k)).map(x -> x - mean).toArray();
            double spread = Loops.dot(centred, centred);
            for (int j = 0; j < values.length; j++) {
                double slope = Loops.dot(centred, values[j]) / spread;
                rows.get(j)[1 + k] -= slope;
                rows.get(j)[0] += slope * mean;
            }
            double[] row = new double[k + 2];
            row[0] = -mean;
            row[k + 1] = 1;
            affine.add(row);
        }
        rows.addAll(0, affine);
    }

    @Override
    public Vector radii() {
        return radii;
    }

    @Override
    public int trendSize() {
        return trendSize;
    }

    public int rank() {
        return centres.size();
    }

    @Override
    public double residual(int rank) {
        return residuals.get(rank);
    }

    @Override
    public int rankFor(double residual) {
        return IntStream.range(1, rank())
                .filter(m -> residual(m) <= residual)
                .findFirst()
                .orElse(rank());
    }

    @Override
    public Matrix centres(int rank) {
        return Points.of(radii.size(), centres.subList(0, rank)).toMatrix();
    }

    @Override
    public List<KernelGroup> groups(int rank) {
        return List.of(KernelGroup.whole(radii, rank));
    }

    @Override
    public double[][] rows(int rank) {
        return rows.subList(0, trendSize + rank).toArray(double[][]::new);
    }

    @Override
    public RadialProfile kernel() {
        return kernel;
    }
}
