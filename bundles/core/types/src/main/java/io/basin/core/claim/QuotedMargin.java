package io.basin.core.claim;

import io.basin.api.Box;
import io.basin.api.Move;
import io.basin.api.Vector;
import io.basin.core.space.Scaling;
import io.basin.core.space.State;
import io.basin.core.space.StateSpace;
import io.basin.core.text.Wording;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.stream.IntStream;

/**
 * How far one state may be moved, as it is quoted. Every limit is rounded inwards, so a state at a quoted margin is inside.
 *
 * @param state its name, with its unit
 * @param rest where it rests
 * @param move how far it alone may be moved
 * @param lowest its least value anywhere in the region
 * @param highest its greatest
 * @param coreLowest a bound on its values in the core, rounded outwards
 * @param coreHighest the upper one
 * @param converges whether it is proved to come to rest itself
 * @param share the shorter margin, as a share of its range
 */
public record QuotedMargin(
        String state,
        BigDecimal rest,
        Move move,
        BigDecimal lowest,
        BigDecimal highest,
        BigDecimal coreLowest,
        BigDecimal coreHighest,
        boolean converges,
        double share) {

    /** This share of a margin is given up, so that it is also inside for an export, which lowers the level by its rounding. */
    private static final double ALLOWANCE = 0.001;

    /** A move ends at a wall if it ends within this share of the box from it. */
    private static final double TOUCHING = 1e-3;

    /** A state has the digits of its range, or of this many times the way to the region's edge if that is less. */
    private static final double RESOLVED = 20;

    /** Returns scaled rest as it is printed, given the shortest displacement that leaves the region. */
    public static Vector printedRest(StateSpace space, Vector rest, Vector nearest) {
        Vector at = space.scaling().toUser(rest);
        Vector widths = widths(space, nearest);
        return space.scaling()
                .toScaled(Vector.of(
                        at.size(),
                        k -> Wording.rounded(at.get(k), widths.get(k), RoundingMode.HALF_EVEN)
                                .doubleValue()));
    }

    private static Vector widths(StateSpace space, Vector nearest) {
        Box ranges = space.scaling().toUser(space.box());
        double reach = RESOLVED * space.distance(nearest.toArray(), new double[nearest.size()]);
        return Vector.of(nearest.size(), k -> ranges.width(k) * (reach > 0 ? Math.min(1, reach) : 1));
    }

    public static List<QuotedMargin> of(
            List<State> states, StateSpace space, Vector rest, Region region, boolean converges) {
        Region.Size size = region.outer();
        Scaling scaling = space.scaling();
        Vector widths = widths(space, size.nearest());
        Box core = scaling.toUser(region.core().bounds());
        Box walls = region.set().shape().box();
        Vector at = scaling.toUser(rest);
        return IntStream.range(0, at.size())
                .mapToObj(k -> {
                    State state = states.get(k);
                    BiFunction<Double, RoundingMode, BigDecimal> rounded =
                            (value, mode) -> Wording.rounded(value, widths.get(k), mode);
                    BigDecimal shown = rounded.apply(at.get(k), RoundingMode.HALF_EVEN);
                    double scale = (1 - ALLOWANCE) * scaling.scale().get(k);
                    return new QuotedMargin(
                            state.name() + (state.unit().isEmpty() ? "" : " [" + state.unit() + "]"),
                            shown,
                            new Move(
                                    rounded.apply(
                                                    at.get(k)
                                                            - scale
                                                                    * size.down()
                                                                            .get(k),
                                                    RoundingMode.CEILING)
                                            .min(shown)
                                            .subtract(shown),
                                    rounded.apply(at.get(k) + scale * size.up().get(k), RoundingMode.FLOOR)
                                            .max(shown)
                                            .subtract(shown),
                                    rest.get(k) - size.down().get(k)
                                            < walls.lower().get(k) + TOUCHING * walls.width(k),
                                    rest.get(k) + size.up().get(k)
                                            > walls.upper().get(k) - TOUCHING * walls.width(k)),
                            rounded.apply(
                                    at.get(k) + scale * (size.lowest().get(k) - rest.get(k)), RoundingMode.CEILING),
                            rounded.apply(
                                    at.get(k) + scale * (size.highest().get(k) - rest.get(k)), RoundingMode.FLOOR),
                            rounded.apply(core.lower().get(k), RoundingMode.FLOOR),
                            rounded.apply(core.upper().get(k), RoundingMode.CEILING),
                            converges,
                            Math.min(size.down().get(k), size.up().get(k))
                                    / space.box().width(k));
                })
                .toList();
    }

    /** Returns how far from rest it may end up. */
    public BigDecimal slack() {
        return converges ? BigDecimal.ZERO : rest.subtract(coreLowest).max(coreHighest.subtract(rest));
    }

    /** Returns the values that it may have in the core. */
    public String core() {
        return Wording.digits(coreLowest) + " to " + Wording.digits(coreHighest);
    }

    /** Returns where it ends up. */
    public String end() {
        return Wording.digits(rest) + (slack().signum() > 0 ? " ± " + Wording.digits(slack()) : "");
    }

    public String moves() {
        return Wording.digits(move.down()) + " to +" + Wording.digits(move.up());
    }

    /** Returns a sentence on the moves that only the box ends, if there are any. */
    public Optional<String> walls() {
        return Optional.of((move.downToTheWall() == move.upToTheWall()
                                ? "Both moves end"
                                : move.upToTheWall() ? "The move up ends" : "The move down ends")
                        + " only at the wall of the box.")
                .filter(any -> move.downToTheWall() || move.upToTheWall());
    }

    /** Returns the values that those moves lead to. */
    public String values() {
        return Wording.digits(rest.add(move.down())) + " to " + Wording.digits(rest.add(move.up()));
    }

    public String span() {
        return Wording.digits(lowest) + " to " + Wording.digits(highest);
    }
}
