package io.basin.verifier.subdivision;

import io.basin.api.LimitingCause;
import io.basin.core.claim.Violation;
import io.basin.core.dynamics.Variation;
import io.basin.core.levels.ConnectedSublevelSet;
import io.basin.core.levels.LevelRange;
import io.basin.core.levels.LevelSets;
import io.basin.core.levels.Proposal;
import io.basin.core.levels.Readings;
import io.basin.core.levels.RegionProblem;
import io.basin.core.numerics.CellGrid;
import io.basin.core.numerics.Indices;
import io.basin.core.numerics.Points;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.function.Predicate;

/**
 * Checks every cell that the band may reach with {@link CellBounds}, and halves those in doubt, costliest first. A cell
 * that is still in doubt at the finest size, or when the budget is spent, counts as a failure.
 */
final class Subdivision {

    private static final int DEPTH = 6;
    private static final int MOST_NODES = 1_500_000;

    /** If the cells left in doubt would cost more than this share of the region, the subdivision was too coarse. */
    private static final double MOST_LOSS = 0.2;

    /** Cells are not halved to save less than this share. */
    private static final double NEGLIGIBLE_LOSS = 0.0005;

    private static final int BITS = 21;

    private final LevelSets sets;
    private final RegionProblem problem;
    private final ConnectedSublevelSet wells;
    private final CellGrid grid;
    private final int d;

    /** From a cell's first corner to each of its nodes and to each of its children, for a half side of 1. */
    private final long[] toNodes;

    private final long[] toChildren;
    private Proposal proposal;
    private int nodesRead;

    /**
     * A cell on the finest lattice.
     *
     * @param corner its first corner, packed {@link #BITS} to an axis
     * @param half half of its side
     * @param entry the level at which the connected set reaches it
     */
    private record Cell(long corner, long half, double entry) {}

    private record Doubt(Cell cell, Violation violation) {}

    Subdivision(Proposal proposal, ConnectedSublevelSet wells) {
        this.wells = wells;
        this.proposal = proposal;
        this.sets = proposal.sets();
        this.problem = sets.problem;
        this.grid = wells.grid();
        this.d = grid.dimension();
        this.toNodes = new long[(int) Math.round(Math.pow(3, d))];
        this.toChildren = new long[1 << d];
        Arrays.setAll(toNodes, n -> packed(n, 3));
        Arrays.setAll(toChildren, n -> packed(n, 2));
    }

    /** Returns the part of the proposal in which every cell passes, or nothing if fine enough cells are not affordable. */
    Optional<Proposal> run() {
        List<Cell> cells = proposal.band().stream()
                .flatMap(band -> wells.cover(band.level()).stream().mapToObj(this::topCell))
                .toList();
        List<Doubt> doubts = new ArrayList<>();
        while (!cells.isEmpty()) {
            doubts.addAll(examine(cells));
            if (proposal.band().isEmpty()) {
                return Optional.of(proposal);
            }
            cells = halveCostliest(doubts, proposal.band().get());
        }
        List<Violation> left = doubts.stream().map(Doubt::violation).toList();
        boolean coarse = nodesRead > MOST_NODES / 2
                && proposal.band().filter(band -> loss(left, band) > MOST_LOSS).isPresent();
        return coarse ? Optional.empty() : Optional.of(proposal.avoiding(left));
    }

    private double loss(List<Violation> failures, LevelRange band) {
        return 1 - sets.ranks.choose(failures, band).map(sets.ranks::merit).orElse(0.0) / sets.ranks.merit(band);
    }

    /** Takes out the doubts that are worth settling, up to half of the budget that is left, and returns their children. */
    private List<Cell> halveCostliest(List<Doubt> doubts, LevelRange band) {
        double[] savings = doubts.stream()
                .mapToDouble(doubt -> doubt.cell().half() == 1 ? 0 : -cost(doubt.violation(), band))
                .toArray();
        int[] order = Indices.order(savings);
        // A cell's children have 5^d nodes, of which its neighbours' share about half.
        int affordable = (MOST_NODES - nodesRead) / 2 / (int) Math.pow(5, d);
        int count = 0;
        while (count < Math.min(order.length, affordable) && -savings[order[count]] > NEGLIGIBLE_LOSS) {
            count++;
        }
        List<Doubt> ranked = Arrays.stream(order).mapToObj(doubts::get).toList();
        doubts.clear();
        doubts.addAll(ranked.subList(count, ranked.size()));
        List<Cell> children = new ArrayList<>();
        for (Doubt doubt : ranked.subList(0, count)) {
            Cell cell = doubt.cell();
            for (long step : toChildren) {
                children.add(new Cell(cell.corner() + step * cell.half(), cell.half() / 2, cell.entry()));
            }
        }
        return children;
    }

    /** Returns the share of the band's merit that one failure would take, by lowering it or by widening its core. */
    private double cost(Violation failure, LevelRange band) {
        double lowered =
                sets.ranks.merit(new LevelRange(band.core(), Math.min(band.level(), failure.low()), band.limit()));
        double hollowed = failure.fatal()
                ? 0
                : sets.ranks.merit(new LevelRange(Math.max(band.core(), failure.high()), band.level(), band.limit()));
        return 1 - Math.max(lowered, hollowed) / sets.ranks.merit(band);
    }

    private Cell topCell(int cell) {
        return new Cell(packed(cell, grid.cellsPerAxis()) * (2L << DEPTH), 1L << DEPTH, wells.entry(cell));
    }

    /** Packs the digits of a number in some base, one to an axis. */
    private long packed(int number, int base) {
        long packed = 0;
        for (int k = 0, left = number; k < d; k++, left /= base) {
            packed += (long) (left % base) << (BITS * k);
        }
        return packed;
    }

    /** Reads the cells' nodes, narrows the proposal to avoid those that fail, and returns the cells that are in doubt after that. */
    private List<Doubt> examine(List<Cell> cells) {
        long[] keys = nodes(cells);
        Points points = Points.zeros(d, keys.length);
        for (int k = 0; k < d; k++) {
            for (int i = 0; i < keys.length; i++) {
                points.axis(k)[i] = grid.coordinate(k, (keys[i] >> (BITS * k)) % (1 << BITS) / (double) (2 << DEPTH));
            }
        }
        Readings readings = problem.read(sets.function, points);
        nodesRead += keys.length;
        proposal = proposal.avoiding(sets.failures(readings, sets.beta));
        Doubt[] doubts = new Doubt[cells.size()];
        proposal.band()
                .ifPresent(band -> Indices.forEach(
                        doubts.length,
                        problem.work,
                        i -> new Nodes(cells.get(i), keys, readings)
                                .doubt(band)
                                .ifPresent(doubt -> doubts[i] = doubt)));
        return Arrays.stream(doubts).filter(Objects::nonNull).toList();
    }

    /** Returns the cells' nodes, sorted, and each once. */
    private long[] nodes(List<Cell> cells) {
        long[] keys = new long[cells.size() * toNodes.length];
        int count = 0;
        for (Cell cell : cells) {
            for (long step : toNodes) {
                keys[count++] = cell.corner() + step * cell.half();
            }
        }
        Arrays.sort(keys);
        int distinct = 0;
        for (long key : keys) {
            if (distinct == 0 || key != keys[distinct - 1]) {
                keys[distinct++] = key;
            }
        }
        return Arrays.copyOf(keys, distinct);
    }

    /** The readings at one cell's nodes. */
    private final class Nodes {
        private final Cell cell;
        private final Readings readings;
        private final int[] indices = new int[toNodes.length];

        Nodes(Cell cell, long[] keys, Readings readings) {
            this.cell = cell;
            this.readings = readings;
            for (int n = 0; n < indices.length; n++) {
                indices[n] = Arrays.binarySearch(keys, cell.corner() + toNodes[n] * cell.half());
            }
        }

        private double[] read(IntToDoubleFunction quantity) {
            double[] values = new double[indices.length];
            for (int n = 0; n < values.length; n++) {
                values[n] = quantity.applyAsDouble(indices[n]);
            }
            return values;
        }

        /** Returns the failure that the cell may hide within the band. */
        Optional<Doubt> doubt(LevelRange band) {
            double[] values = read(readings::value);
            double low = Math.max(CellBounds.lowest(values), cell.entry());

            if (low > band.level()) {
                return Optional.empty();
            }
            Optional<Variation> variation = problem.field.variation(first(), last());
            boolean map = problem.field.isMap();
            if (map && variation.filter(known -> !known.isContinuous()).isPresent()) {
                return acrossAJump(variation.get(), low, CellBounds.highest(values), band);
            }
            double high =
                    Math.max(Math.max(CellBounds.highest(values), cell.entry()), map ? highestNext(variation) : low);
            // Where the set enters above the core's level, even the lowest V in the cell is in the band. So it is for a
            // map that may take it there.
            double floor = map || cell.entry() >= band.core() ? Double.NEGATIVE_INFINITY : band.core();
            Optional<LimitingCause> cause = Optional.empty();
            if (problem.field.limits().mayBreak(first(), last())) {
                cause = Optional.of(LimitingCause.LIMIT);
            } else if (mayLeave(variation)) {
                cause = Optional.of(LimitingCause.WALL);
            } else if (band.meets(low, high) && !nearData()) {
                cause = Optional.of(LimitingCause.DATA);
            } else if (band.meets(low, high)
                    && !passes(
                            variation,
                            readings.derivative()::gradientAhead,
                            i -> readings.rise(i, sets.beta),
                            rises -> CellBounds.negativeBetween(rises, values, floor, band.level()))) {
                cause = Optional.of(LimitingCause.NOISE);
            }
            return cause.map(why ->
                    new Doubt(cell, problem.violation(readings.point(indices[indices.length / 2]), low, high, why)));
        }

        /**
         * A map that does not jump takes the connected region into itself. One that does may land in any well of V, so the levels
         * are read all over the box of its next states.
         */
        private Optional<Doubt> acrossAJump(Variation steps, double low, double high, LevelRange band) {
            double[] first = first();
            double[] last = last();
            Points next = Points.of(indices.length, d, (n, k) -> {
                double share = (toNodes[n] >> (BITS * k)) % (1 << BITS) / 2.0;
                return (1 - share) * (first[k] + steps.lowest()[k]) + share * (last[k] + steps.highest()[k]);
            });
            boolean stays = next.stream().allMatch(problem.box::contains);
            double landing = stays
                    ? CellBounds.highest(wells.levels(next, sets.function.values(next)))
                    : Double.POSITIVE_INFINITY;
            double top = Math.max(Math.max(high, cell.entry()), landing);
            Optional<LimitingCause> cause = problem.field.limits().mayBreak(first, last)
                    ? Optional.of(LimitingCause.LIMIT)
                    : !stays
                            ? Optional.of(LimitingCause.WALL)
                            : Optional.of(LimitingCause.FLOW).filter(any -> band.meets(low, top) && !(landing < low));
            return cause.map(why ->
                    new Doubt(cell, problem.violation(readings.point(indices[indices.length / 2]), low, top, why)));
        }

        /** Returns the highest value of V that a map may take the cell to. */
        private double highestNext(Optional<Variation> variation) {
            double highest = CellBounds.highest(read(i -> readings.value(i)
                    + readings.rise(i, sets.beta)
                    + variation
                            .map(known ->
                                    known.hiddenProduct(readings.derivative().gradientAhead(i)))
                            .orElse(0.0)));
            return Double.isNaN(highest) ? Double.POSITIVE_INFINITY : highest;
        }

        /** Every point is within half a diagonal of the lattice from a node, and the gap changes no faster. */
        private boolean nearData() {
            double slack = Math.sqrt(d) * cell.half() / (4L << DEPTH) / grid.cellsPerAxis();
            for (int i : indices) {
                if (!(readings.gap(i) + slack < problem.data.support().reach())) {
                    return false;
                }
            }
            return true;
        }

        private double[] first() {
            return readings.point(indices[0]);
        }

        private double[] last() {
            return readings.point(indices[indices.length - 1]);
        }

        private boolean mayLeave(Optional<Variation> variation) {

            double[] first = first();
            double[] last = last();
            for (int k = 0; k < d; k++) {
                if ((readings.condition().faces(first[k], problem.box, k, -1) && mayCross(variation, k, -1))
                        || (readings.condition().faces(last[k], problem.box, k, 1) && mayCross(variation, k, 1))) {
                    return true;
                }
            }
            return false;
        }

        private boolean mayCross(Optional<Variation> variation, int axis, int sign) {
            double[] normal = new double[d];
            normal[axis] = sign;
            return !passes(
                    variation,
                    i -> normal,
                    i -> readings.condition().outflow(i, problem.box, axis, sign, sets.beta),
                    speeds -> CellBounds.highest(speeds) < 0);
        }

        /**
         * Puts ⟨g, f⟩ at the nodes to a test, with all that a formula could hide between them. At a jump, the range of f
         * over the whole cell gives the tighter bound. It covers sliding along the jump too.
         */
        private boolean passes(
                Optional<Variation> variation,
                IntFunction<double[]> g,
                IntToDoubleFunction product,
                Predicate<double[]> test) {
            return variation
                    .map(known -> test.test(read(i -> product.applyAsDouble(i) + known.hiddenProduct(g.apply(i))))
                            || (!problem.field.isMap() && test.test(read(i -> known.largestProduct(g.apply(i))))))
                    .orElseGet(() -> test.test(read(product)));
        }
    }
}
