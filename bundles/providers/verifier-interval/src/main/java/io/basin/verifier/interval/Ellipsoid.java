package io.basin.verifier.interval;

import io.basin.api.Matrix;
import io.basin.api.Vector;
import io.basin.api.spi.Conjecture;
import io.basin.api.spi.Work;
import io.basin.core.numerics.Indices;
import io.basin.core.numerics.SmallMatrix;
import io.basin.expression.Enclosure;
import io.basin.expression.Interval;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/** A set around rest in which the field draws any two states together, in the norm of the linearisation's quadratic. */
final class Ellipsoid {
    /** The first that is tried reaches this share of the box, and each later one this share of the last. */
    private static final double WIDEST = 0.25;

    private static final double SHRINK = 0.75;
    private static final int TRIES = 40;
    private static final int BOXES_PER_STATE = 600;

    /** The rate that is shown, as a share of the least that the linearisation has in that norm. */
    private static final double SHOWN = 0.01;

    final Vector centre;
    final Matrix shape;
    final Vector reach;
    final double rate;
    private final int d;

    private Ellipsoid(Vector centre, Matrix shape, Vector reach, double rate) {
        this.centre = centre;
        this.shape = shape;
        this.reach = reach;
        this.rate = rate;
        d = centre.size();
    }

    /** Returns one step less than the largest that passes, which leaves the checker some room. */
    static Optional<Ellipsoid> around(Conjecture conjecture, Plant plant, Work work) {
        int d = plant.d;
        Vector scale =
                Vector.of(d, k -> conjecture.walls().width(k) / conjecture.box().width(k));
        Matrix given = conjecture.lyapunovMatrix();
        Matrix p = Matrix.of(d, d, (i, j) -> given.get(i, j) * scale.get(i) * scale.get(j));
        SmallMatrix form = SmallMatrix.of(d, d, p::get);
        SmallMatrix.SingularValues parts = form.singularValues();
        if (parts.rank() < d) {
            return Optional.empty();
        }
        SmallMatrix inverse = form.pseudoInverse();

        double widest = WIDEST
                / IntStream.range(0, d)
                        .mapToDouble(k ->
                                Math.sqrt(inverse.get(k, k)) / conjecture.box().width(k))
                        .max()
                        .orElseThrow();
        IntFunction<Ellipsoid> tried = step -> {
            double radius = widest * Math.pow(SHRINK, step);
            return new Ellipsoid(
                    conjecture.centre(),
                    Matrix.of(
                            d,
                            d,
                            (i, j) -> p.get(Math.max(i, j), Math.min(i, j))
                                    / (scale.get(i) * scale.get(j))
                                    / (radius * radius)),
                    Vector.of(d, k -> 1.01 * radius * scale.get(k) * Math.sqrt(inverse.get(k, k))),
                    SHOWN / (2 * parts.values().get(0)));
        };
        return IntStream.range(0, TRIES)
                .filter(step -> tried.apply(step).contracts(plant, work)
                        && tried.apply(step + 1).isNearRest(plant))
                .mapToObj(step -> tried.apply(step + 1))
                .findFirst();
    }

    private Interval form(IntFunction<Interval> vector) {
        Interval sum = Interval.ZERO;
        for (int i = 0; i < d; i++) {
            sum = sum.plus(Interval.of(shape.get(i, i)).times(vector.apply(i).square()));
            for (int j = 0; j < i; j++) {
                sum = sum.plus(
                        Interval.of(2 * shape.get(i, j)).times(vector.apply(i)).times(vector.apply(j)));
            }
        }
        return sum;
    }

    /** Bounds the squared distance from the centre, which is 1 on the surface. */
    Interval size(Interval[] box) {
        return form(k -> box[k].minus(Interval.of(centre.get(k))));
    }

    private boolean isNearRest(Plant plant) {
        return form(plant.over(centre.stream().mapToObj(Interval::of).toArray(Interval[]::new))
                                .values()::get)
                        .high()
                < Math.pow(SHOWN * rate, 2);
    }

    private boolean contracts(Plant plant, Work work) {
        Deque<Interval[]> left = new ArrayDeque<>();
        left.push(IntStream.range(0, d)
                .mapToObj(k -> Interval.of(centre.get(k)).plus(new Interval(-reach.get(k), reach.get(k))))
                .toArray(Interval[]::new));
        for (int boxes = 0; boxes < BOXES_PER_STATE * d * d && !left.isEmpty(); boxes++) {
            work.checkpoint();
            Interval[] box = left.pop();
            if (size(box).low() <= 1 && !contractsIn(box, plant)) {
                int axis = Indices.order(
                        Vector.of(d, k -> -box[k].width() / reach.get(k)).toArray())[0];
                if (box[axis].width() < reach.get(axis) / 100) {
                    return false;
                }
                double middle = box[axis].low() / 2 + box[axis].high() / 2;
                for (Interval side :
                        List.of(new Interval(box[axis].low(), middle), new Interval(middle, box[axis].high()))) {
                    Interval[] half = box.clone();
                    half[axis] = side;
                    left.push(half);
                }
            }
        }
        return left.isEmpty();
    }

    /** Tests −(Jᵀ P + P J) − 2 μ P, less Jᵀ P J for a map whose step has the Jacobian J. */
    private boolean contractsIn(Interval[] box, Plant plant) {
        Enclosure bounds = plant.over(box);
        if (plant.fault(box, bounds).isPresent()) {
            return false;
        }
        Interval[][] m = new Interval[d][d];
        for (int i = 0; i < d; i++) {
            for (int j = 0; j < d; j++) {
                Interval sum = Interval.of(2 * rate).times(Interval.of(shape.get(i, j)));
                for (int k = 0; k < d; k++) {
                    List<Interval> row = bounds.slopes().get(k);
                    sum = sum.plus(row.get(i).times(Interval.of(shape.get(k, j))))
                            .plus(row.get(j).times(Interval.of(shape.get(k, i))));
                    for (int l = 0; plant.isMap() && l < d; l++) {
                        sum = sum.plus(row.get(i)
                                .times(Interval.of(shape.get(k, l)))
                                .times(bounds.slopes().get(l).get(j)));
                    }
                }
                m[i][j] = sum.negate();
            }
        }
        for (int k = 0; k < d && m[k][k].low() > 0; k++) {
            for (int i = k + 1; i < d; i++) {
                for (int j = k + 1; j <= i; j++) {
                    m[i][j] = m[i][j].minus(m[i][k].times(m[j][k]).over(m[k][k]));
                }
            }
        }
        return IntStream.range(0, d).allMatch(k -> m[k][k].low() > 0);
    }
}
