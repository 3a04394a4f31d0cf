package io.basin.learner.kernel;

import io.basin.api.Box;
import io.basin.api.spi.DenseMatrix;
import io.basin.api.spi.Solver;
import io.basin.api.spi.Work;
import io.basin.core.dynamics.Structure;
import io.basin.core.numerics.Indices;
import io.basin.core.numerics.Loops;
import io.basin.core.numerics.Points;
import io.basin.core.regression.Sweep;
import io.basin.core.space.Scaling;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.OptionalInt;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Finds which groups of states a function of many is a sum over, by stepwise regression on products of Legendre
 * polynomials. The polynomials only show the groups: kernels then learn them.
 */
final class TermSearch {
    /** A product enters if it takes this many noise variances off the misfit. Among ten thousand, chance does so once in 2,000 searches. */
    static final double THRESHOLD = 30;

    private static final int HIGHEST_DEGREE = 9;
    private static final int MOST_STATES = 5;
    private static final int MOST_PRODUCTS = 360;
    private static final int SHORTLIST = 48;
    private static final int MOST_PASSES = 30;

    /** A misfit below this share of the values' own is rounding, and so is what a product adds below it. */
    private static final double ROUNDING = 1e-9;

    /** By state and degree, at each sample. */
    private final double[][][] legendre;

    private final double[] roots;
    private final double[] values;
    private final Solver solver;
    private final Work work;
    private final int d;
    private final int n;

    /** Each is a degree for every state. The affine ones come first, and stay. */
    private List<List<Integer>> chosen;

    private double[] coefficients = {};
    private double[] residuals;

    TermSearch(Observations data, Box box, Solver solver, Work work) {
        this.solver = solver;
        this.work = work;
        this.d = box.dimension();
        this.n = data.size();
        Points unit = Scaling.of(box).toScaled(data.sites());
        this.legendre =
                IntStream.range(0, d).mapToObj(k -> legendre(unit.axis(k))).toArray(double[][][]::new);
        this.roots = data.weights().clone();
        Loops.squareRoots(roots);
        this.values = new double[n];
        Loops.addProduct(1, roots, data.values().axis(0), values);
        List<Integer> constant = Collections.nCopies(d, 0);
        this.chosen = Stream.concat(Stream.of(constant), IntStream.range(0, d).mapToObj(k -> raised(constant, k, 1)))
                .toList();
        this.residuals = values;
        regress(List.of());
        // Products of three states with nothing of lower order to lead to them are many, so they are tried last.
        for (int pass = 0; pass < MOST_PASSES && chosen.size() < Math.min(MOST_PRODUCTS, n / 8); pass++) {
            if (!regress(shortlist(neighbours())) && !regress(shortlist(triples()))) {
                break;
            }
        }
    }

    private double[][] legendre(double[] half) {
        double[][] p = new double[HIGHEST_DEGREE + 1][n];
        Arrays.fill(p[0], 1);
        Loops.addScaled(2, half, p[1]);
        for (int m = 2; m <= HIGHEST_DEGREE; m++) {
            Loops.addProduct((2.0 * m - 1) / m, p[1], p[m - 1], p[m]);
            Loops.addScaled((1.0 - m) / m, p[m - 2], p[m]);
        }
        return p;
    }

    private static List<Integer> raised(List<Integer> degrees, int state, int by) {
        List<Integer> other = new ArrayList<>(degrees);
        other.set(state, other.get(state) + by);
        return other;
    }

    private static List<Integer> states(List<Integer> degrees) {
        return IntStream.range(0, degrees.size())
                .filter(k -> degrees.get(k) > 0)
                .boxed()
                .toList();
    }

    /** Returns the products one or two degrees above a chosen one, in a state that it has or in one more. */
    private Stream<List<Integer>> neighbours() {
        List<Integer> seen = Structure.union(
                chosen.stream().skip(d + 1L).map(TermSearch::states).toList());
        return chosen.stream()
                .flatMap(from -> IntStream.range(0, d)
                        .boxed()
                        .filter(k -> from.stream().mapToInt(m -> m).sum() <= 3 || seen.contains(k))
                        .flatMap(k -> Stream.of(raised(from, k, 1), raised(from, k, 2))));
    }

    private Stream<List<Integer>> triples() {
        List<Integer> none = chosen.get(0);
        return IntStream.range(0, d * d * d)
                .filter(e -> e / d / d < e / d % d && e / d % d < e % d)
                .mapToObj(e -> raised(raised(raised(none, e / d / d, 1), e / d % d, 1), e % d, 1));
    }

    private double[] column(List<Integer> degrees, double[] column) {
        System.arraycopy(roots, 0, column, 0, n);
        for (int k : states(degrees)) {
            double[] factor = legendre[k][degrees.get(k)];
            for (int i = 0; i < n; i++) {
                column[i] *= factor[i];
            }
        }
        return column;
    }

    /** Returns the new products that are most like the residuals. */
    private List<List<Integer>> shortlist(Stream<List<Integer>> products) {
        Set<List<Integer>> known = Set.copyOf(chosen);
        List<List<Integer>> all = products.distinct()
                .filter(each -> !known.contains(each)
                        && Collections.max(each) <= HIGHEST_DEGREE
                        && states(each).size() <= MOST_STATES)
                .toList();
        double[] scores = new double[all.size()];
        int parts = 8;
        work.forEach(parts, part -> {
            double[] column = new double[n];
            for (int j = part; j < scores.length; j += parts) {
                column(all.get(j), column);
                scores[j] =
                        -Math.pow(Loops.dot(column, residuals), 2) / (Loops.dot(column, column) + Double.MIN_NORMAL);
            }
        });
        return Arrays.stream(Indices.order(scores))
                .limit(SHORTLIST)
                .mapToObj(all::get)
                .toList();
    }

    /** Lets some products enter and any leave, one at a time, and says whether one entered. */
    private boolean regress(List<List<Integer>> offered) {
        List<List<Integer>> all =
                Stream.concat(chosen.stream(), offered.stream()).toList();
        int m = all.size();
        DenseMatrix columns = new DenseMatrix(m + 1, n);
        double[] column = new double[n];
        for (int j = 0; j <= m; j++) {
            System.arraycopy(j < m ? column(all.get(j), column) : values, 0, columns.data(), j * n, n);
        }
        Sweep sweep = new Sweep(solver.gram(columns), ROUNDING);
        sweep.enter(IntStream.range(0, chosen.size()).toArray());
        for (int step = 0; step < 2 * m; step++) {
            double least = THRESHOLD * sweep.misfit() / Math.max(1, n - sweep.size());
            OptionalInt next = IntStream.range(d + 1, m)
                    .filter(j -> sweep.has(j) && sweep.gain(j) < 0.9 * least)
                    .boxed()
                    .min(Comparator.comparingDouble(sweep::gain))
                    .or(() -> IntStream.range(d + 1, m)
                            .filter(j -> sweep.isFree(j) && sweep.gain(j) > least)
                            .boxed()
                            .max(Comparator.comparingDouble(sweep::gain)))
                    .stream()
                    .mapToInt(j -> j)
                    .findAny();
            if (next.isEmpty()) {
                break;
            }
            sweep.toggle(next.getAsInt());
        }
        boolean entered = IntStream.range(chosen.size(), m).anyMatch(sweep::has);
        int[] kept = Indices.where(m, j -> j <= d || sweep.has(j));
        chosen = Arrays.stream(kept).mapToObj(all::get).toList();
        coefficients = Arrays.stream(kept).mapToDouble(sweep::coefficient).toArray();
        residuals = values.clone();
        IntStream.range(0, kept.length)
                .forEach(j -> Loops.addScaled(-coefficients[j], columns.data(), kept[j] * n, n, residuals));
        return entered;
    }

    /** Returns the groups of states in which the function is not affine. */
    List<List<Integer>> groups() {
        return Structure.largest(
                chosen.stream().skip(d + 1L).map(TermSearch::states).toList());
    }

    /** Returns the values, less all the products that are not within a group. */
    double[] within(List<Integer> group) {
        double[] left = residuals.clone();
        double[] column = new double[n];
        for (int j : Indices.where(chosen.size(), at -> group.containsAll(states(chosen.get(at))))) {
            Loops.addScaled(coefficients[j], column(chosen.get(j), column), left);
        }
        Arrays.setAll(left, i -> left[i] / roots[i]);
        return left;
    }

    /** Returns the mean square of the largest dependence that would not have been found. */
    double unseen() {
        return THRESHOLD * Loops.dot(residuals, residuals) / n / Loops.dot(roots, roots);
    }
}
