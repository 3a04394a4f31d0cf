package io.basin.analysis;

import io.basin.api.Box;
import io.basin.api.LimitingCause;
import io.basin.api.Matrix;
import io.basin.api.Vector;
import io.basin.core.claim.Outcome;
import io.basin.core.claim.Region;
import io.basin.core.data.KnownField;
import io.basin.core.numerics.Points;
import io.basin.core.numerics.Sobol;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Random;
import java.util.stream.IntStream;

/** Where to ask a system for its derivatives: evenly at first, and then where the data limit the region. */
public final class Resampling {
    static final int MOST_ROUNDS = 2;

    private static final int SAMPLES_PER_STATE_SQUARED = 500;
    private static final int MOST_SAMPLES = 50_000;

    private Resampling() {}

    /** Returns evenly spread states, as many as were asked for if any were. The last is the first again. */
    public static List<double[]> first(Box box, OptionalInt count) {
        int size = count.orElse(Math.min(MOST_SAMPLES, SAMPLES_PER_STATE_SQUARED * box.dimension() * box.dimension()));
        Points points = Sobol.in(box, size);
        return IntStream.range(0, size)
                .mapToObj(i -> points.point(i == size - 1 ? 0 : i))
                .toList();
    }

    /** Returns as many states again as at first, around those that the region suggests; or none, if they would not help. */
    static List<double[]> next(Outcome outcome, Box box, int round) {
        Optional<Region> limited = outcome.region()
                .filter(region -> region.limit()
                        .filter(limit -> limit.cause() == LimitingCause.DATA || limit.cause() == LimitingCause.NOISE)
                        .isPresent());
        if (limited.isEmpty()) {
            return List.of();
        }
        KnownField field = outcome.field().orElseThrow();
        Matrix centres = field.scaling().toUser(outcome.nextStates());
        Random random = new Random(round);
        int d = box.dimension();
        double spread = field.support().reach() / 2;
        return IntStream.range(0, SAMPLES_PER_STATE_SQUARED * d * d)
                .mapToObj(i -> Vector.of(
                                d,
                                k -> k < centres.columns()
                                        ? centres.get(i % centres.rows(), k)
                                                + spread * box.width(k) * random.nextGaussian()
                                        : box.lower().get(k) + box.width(k) * random.nextDouble())
                        .toArray())
                .filter(box::contains)
                .toList();
    }
}
