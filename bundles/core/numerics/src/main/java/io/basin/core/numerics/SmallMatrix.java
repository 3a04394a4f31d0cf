package io.basin.core.numerics;

import io.basin.api.Equilibrium;
import io.basin.api.Matrix;
import io.basin.api.Vector;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.MatrixFeatures_DDRM;
import org.ejml.dense.row.NormOps_DDRM;
import org.ejml.dense.row.SingularOps_DDRM;
import org.ejml.dense.row.decomposition.TriangularSolver_DDRM;
import org.ejml.dense.row.decomposition.chol.CholeskyDecompositionInner_DDRM;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;
import org.ejml.interfaces.decomposition.EigenDecomposition_F64;
import org.ejml.interfaces.decomposition.QRDecomposition;
import org.ejml.interfaces.decomposition.SingularValueDecomposition_F64;

/** An immutable matrix that is too small to be worth a solver's call, with EJML's algebra. */
public final class SmallMatrix {
    private final DMatrixRMaj entries;

    private SmallMatrix(DMatrixRMaj entries) {
        this.entries = entries;
    }

    public static SmallMatrix ofRows(double[]... rows) {
        return new SmallMatrix(new DMatrixRMaj(rows));
    }

    public static SmallMatrix ofColumns(double[]... columns) {
        return ofRows(columns).transposed();
    }

    public static SmallMatrix of(int rows, int columns, Matrix.Entries entries) {
        double[] data = new double[rows * columns];
        Arrays.setAll(data, e -> entries.at(e / columns, e % columns));
        return new SmallMatrix(DMatrixRMaj.wrap(rows, columns, data));
    }

    public static SmallMatrix identity(int order) {
        return new SmallMatrix(CommonOps_DDRM.identity(order));
    }

    public int rows() {
        return entries.numRows;
    }

    public int columns() {
        return entries.numCols;
    }

    public double get(int row, int column) {
        return entries.get(row, column);
    }

    public double[] row(int row) {
        return Arrays.copyOfRange(entries.data, row * columns(), (row + 1) * columns());
    }

    public double[] column(int column) {
        return CommonOps_DDRM.extractColumn(entries, column, null).data;
    }

    public double[][] toRows() {
        return IntStream.range(0, rows()).mapToObj(this::row).toArray(double[][]::new);
    }

    /** Returns the square of the first so many rows and columns. */
    public SmallMatrix leading(int order) {
        return new SmallMatrix(CommonOps_DDRM.extract(entries, 0, order, 0, order));
    }

    public SmallMatrix transposed() {
        return new SmallMatrix(CommonOps_DDRM.transpose(entries, null));
    }

    public SmallMatrix plus(SmallMatrix other) {
        return new SmallMatrix(CommonOps_DDRM.add(entries, other.entries, null));
    }

    public SmallMatrix minus(SmallMatrix other) {
        return new SmallMatrix(CommonOps_DDRM.subtract(entries, other.entries, null));
    }

    public SmallMatrix times(double factor) {
        DMatrixRMaj product = entries.copy();
        CommonOps_DDRM.scale(factor, product);
        return new SmallMatrix(product);
    }

    public SmallMatrix times(SmallMatrix other) {
        return new SmallMatrix(CommonOps_DDRM.mult(entries, other.entries, null));
    }

    public double[] times(double[] vector) {
        return times(ofColumns(vector)).entries.data;
    }

    /** Returns A Aᵀ. */
    public SmallMatrix gram() {
        return times(transposed());
    }

    public double trace() {
        return CommonOps_DDRM.trace(entries);
    }

    /** Returns the Frobenius norm. */
    public double norm() {
        return NormOps_DDRM.normF(entries);
    }

    private boolean isFinite() {
        return !MatrixFeatures_DDRM.hasUncountable(entries);
    }

    /** Returns the X with A X = B, unless the square A is singular in floating point or an entry is not finite. */
    public Optional<SmallMatrix> solve(SmallMatrix right) {
        DMatrixRMaj x = new DMatrixRMaj(columns(), right.columns());
        return Optional.of(new SmallMatrix(x))
                .filter(found -> CommonOps_DDRM.solve(entries, right.entries, x) && found.isFinite());
    }

    /** The same for a vector. */
    public Optional<double[]> solve(double[] right) {
        return solve(ofColumns(right)).map(x -> x.entries.data);
    }

    public Optional<SmallMatrix> inverse() {
        return solve(identity(rows()));
    }

    /** Returns the matrix that gives the shortest least-squares solution of A x = b from b. It is NaN if an entry is not finite. */
    public SmallMatrix pseudoInverse() {
        SingularValues parts = singularValues();
        int rank = parts.rank();
        return of(
                        columns(),
                        rank,
                        (i, j) -> parts.right().get(i, j) / parts.values().get(j))
                .times(of(rank, rows(), (j, i) -> parts.left().get(i, j)));
    }

    /** Returns the lower triangle L with L Lᵀ = A, of which only the lower triangle is read, unless A is not positive definite. */
    public Optional<SmallMatrix> cholesky() {
        CholeskyDecompositionInner_DDRM factors = new CholeskyDecompositionInner_DDRM(true);
        return factors.decompose(CommonOps_DDRM.transpose(entries, null))
                ? Optional.of(new SmallMatrix(factors.getT(null))).filter(SmallMatrix::isFinite)
                : Optional.empty();
    }

    /** Returns the inverse of a lower triangle. */
    public SmallMatrix inverseOfLower() {
        DMatrixRMaj inverse = entries.copy();
        TriangularSolver_DDRM.invertLower(inverse.data, rows());
        return new SmallMatrix(inverse);
    }

    /** Returns the square upper triangle R of A = Q R, for an A with at least as many rows as columns. */
    public SmallMatrix upperTriangle() {
        QRDecomposition<DMatrixRMaj> factors = DecompositionFactory_DDRM.qr(rows(), columns());
        // It reports a column of zeros as a failure, and its triangle is right all the same.
        factors.decompose(entries.copy());
        return new SmallMatrix(factors.getR(null, true));
    }

    /**
     * A = U diag(σ) Vᵀ.
     *
     * @param left U, with a column for each σ
     * @param values σ, the largest first
     * @param right V
     */
    public record SingularValues(SmallMatrix left, Vector values, SmallMatrix right) {
        /** Returns how many of the values are more than rounding. */
        public int rank() {
            double rounding = Math.max(left.rows(), right.rows()) * Math.ulp(1.0) * values.get(0);
            return (int) values.stream().filter(value -> !(value <= rounding)).count();
        }
    }

    /** They are NaN if an entry is not finite. */
    public SingularValues singularValues() {
        int size = Math.min(rows(), columns());
        SingularValueDecomposition_F64<DMatrixRMaj> parts =
                DecompositionFactory_DDRM.svd(rows(), columns(), true, true, true);
        if (!isFinite() || !parts.decompose(entries.copy())) {
            return new SingularValues(
                    of(rows(), size, (i, j) -> Double.NaN),
                    Vector.of(size, j -> Double.NaN),
                    of(columns(), size, (i, j) -> Double.NaN));
        }
        DMatrixRMaj u = parts.getU(null, false);
        DMatrixRMaj v = parts.getV(null, false);
        double[] values = Arrays.copyOf(parts.getSingularValues(), size);
        SingularOps_DDRM.descendingOrder(u, false, values, size, v, false);
        return new SingularValues(new SmallMatrix(u), Vector.of(values), new SmallMatrix(v));
    }

    /** An eigenvalue of a symmetric matrix, and its unit vector. */
    public record Mode(double value, Vector vector) {}

    /** Returns those of a symmetric matrix, the largest first. */
    public List<Mode> modes() {
        EigenDecomposition_F64<DMatrixRMaj> parts = decomposed(DecompositionFactory_DDRM.eig(rows(), true, true));
        return IntStream.range(0, rows())
                .mapToObj(e -> new Mode(
                        parts.getEigenvalue(e).real, Vector.of(Objects.requireNonNull(parts.getEigenVector(e)).data)))
                .sorted(Comparator.comparingDouble(Mode::value).reversed())
                .toList();
    }

    public List<Equilibrium.Eigenvalue> eigenvalues() {
        EigenDecomposition_F64<DMatrixRMaj> parts = decomposed(DecompositionFactory_DDRM.eig(rows(), false, false));
        return IntStream.range(0, rows())
                .mapToObj(
                        e -> new Equilibrium.Eigenvalue(parts.getEigenvalue(e).real, parts.getEigenvalue(e).imaginary))
                .toList();
    }

    private EigenDecomposition_F64<DMatrixRMaj> decomposed(EigenDecomposition_F64<DMatrixRMaj> parts) {
        if (!isFinite() || !parts.decompose(entries.copy())) {
            throw new ArithmeticException("The eigenvalues of a matrix of order " + rows() + " were not found.");
        }
        return parts;
    }
}
