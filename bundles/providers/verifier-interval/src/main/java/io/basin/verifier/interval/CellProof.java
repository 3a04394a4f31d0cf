package io.basin.verifier.interval;

import io.basin.api.LimitingCause;
import io.basin.api.spi.Conjecture;
import io.basin.api.spi.Counterexample;
import io.basin.expression.Enclosure;
import io.basin.expression.Interval;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/** Proves one cell, and narrows the levels wherever it must. What is proved for some levels stays so for narrower ones. */
final class CellProof {
    /** By the number of states: how often an axis is halved, and the share of the volume that is given up beyond a state that fails. */
    private static final int[] DEEPEST = {16, 12, 8, 6, 6, 6};

    private static final double[] RETREAT = {0.001, 0.001, 0.004, 0.03, 0.2, 0.3};
    private static final int MOST_PIECES = 100_000;

    /** The core grows by this factor in volume beyond a state that fails. */
    private static final double ADVANCE = 1.2;

    /** What all cells share. */
    record Setting(
            Plant plant,
            Layout layout,
            SublevelCells sublevelCells,
            Optional<Ellipsoid> rest,
            Conjecture conjecture,
            double divide) {}

    /** A place that could not be proved, with a clause that says why. */
    record Failure(Counterexample place, String clause) {}

    double core;
    double level;
    int pieces;
    final List<Failure> failures = new ArrayList<>();

    private final Setting setting;
    private final Plant plant;
    private final double entry;

    CellProof(Setting setting, int cell, double core, double level) {
        this.setting = setting;
        this.plant = setting.plant();
        this.core = core;
        this.level = level;
        entry = setting.sublevelCells().entry(cell);
        Piece whole = Piece.of(setting.layout(), cell, plant.ranges());
        show(whole, piece -> plant.keepsTheLimits(piece.box()), LimitingCause.LIMIT, "a limit may be broken");
        int[] slots = setting.layout().slots(cell);
        for (int k = 0; k < plant.d && !plant.isMap(); k++) {
            int axis = k;
            if (slots[k] == 0) {
                show(
                        whole.end(k, false),
                        piece -> plant.over(piece.box()).values().get(axis).low() > 0,
                        LimitingCause.WALL,
                        "the flow may leave the domain");
            }
            if (slots[k] == setting.layout().cells - 1) {
                show(
                        whole.end(k, true),
                        piece -> plant.over(piece.box()).values().get(axis).high() < 0,
                        LimitingCause.WALL,
                        "the flow may leave the domain");
            }
        }
        fall(whole);
    }

    private boolean isAbove(Interval values) {
        return Math.max(entry, values.low()) > level;
    }

    private boolean isSpent(Piece piece, int axis) {
        return piece.isFlat(axis) || piece.depths[axis] >= DEEPEST[plant.d - 1] || pieces > MOST_PIECES;
    }

    private void show(Piece piece, Predicate<Piece> test, LimitingCause cause, String otherwise) {
        pieces++;
        Interval values = piece.function.values();
        if (isAbove(values) || test.test(piece)) {
            return;
        }
        int axis = piece.coarsest(piece.depths.length);
        if (isSpent(piece, axis)) {
            lower(piece, values.low(), cause, otherwise);
        } else {
            show(piece.half(axis, false), test, cause, otherwise);
            show(piece.half(axis, true), test, cause, otherwise);
        }
    }

    private void fall(Piece piece) {
        pieces++;
        Interval values = piece.function.values();
        if (isAbove(values)) {
            return;
        }
        Interval[] box = piece.box();
        Enclosure field = plant.over(box);
        Optional<String> fault = plant.fault(box, field);
        if (fault.isPresent()
                && (plant.jumps(box).isEmpty()
                        || field.values().stream().anyMatch(value -> !Double.isFinite(value.width())))) {
            halve(piece, piece.coarsest(box.length), () -> lower(piece, values.low(), LimitingCause.FLOW, fault.get()));
            return;
        }
        Change change = fault.isPresent()
                ? Change.ofValues(piece, field, plant.isMap(), setting.sublevelCells())
                : plant.isMap()
                        ? Change.ofMap(piece, field, plant.over(piece.middle()).values(), setting.sublevelCells())
                        : Change.ofFlow(piece, field, plant.over(piece.middle()).values());
        // The next states' cells must be in the region whenever this one's are.
        boolean stays = change.entry() <= Math.max(core, Math.max(entry, values.low()));
        if (stays && change.highest() < 0) {
            return;
        }
        double top = Math.max(values.high(), change.ahead());
        boolean mayBeCore = stays
                && top < setting.divide()
                && setting.rest().map(rest -> rest.size(box).high() <= 1).orElse(true);
        if (mayBeCore && top < core) {
            return;
        }
        if (fault.isPresent() && !mayBeCore) {
            halve(
                    piece,
                    piece.coarsest(box.length),
                    () -> lower(
                            piece,
                            values.low(),
                            LimitingCause.FLOW,
                            "V could not be shown to fall where " + fault.get()));
            return;
        }
        if (change.ahead() == Double.POSITIVE_INFINITY) {
            halve(
                    piece,
                    widestRange(piece, field).orElseGet(() -> piece.coarsest(plant.d)),
                    () -> lower(piece, values.low(), LimitingCause.FLOW, "V could not be shown to fall"));
            return;
        }
        double value = piece.function.middle().high();
        if (change.middle().low() > 0 && mayBeCore && value >= core) {
            raise(piece, Math.min(top, setting.conjecture().scaledLevel(value, ADVANCE)));
        } else if (change.middle().low() > 0 && value > setting.divide() && value <= level) {
            lower(
                    piece,
                    Math.max(setting.divide(), setting.conjecture().scaledLevel(value, 1 - RETREAT[plant.d - 1])),
                    LimitingCause.FLOW,
                    "V does not fall");
        }
        int axis = piece.coarsest(plant.d);
        int deepest = piece.depths[axis] + 1;
        for (int k = 0; k < box.length; k++) {
            Interval slope = change.slopes().get(k);
            if (k >= plant.d
                    && values.low() > setting.divide()
                    && stays
                    && !piece.isFlat(k)
                    && (slope.low() > 0 || slope.high() < 0)) {
                fall(piece.end(k, slope.low() > 0));
                return;
            }
            if ((k >= plant.d || piece.depths[k] <= deepest)
                    && !isSpent(piece, k)
                    && slope.abs().high() > change.slopes().get(axis).abs().high()) {
                axis = k;
            }
        }
        halve(piece, axis, () -> {
            if (mayBeCore) {
                raise(piece, top);
            } else {
                lower(piece, values.low(), LimitingCause.FLOW, "V could not be shown to fall");
            }
        });
    }

    /**
     * V is bounded at a map's next states only if they span less than a cell. Returns the range that spreads them most, if
     * the ranges take up half of that.
     */
    private Optional<Integer> widestRange(Piece piece, Enclosure step) {
        IntToDoubleFunction spread = j -> IntStream.range(0, plant.d)
                .mapToDouble(i -> step.slopes()
                        .get(i)
                        .get(j)
                        .times(piece.length(j))
                        .over(setting.layout().steps[i])
                        .abs()
                        .high())
                .max()
                .orElseThrow();
        return IntStream.range(plant.d, piece.depths.length).mapToDouble(spread).sum() > 0.5
                ? IntStream.range(plant.d, piece.depths.length)
                        .boxed()
                        .max(Comparator.comparingDouble(spread::applyAsDouble))
                : Optional.empty();
    }

    private void halve(Piece piece, int axis, Runnable otherwise) {
        if (isSpent(piece, axis)) {
            otherwise.run();
        } else {
            fall(piece.half(axis, false));
            fall(piece.half(axis, true));
        }
    }

    private void lower(Piece piece, double value, LimitingCause cause, String clause) {
        double at = Math.max(entry, value);
        if (at <= level) {
            level = Math.nextDown(at);
            failures.add(new Failure(new Counterexample(piece.state(), at, at, cause), clause));
        }
    }

    private void raise(Piece piece, double value) {
        core = Math.max(core, Math.nextUp(value));
        failures.add(new Failure(
                new Counterexample(piece.state(), value, value, LimitingCause.FLOW), "V could not be shown to fall"));
    }
}
