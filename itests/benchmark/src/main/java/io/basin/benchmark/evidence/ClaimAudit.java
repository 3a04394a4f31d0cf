package io.basin.benchmark.evidence;

import io.basin.api.Membership;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.Stream;

/**
 * A claim, checked as it is worded: claimed states follow the true flow, and one is false if it is ever outside or does
 * not end in the core. They are drawn at the feature, all over the region, and just inside its edge.
 *
 * @param followed claimed states, in the region or its core
 * @param left those that were outside at some time
 * @param stranded the others that did not end in the core
 * @param region the share of the box that is claimed, with the core
 * @param core the core's share of the box
 */
record ClaimAudit(int followed, int left, int stranded, double region, double core) {
    private static final int MEASURED = 10_000;

    /** The most states that are followed from each way to draw them. */
    private static final int FROM_EACH = 64;

    private static final int BISECTIONS = 12;

    /** A state at the edge may be outside only briefly, so it is located after each of its first steps. */
    private static final int FIRST_STEPS = 10;

    /** After that it is located whenever it has moved by this share of the box. */
    private static final double STRIDE = 0.003;

    /** A cycle may pass through the core, so a state must be in it for all of this last share of the horizon. */
    private static final double ENDING = 0.2;

    private enum Fate {
        ARRIVED,
        LEFT,
        STRANDED
    }

    static ClaimAudit of(Function<double[], Membership> claim, Flow truth) {
        Random random = new Random(7);
        List<Membership> measured = Stream.generate(() -> truth.base().system().draw(random))
                .limit(MEASURED)
                .map(claim)
                .toList();
        List<Fate> fates = starts(claim, truth, random).parallelStream()
                .map(x -> fate(claim, truth, x))
                .toList();
        return new ClaimAudit(
                fates.size(),
                Collections.frequency(fates, Fate.LEFT),
                Collections.frequency(fates, Fate.STRANDED),
                1 - Collections.frequency(measured, Membership.OUTSIDE) / (double) MEASURED,
                Collections.frequency(measured, Membership.CORE) / (double) MEASURED);
    }

    private static List<double[]> starts(Function<double[], Membership> claim, Flow truth, Random random) {
        Base base = truth.base();
        List<double[]> atFeature =
                claimed(claim, Stream.generate(() -> truth.feature().near(random)));
        // These are drawn towards rest, so that a small region is found too.
        List<double[]> anywhere = claimed(
                claim,
                Stream.generate(
                        () -> States.times(random.nextDouble(), base.system().draw(random))));
        List<double[]> starts = new ArrayList<>();
        for (double[] x : Stream.concat(atFeature.stream(), anywhere.stream()).toList()) {
            starts.add(x);
            starts.add(edge(claim, x, States.plus(x, 2 * base.side(), Draws.direction(random, x.length))));
        }
        // Where the edge crosses the feature, the feature can push a state out.
        List<double[]> beside = Stream.generate(() -> truth.feature().near(random))
                .limit(FROM_EACH)
                .filter(x -> claim.apply(x) == Membership.OUTSIDE)
                .toList();
        for (double[] outside : beside) {
            atFeature.stream()
                    .min(Comparator.comparingDouble(x -> States.distance(x, outside)))
                    .ifPresent(inside -> starts.add(edge(claim, inside, outside)));
        }
        return starts;
    }

    private static List<double[]> claimed(Function<double[], Membership> claim, Stream<double[]> states) {
        return states.limit(MEASURED)
                .filter(x -> claim.apply(x) != Membership.OUTSIDE)
                .limit(FROM_EACH)
                .toList();
    }

    private static double[] edge(Function<double[], Membership> claim, double[] from, double[] to) {
        double[] inside = from;
        double[] outside = to;
        for (int i = 0; i < BISECTIONS; i++) {
            double[] middle = States.times(0.5, States.plus(inside, 1, outside));
            if (claim.apply(middle) == Membership.OUTSIDE) {
                outside = middle;
            } else {
                inside = middle;
            }
        }
        return inside;
    }

    private static Fate fate(Function<double[], Membership> claim, Flow truth, double[] start) {
        Flow.Trajectory trajectory = truth.from(start);
        double stride = STRIDE * truth.base().side();
        double[] located = start;
        boolean astray = false;
        for (int steps = 0; ; steps++) {
            trajectory.step();
            boolean ended = trajectory.hasEnded();
            if (ended || steps < FIRST_STEPS || States.distance(trajectory.state(), located) > stride) {
                located = trajectory.state();
                Membership where = claim.apply(located);
                if (where == Membership.OUTSIDE) {
                    return Fate.LEFT;
                }
                astray |= where != Membership.CORE && (ended || trajectory.time() > (1 - ENDING) * truth.horizon());
            }
            if (ended) {
                return astray ? Fate.STRANDED : Fate.ARRIVED;
            }
        }
    }

    boolean isFalse() {
        return left + stranded > 0;
    }

    String describe() {
        return String.format(
                Locale.ROOT,
                "%s, of %d states %d leave and %d end outside the core; region %.3f, core %.4f",
                isFalse() ? "FALSE" : "true",
                followed,
                left,
                stranded,
                region,
                core);
    }
}
