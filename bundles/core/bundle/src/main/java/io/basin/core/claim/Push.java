package io.basin.core.claim;

import io.basin.api.Box;
import io.basin.api.Vector;
import io.basin.core.space.Scaling;
import io.basin.core.space.State;
import io.basin.core.space.StateSpace;
import io.basin.core.text.Wording;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.List;
import java.util.function.BiFunction;
import java.util.stream.IntStream;

/**
 * How far one state may be moved, as it is quoted. Every limit is rounded inwards, so a state at a quoted push is inside.
 *
 * @param state its name, with its unit
 * @param rest where it rests
 * @param down how far it alone may be moved down, which is not above 0
 * @param up and up
 * @param lowest its least value anywhere in the region
 * @param highest its greatest
 * @param slack how far from rest it may end up, rounded outwards; or 0 if it is proved to converge
 * @param share the shorter push, as a share of its range
 */
public record Push(
        String state,
        BigDecimal rest,
        BigDecimal down,
        BigDecimal up,
        BigDecimal lowest,
        BigDecimal highest,
        BigDecimal slack,
        double share) {
    /** The other states' rests are rounded too, which moves the edge. This share of a push is given up for that. */
    private static final double ALLOWANCE = 0.001;

    public static List<Push> of(List<State> states, StateSpace space, Vector rest, Region region, boolean converges) {
        Region.Size size = region.outer();
        Scaling scaling = space.scaling();
        Box ranges = scaling.toUser(space.box());
        Vector at = scaling.toUser(rest);
        return IntStream.range(0, at.size())
                .mapToObj(k -> {
                    State state = states.get(k);
                    BiFunction<Double, RoundingMode, BigDecimal> rounded =
                            (value, mode) -> Wording.rounded(value, ranges.width(k), mode);
                    BigDecimal shown = rounded.apply(at.get(k), RoundingMode.HALF_EVEN);
                    double scale = (1 - ALLOWANCE) * scaling.scale().get(k);
                    return new Push(
                            state.name() + (state.unit().isEmpty() ? "" : " [" + state.unit() + "]"),
                            shown,
                            rounded.apply(at.get(k) - scale * size.down().get(k), RoundingMode.CEILING)
                                    .min(shown)
                                    .subtract(shown),
                            rounded.apply(at.get(k) + scale * size.up().get(k), RoundingMode.FLOOR)
                                    .max(shown)
                                    .subtract(shown),
                            rounded.apply(
                                    at.get(k) + scale * (size.lowest().get(k) - rest.get(k)), RoundingMode.CEILING),
                            rounded.apply(
                                    at.get(k) + scale * (size.highest().get(k) - rest.get(k)), RoundingMode.FLOOR),
                            converges
                                    ? BigDecimal.ZERO
                                    : rounded.apply(
                                            scaling.scale().get(k) * farthest(region.core(), rest, k),
                                            RoundingMode.CEILING),
                            Math.min(size.down().get(k), size.up().get(k))
                                    / space.box().width(k));
                })
                .toList();
    }

    private static double farthest(Region.Size set, Vector rest, int k) {
        return Math.max(rest.get(k) - set.lowest().get(k), set.highest().get(k) - rest.get(k));
    }

    /** Returns where it ends up. */
    public String end() {
        return Wording.digits(rest) + (slack.signum() > 0 ? " ± " + Wording.digits(slack) : "");
    }

    public String moves() {
        return Wording.digits(down) + " to +" + Wording.digits(up);
    }

    /** Returns the values that those moves lead to. */
    public String values() {
        return Wording.digits(rest.add(down)) + " to " + Wording.digits(rest.add(up));
    }

    public String span() {
        return Wording.digits(lowest) + " to " + Wording.digits(highest);
    }
}
