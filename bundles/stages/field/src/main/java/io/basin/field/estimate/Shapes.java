package io.basin.field.estimate;

import io.basin.api.Box;
import io.basin.api.Matrix;
import io.basin.api.Vector;
import io.basin.core.data.Recording;
import io.basin.core.dynamics.Anomaly;
import io.basin.core.dynamics.Linearisation;
import io.basin.core.dynamics.RestPoint;
import io.basin.core.numerics.Loops;
import io.basin.core.numerics.Points;
import io.basin.core.space.StateSpace;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.function.IntToLongFunction;
import java.util.stream.IntStream;

/** The shapes in space that a fit is tested for: balls, slabs and shells, where the smoother's scores promise most. */
final class Shapes {
    /** They have radii from this share of the box down, halving so many times. */
    private static final double WIDEST = 0.16;

    private static final int WIDTHS = 5;

    /** Of each width, the test takes so many balls, and so many slabs or shells of each family. */
    private static final int BALLS = 8;

    private static final int LAYERS = 4;

    private final Estimate estimate;
    private final Points middles;
    private final int[] known;
    private final int d;
    private final List<Shape> shapes = new ArrayList<>();
    private long passedOver;

    Shapes(Estimate estimate) {
        this.estimate = estimate;
        this.middles = estimate.middles();
        this.known = estimate.known();
        this.d = estimate.variables().states();
        Box box = estimate.box();
        Optional<RestPoint> rest = rest(box);
        for (int column = 0; column < estimate.variables().columns(); column++) {
            for (int width = 0; width < WIDTHS; width++) {
                double share = Math.scalb(WIDEST, -width);
                places(
                        column,
                        Vector.of(box.dimension(), k -> k < d ? 1 / (share * box.width(k)) : 0),
                        estimate.variables().learned(column),
                        BALLS,
                        width == WIDTHS - 1);
                for (int axis : IntStream.range(0, box.dimension() == 1 ? 0 : box.dimension())
                        .toArray()) {
                    places(
                            column,
                            Vector.of(box.dimension(), k -> k == axis ? 1 / (share * box.width(k)) : 0),
                            axis,
                            LAYERS,
                            width == WIDTHS - 1);
                }
                if (rest.isPresent()) {
                    Matrix p = Linearisation.lyapunovMatrix(rest.get());
                    double size = IntStream.range(0, d)
                            .mapToDouble(k -> p.get(k, k))
                            .average()
                            .orElseThrow();
                    shells(column, rest.get().state(), Matrix.of(d, d, (k, l) -> p.get(k, l) / size), share);
                    shells(column, rest.get().state(), Matrix.of(d, d, (k, l) -> k == l ? 1 : 0), share);
                }
            }
        }
        shapes.addAll(Periods.of(estimate));
    }

    List<Shape> all() {
        return shapes;
    }

    /** Returns how many shapes those were chosen from. */
    long candidates() {
        return shapes.size() + passedOver;
    }

    /** Returns the stable rest near the slowest state. With inputs, rest moves; and with one state, a shell is two balls. */
    private Optional<RestPoint> rest(Box box) {
        if (d == 1 || box.dimension() > d) {
            return Optional.empty();
        }
        Points rates = estimate.filtered.filter().motion.rates;
        double[] slowest = middles.point(Arrays.stream(known)
                .boxed()
                .min(Comparator.comparingDouble(i -> Loops.norm(rates.point(i))))
                .orElseThrow());
        Recording recording = estimate.timeline().recording();
        return RestPoint.of(slowest, estimate.field().jacobian(slowest), 0, box, false)
                .under(
                        estimate.field(),
                        new StateSpace(recording.states(), estimate.variables().scaling(), box, recording.timeUnit()))
                .filter(RestPoint::isStable);
    }

    private void places(int column, Vector sharpness, int slope, int count, boolean narrowest) {
        int m = sharpness.size();
        Vector none = Vector.of(new double[m]);
        IntToLongFunction cell = i -> {
            long key = 0;
            for (int k = 0; k < m; k++) {
                key = 1021 * key + Math.round(middles.get(i, k) * sharpness.get(k));
            }
            return key;
        };
        for (int[] members : promising(column, cell, i -> 1, count)) {
            Anomaly bump = new Anomaly(
                    Vector.of(m, k -> mean(members, i -> middles.get(i, k))), sharpness, none, none, members.length, 0);
            shapes.addAll(List.of(
                    new Shape.Place(column, bump, -1, narrowest), new Shape.Place(column, bump, slope, narrowest)));
        }
    }

    private void shells(int column, Vector rest, Matrix form, double width) {
        int component = estimate.variables().learned(column);
        Shape.Shell any = new Shape.Shell(column, component, rest, form, 0, width);
        for (int[] members : promising(
                column,
                i -> Math.round(any.distance(middles, i) / width),
                i -> any.normal(middles, i)[component],
                LAYERS)) {
            shapes.add(new Shape.Shell(
                    column, component, rest, form, mean(members, i -> any.distance(middles, i)), width));
        }
    }

    private static double mean(int[] instants, IntToDoubleFunction value) {
        return Arrays.stream(instants).mapToDouble(value).average().orElseThrow();
    }

    /**
     * Returns the instants in each of the cells whose scores, times a factor, have the largest standardised sums. The scores of
     * one pass through a cell are taken to be fully correlated, and those of different passes not at all.
     */
    private List<int[]> promising(int column, IntToLongFunction cell, IntToDoubleFunction factor, int count) {
        double[] scores = estimate.scores().axis(column);
        long[] keys = Arrays.stream(known).mapToLong(cell).toArray();
        Map<Long, Double> sums = new LinkedHashMap<>();
        Map<Long, Double> variances = new HashMap<>();
        for (int from = 0, to = 0; from < keys.length; from = to) {
            double sum = 0;
            double duration = 0;
            for (; to < keys.length && keys[to] == keys[from]; to++) {
                sum += scores[known[to]] * factor.applyAsDouble(known[to]);
                duration += estimate.timeline().step(known[to]);
            }
            sums.merge(keys[from], sum, Double::sum);
            variances.merge(keys[from], duration * duration + Double.MIN_NORMAL, Double::sum);
        }
        passedOver += 2L * Math.max(0, sums.size() - count);
        sums.replaceAll((key, sum) -> sum * sum / variances.getOrDefault(key, 1.0));
        return sums.entrySet().stream()
                .sorted(Map.Entry.<Long, Double>comparingByValue().reversed())
                .limit(count)
                .map(best -> IntStream.range(0, keys.length)
                        .filter(j -> keys[j] == best.getKey())
                        .map(j -> known[j])
                        .toArray())
                .toList();
    }
}
