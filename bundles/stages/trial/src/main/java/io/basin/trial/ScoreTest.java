package io.basin.trial;

import io.basin.api.Vector;
import io.basin.api.spi.DenseMatrix;
import io.basin.core.innovations.Changes;
import io.basin.core.innovations.Innovations;
import io.basin.core.numerics.Gaussian;
import io.basin.core.numerics.Indices;
import io.basin.core.regression.Sweep;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BinaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The test for "something else acts here". Each {@link Shape} is a few more regressors of the innovations, beside those that are
 * left free. The one that stands out most joins the regression, and so on until none does. One threshold holds for all.
 */
final class ScoreTest {
    private static final int MOST_FINDINGS = 32;

    /** A shape whose squared score is this much less than another's is a twentieth as likely. */
    private static final double PLAUSIBLE = 6;

    /** Two shapes may be the same feature if one takes this share of what the other explains. */
    private static final double ALIKE = 0.25;

    /** What other regressors leave of one is rounding below this share of its sum of squares. */
    static final double ROUNDING = 1e-10;

    private final List<Shape> shapes;
    private final Sweep fit;
    private final int free;

    /** The regressors of each shape. */
    private final List<int[]> regressors = new ArrayList<>();

    /**
     * What stood out.
     *
     * @param selected in the order in which they did, with the amplitudes of their joint fit
     * @param alternatives the other shapes that they may have
     * @param lacking the coefficients of the free changes, without the findings
     * @param shift by how much the findings move those
     */
    record Result(List<Finding> selected, List<Finding> alternatives, Vector lacking, Vector shift) {
        List<Finding> findings() {
            return Stream.concat(selected.stream(), alternatives.stream()).toList();
        }
    }

    /** Takes the changes that are left free, and 1 over the prior variance of each. */
    ScoreTest(Innovations data, Changes changes, Vector precisions, List<Shape> shapes) {
        this.shapes = shapes;
        this.free = precisions.size();
        Changes all = Changes.joined(
                Stream.concat(Stream.of(changes), shapes.stream()).toList());
        DenseMatrix sums = data.regression().sums(all, 0, data.size());
        // A shape may be about as strong as the field itself.
        double ofShapes = 1 / (Math.pow(Finding.speed(data.rates()), 2) + Double.MIN_NORMAL);
        for (int j = 0; j + 1 < sums.rows(); j++) {
            sums.set(j, j, sums.get(j, j) + (j < free ? precisions.get(j) : ofShapes));
        }
        int first = free;
        for (Shape shape : shapes) {
            regressors.add(
                    IntStream.range(first, first + shape.columns().length).toArray());
            first += shape.columns().length;
        }
        this.fit = new Sweep(sums, ROUNDING);
        fit.enter(IntStream.range(0, free).toArray());
    }

    /** Returns the shape that stands out most, however little that is. */
    Optional<Finding> best() {
        return IntStream.range(0, shapes.size())
                .mapToObj(this::alone)
                .filter(finding -> !Double.isNaN(finding.score()))
                .max(Comparator.comparingDouble(Finding::score));
    }

    /** Selects shapes for as long as one stands out by more standard deviations than a threshold. */
    Result select(double threshold) {
        Vector lacking = Vector.of(free, fit::coefficient);
        Map<Integer, Double> chosen = new LinkedHashMap<>();
        List<Finding> alternatives = new ArrayList<>();
        while (chosen.size() < Math.min(MOST_FINDINGS, shapes.size())) {
            List<Finding> all =
                    IntStream.range(0, shapes.size()).mapToObj(this::alone).toList();
            int best = Indices.order(
                    all.stream().mapToDouble(each -> -each.score()).toArray())[0];
            if (!(all.get(best).score() > threshold)) {
                break;
            }
            fit.enter(regressors.get(best));
            chosen.put(best, all.get(best).score());
            alternatives.addAll(alternatives(all, all.get(best)));
        }
        return new Result(
                chosen.entrySet().stream()
                        .map(each -> new Finding(
                                shapes.get(each.getKey()),
                                Vector.of(Arrays.stream(regressors.get(each.getKey()))
                                        .mapToDouble(fit::coefficient)
                                        .toArray()),
                                each.getValue()))
                        .toList(),
                List.copyOf(alternatives),
                lacking,
                Vector.of(free, j -> fit.coefficient(j) - lacking.get(j)));
    }

    /** Returns what a shape would be if it were the next to join. */
    private Finding alone(int shape) {
        int[] own = regressors.get(shape);
        Sweep next = fit.of(own);
        double gain = Arrays.stream(own).anyMatch(fit::has)
                ? 0
                : next.enter(IntStream.range(0, own.length).toArray());
        return new Finding(
                shapes.get(shape), Vector.of(own.length, next::coefficient), Gaussian.ofChiSquared(gain, own.length));
    }

    /** One pass cannot tell a spot from a ridge or a ring that it touches. So the widest shape of each family counts too, if it fits nearly as well. */
    private List<Finding> alternatives(List<Finding> before, Finding best) {
        Map<Object, Finding> widest = new LinkedHashMap<>(Map.of(best.shape().family(), best));
        for (int j = 0; j < before.size(); j++) {
            Finding other = before.get(j);
            double square = other.score() * other.score();
            if (square > best.score() * best.score() - PLAUSIBLE
                    && Math.pow(alone(j).score(), 2) < (1 - ALIKE) * square) {
                widest.merge(
                        other.shape().family(),
                        other,
                        BinaryOperator.maxBy(
                                Comparator.comparingDouble(each -> each.shape().width())));
            }
        }
        return widest.values().stream()
                .filter(other -> other.score() != best.score())
                .toList();
    }
}
