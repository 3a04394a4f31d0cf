package io.basin.checker;

import java.io.IOException;
import java.io.InputStream;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.concurrent.atomic.LongAdder;
import java.util.function.Consumer;
import java.util.function.IntConsumer;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Checks a certificate. The region is the states in its cells where V is at most the level. Each cell is halved until
 * every part either lies above the level, or passes these tests:
 *
 * <ol>
 *   <li>The field is defined and bounded, and the limits hold.
 *   <li>V falls, for every value that the field has on either side of a jump; or V is below the core's level, as it is after the step of a map, and without ranges the part lies in
 *       the ellipsoid of {@link Rest}.
 *   <li>A map's next states lie in the cells. For a flow, V is above the level on a face that leads to no cell, or that is
 *       a wall of the box and the flow points strictly inwards.
 * </ol>
 *
 * <p>So no trajectory leaves the region or the core, nor one in Filippov's sense that slides along a jump. The parts are finitely many and closed, so V falls at some least
 * rate until the trajectory is in a part of the core, and so in the ellipsoid. {@link SublevelSet} then bounds
 * the region and the core, and {@link Theorem} puts it all into words.
 */
public final class Checker {
    private static final long MOST_PARTS = 1L << 30;

    /** The theorem and its words if it holds, and otherwise what fails. */
    public record Verdict(Optional<Theorem> theorem, String text) {
        public boolean holds() {
            return theorem.isPresent();
        }
    }

    /** Runs a task for each number below a count, in any order and on any threads. */
    public interface Loop {
        void forEach(int count, IntConsumer task);
    }

    private static final class Refuted extends RuntimeException {
        private static final long serialVersionUID = 1;

        Refuted(String cause) {
            super(cause);
        }
    }

    private final Certificate claim;
    private final Optional<Rest> rest;
    private final LongAdder parts = new LongAdder();
    /** What a thread found to fail. The others then stop. */
    private volatile String failure = "";

    private Checker(Certificate claim) {
        this.claim = claim;
        rest = claim.plant.ranges.isEmpty() ? Optional.of(new Rest(claim)) : Optional.empty();
    }

    /** Throws {@link Unreadable} if the bytes are no certificate. */
    public static Verdict check(InputStream certificate, Loop loop) {
        try {
            Theorem theorem = new Checker(new Certificate(new Archive(certificate))).run(loop);
            return new Verdict(Optional.of(theorem), theorem.text());
        } catch (Refuted e) {
            return new Verdict(Optional.empty(), "The certificate does not hold: " + e.getMessage() + ".");
        } catch (IOException | IllegalArgumentException e) {
            throw new Unreadable("it is damaged (" + e.getMessage() + ")");
        }
    }

    /** Throws {@link Unreadable} unless the form of some equations shows that these states are angles. The lists are as in a certificate. */
    public static void requireAngles(String equations, List<String> defines, List<String> keeps, List<String> angles) {
        angles.forEach(new Plant(equations, defines, List.of(), keeps)::declareAngle);
    }

    static void require(boolean holds, String otherwise) {
        if (!holds) {
            throw new Refuted(otherwise);
        }
    }

    private void count() {
        parts.increment();
        require(failure.isEmpty(), failure);
        require(parts.sum() < MOST_PARTS, "it takes too many parts to show");
    }

    private Theorem run(Loop loop) {
        Real[] centre = Arrays.stream(claim.numbers("centre", claim.d))
                .mapToObj(Real::of)
                .toArray(Real[]::new);
        require(Decrease.over(claim, centre, 0)[claim.d].hi() <= claim.core, "its centre is not in the core");
        Optional<Real[]> equilibrium = rest.map(ellipsoid -> ellipsoid.check(this::count));
        int[] numbers = claim.cover.stream().toArray();
        SublevelSet.Cell[] cells = new SublevelSet.Cell[numbers.length];
        loop.forEach((cells.length + 63) / 64, block -> {
            try {
                for (int i = 64 * block; i < Math.min(cells.length, 64 * block + 64); i++) {
                    cells[i] = new SublevelSet.Cell(numbers[i], check(claim.slots(numbers[i])));
                }
            } catch (Refuted e) {
                failure = String.valueOf(e.getMessage());
            }
        });
        require(failure.isEmpty(), failure);
        return new Theorem(claim, List.of(cells), equilibrium);
    }

    /** Checks a cell, and returns bounds on V in it. */
    private Real check(int[] slots) {
        Part cell = Part.of(claim, slots);
        everywhere(cell, part -> claim.plant.keepsTheLimits(part.box), "a limit may be broken");
        falls(cell);
        for (int face = 0; face < 2 * claim.d && !claim.plant.isMap; face++) {
            int axis = face / 2;
            int side = face % 2;
            int[] beyond = slots.clone();
            beyond[axis] += 2 * side - 1;
            boolean wall = beyond[axis] < 0 || beyond[axis] == claim.cells;
            if (!claim.covers(beyond)) {
                everywhere(
                        cell,
                        part -> !part.touches(axis, slots[axis], side)
                                || part.patch
                                                .mixed(axis, Patch.between(side, side))
                                                .values()
                                                .lo()
                                        > claim.level
                                || (wall
                                        && claim.plant
                                                        .field(part.box, false)[axis]
                                                        .value
                                                        .times(2 * side - 1)
                                                        .hi()
                                                < 0),
                        "the flow may leave the cells");
            }
        }
        return cell.patch.values();
    }

    private void everywhere(Part part, Predicate<Part> test, String otherwise) {
        count();
        if (!test.test(part) && !(part.patch.values().lo() > claim.level)) {
            int axis = IntStream.range(0, part.box.length)
                    .boxed()
                    .min(Comparator.comparingInt(k -> part.halvings[k]))
                    .orElseThrow();
            split(part, axis, half -> everywhere(half, test, otherwise), otherwise);
        }
    }

    private void falls(Part part) {
        count();
        Real values = part.patch.values();
        if (values.lo() > claim.level) {
            return;
        }
        Jet[] field = claim.plant.field(part.box, true);
        if (!Stream.of(field).allMatch(Jet::isKnown)) {
            everywhere(
                    part,
                    this::passes,
                    "the field may be undefined, or V may not fall where it jumps or is infinitely steep,");
            return;
        }
        OptionalInt wide = claim.plant.isMap ? Decrease.widestRange(part, field) : OptionalInt.empty();
        Decrease change = new Decrease(part, field);
        if (wide.isPresent() && !change.next.isKnown()) {
            split(part, wide.getAsInt(), this::falls, "V may not fall");
            return;
        }
        if (Part.around(change.atMiddle, change.slopes).hi() < 0 || isCore(part, change.next)) {
            return;
        }
        int axis = part.coarsest();
        int finest = part.halvings[axis] + 2;
        for (int k = 0; k < part.box.length; k++) {
            Real slope = change.slopes[k];
            // Where V's change rises or falls with a signal, one end of its range is the worst.
            if (k >= claim.d
                    && values.lo() > claim.core
                    && part.box[k].lo() < part.box[k].hi()
                    && (slope.lo() > 0 || slope.hi() < 0)) {
                falls(part.with(k, Real.of(slope.lo() > 0 ? part.box[k].hi() : part.box[k].lo()), part.halvings));
                return;
            }
            axis = (k >= claim.d || part.halvings[k] < finest) && slope.size() > change.slopes[axis].size() ? k : axis;
        }
        split(part, axis, this::falls, "V may not fall");
    }

    /** Takes V at a map's next states. */
    private boolean isCore(Part part, Real next) {
        return part.patch.values().hi() < claim.core
                && (!claim.plant.isMap || next.hi() < claim.core)
                && rest.map(ellipsoid -> ellipsoid.holds(part.box)).orElse(true);
    }

    /** Where the field has no slopes, V's change is bounded from its values alone. */
    private boolean passes(Part part) {
        Jet[] field = claim.plant.field(part.box, true);
        if (Stream.of(field).allMatch(Jet::isKnown)) {
            falls(part);
            return true;
        }
        Real[] values = Stream.of(field).map(jet -> jet.value).toArray(Real[]::new);
        Real next = claim.plant.isMap ? Decrease.over(claim, values, 0)[claim.d] : Real.UNKNOWN;
        Real change = claim.plant.isMap
                ? next.minus(part.patch.values())
                : IntStream.range(0, claim.d)
                        .mapToObj(k ->
                                part.patch.bounds(k, -1).over(part.sides[k]).times(values[k]))
                        .reduce(Real.ZERO, Real::plus);
        return Stream.of(values).allMatch(Real::isKnown) && (change.hi() < 0 || isCore(part, next));
    }

    private void split(Part part, int axis, Consumer<Part> check, String otherwise) {
        if (!part.canHalve(axis)) {
            throw new Refuted(otherwise + " near "
                    + Stream.of(part.middle)
                            .map(x -> Float.toString((float) x.lo()))
                            .collect(Collectors.joining(", ", "(", ")")));
        }
        check.accept(part.half(axis, 0));
        check.accept(part.half(axis, 1));
    }
}
