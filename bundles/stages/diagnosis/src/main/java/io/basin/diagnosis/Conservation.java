package io.basin.diagnosis;

import io.basin.api.Vector;
import io.basin.core.claim.Cause;
import io.basin.core.numerics.Indices;
import io.basin.core.numerics.Loops;
import io.basin.core.numerics.Points;
import io.basin.core.numerics.SmallMatrix;
import io.basin.core.text.Wording;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;

/** Finds a column, or a sum of columns, that changes within a run by nothing but noise or rounding. */
final class Conservation {
    /** What is nothing but white noise has no more than this multiple of the variance that its differences show. */
    private static final double WHITE = 1.3;

    /** Beside it, something moves with this many times its variance. */
    private static final double CLEAR = 100;

    /** A sum is constant if it keeps to this share of its terms' variance, however smoothly it was rounded. */
    private static final double ROUNDING = 1e-8;

    /** A term that weighs less than this share of the largest is left out. */
    private static final double SLIGHT = 0.05;

    private static final int LEAST_ROWS = 40;

    private Conservation() {}

    static Optional<Finding> noiseAlone(Runs runs) {
        double[] ratios = Vector.of(runs.dimension(), k -> overNoise(runs, run -> run.axis(k)))
                .toArray();
        return tooFew(runs) || runs.recording().isMap() || Arrays.stream(ratios).noneMatch(ratio -> ratio > CLEAR)
                ? Optional.empty()
                : IntStream.range(0, ratios.length)
                        .filter(k -> ratios[k] < WHITE && ratios[k] > 1 / WHITE)
                        .mapToObj(k -> new Finding(
                                Cause.NOT_A_STATE,
                                "column \"" + runs.name(k)
                                        + "\" changes within a run by nothing but noise, so it is not a state."))
                        .findFirst();
    }

    /** Takes whether a column already looks like an input, which one that is constant in each run would. */
    static Optional<Finding> in(Runs runs, boolean hasInput) {
        int d = runs.dimension();
        if (d < 2 || tooFew(runs)) {
            return Optional.empty();
        }
        SmallMatrix within = SmallMatrix.of(d, d, (k, l) -> 0);
        for (Points run : runs.all()) {
            SmallMatrix centred = SmallMatrix.ofRows(Points.byAxis(d, k -> {
                        double mean = Runs.mean(run.axis(k));
                        return Arrays.stream(run.axis(k)).map(x -> x - mean).toArray();
                    })
                    .axes());
            within = within.plus(centred.gram());
        }
        SmallMatrix.SingularValues axes = within.singularValues();
        double[] weights = axes.left().column(d - 1);
        double share = axes.values().get(d - 1) / axes.values().get(0);
        if (hasInput
                && Arrays.stream(weights)
                                .filter(weight -> Math.abs(weight) > SLIGHT)
                                .count()
                        == 1) {
            return Optional.empty();
        }
        Function<Points, double[]> sum = run -> {
            double[] values = new double[run.size()];
            Loops.addCombination(weights, run.axes(), values);
            return values;
        };
        return share < ROUNDING || (share < 1 / CLEAR && overNoise(runs, sum) < WHITE && !startsOff(runs, sum))
                ? Optional.of(new Finding(Cause.CONSERVED, describe(runs, weights, sum)))
                : Optional.empty();
    }

    /** A fast mode leaves a sum constant too, but for the first rows. */
    private static boolean startsOff(Runs runs, Function<Points, double[]> sum) {
        return runs.all().stream()
                        .map(sum)
                        .mapToDouble(x -> Math.pow(x[0] - Runs.mean(x), 2) / Runs.variance(x))
                        .average()
                        .orElseThrow()
                > 1 + 8 / Math.sqrt(runs.all().size());
    }

    private static boolean tooFew(Runs runs) {
        return runs.all().stream().mapToInt(Points::size).sum() < LEAST_ROWS;
    }

    private static double overNoise(Runs runs, Function<Points, double[]> quantity) {
        List<double[]> values = runs.all().stream().map(quantity).toList();
        return values.stream().mapToDouble(x -> x.length * Runs.variance(x)).sum()
                / values.stream().mapToDouble(x -> x.length * Runs.noise(x)).sum();
    }

    private static String describe(Runs runs, double[] weights, Function<Points, double[]> sum) {
        double largest = Arrays.stream(weights).map(Math::abs).max().orElseThrow();
        int[] terms = Indices.where(weights.length, k -> Math.abs(weights[k]) > SLIGHT * largest);
        double first = weights[terms[0]] / runs.scaling().scale().get(terms[0]);
        StringBuilder text = new StringBuilder();
        double total = 0;
        for (int k : terms) {
            // Noise leaves the weights good for two digits.
            BigDecimal weight =
                    new BigDecimal(weights[k] / runs.scaling().scale().get(k) / first).round(new MathContext(2));
            String digits = Wording.number(weight.abs().doubleValue());
            text.append(k == terms[0] ? "" : weight.signum() < 0 ? " - " : " + ")
                    .append(digits.equals("1") ? "" : digits + " ")
                    .append(runs.name(k));
            total += weight.doubleValue() * runs.scaling().origin().get(k);
        }
        double[] means = runs.all().stream().map(sum).mapToDouble(Runs::mean).toArray();
        return Runs.variance(means) < 1 / (CLEAR * CLEAR)
                ? text + " is always " + Wording.number(total) + ", so the data show nothing where it is not."
                : text + " keeps its value through each run, so nothing brings it back.";
    }
}
