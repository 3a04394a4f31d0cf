package io.basin.region;

import io.basin.internal.math.CellGrid;
import io.basin.internal.math.PointSets;
import io.basin.internal.stage.Violation;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/**
 * Checks every cell that the band may reach, and halves those in doubt. A quantity is read at a cell's 3^d nodes, and
 * between them it can pass its largest reading by an eighth of its second differences if its curvature is constant. Four
 * times that is allowed. So the bound is measured, not proved, and a cell that is still in doubt at the finest size
 * counts as a failure.
 */
final class Subdivision {
    /** Above this, a cell has too many nodes and children. */
    static final int MOST_STATES = 3;

    private static final double BULGE = 0.5;
    private static final int DEPTH = 6;

    /** Cells are not halved again if that could take more new nodes than this. */
    private static final int MOST_NODES = 900_000;

    /** If the cells left in doubt would cost more than this share of the region, the subdivision was too coarse. */
    private static final double MOST_LOSS = 0.2;
    /** Nor are they halved to save less than this share. */
    private static final double NEGLIGIBLE_LOSS = 0.0005;

    private static final int BITS = 21;

    private final Trial trial;
    private final Setting setting;
    private final CellGrid grid;
    private final int d;

    private final int nodesPerCell;
    private final Map<Long, Node> nodes = new HashMap<>();

    /** A cell, by its first corner on the finest lattice, packed {@link #BITS} to an axis. */
    private record Cell(long corner, double entry) {}

    private record Node(Readings readings, int index) {}

    /** The least and the greatest that a quantity can be within a cell. */
    private record Range(double low, double high) {}

    Subdivision(Trial trial) {
        this.trial = trial;
        this.setting = trial.setting;
        this.grid = trial.flood.grid();
        this.d = grid.dimension();

        this.nodesPerCell = (int) Math.round(Math.pow(3, d));
    }

    /** Narrows the trial's band until every cell in it passes. Returns false if fine enough cells are not affordable. */
    boolean run() {
        List<Cell> cells = trial.band().stream()
                .flatMap(band -> trial.flood.cover(band.level()).stream().mapToObj(this::topCell))
                .toList();
        for (long half = 1L << DEPTH; !cells.isEmpty(); half /= 2) {
            read(cells, half);
            if (trial.band().isEmpty()) {
                break;
            }
            Band band = trial.band().get();
            List<Cell> children = new ArrayList<>();
            List<Finding> doubts = new ArrayList<>();
            for (Cell cell : cells) {
                Optional<Finding> doubt = doubt(cell, half, band);
                doubt.ifPresent(doubts::add);
                for (int child = 0; doubt.isPresent() && child < 1 << d; child++) {
                    children.add(new Cell(cell.corner() + offset(child, 2, half), cell.entry()));
                }
            }
            double kept =
                    trial.ladder.choose(doubts, band).map(trial.ladder::merit).orElse(0.0) / trial.ladder.merit(band);
            if (half == 1 || kept > 1 - NEGLIGIBLE_LOSS || nodes.size() + (children.size() << d) > MOST_NODES) {
                if (half > 1 && kept < 1 - MOST_LOSS) {
                    return false;
                }
                trial.add(doubts);
                break;
            }
            cells = children;
        }
        return true;
    }

    private Cell topCell(int cell) {
        return new Cell(offset(cell, grid.cellsPerAxis(), 2L << DEPTH), trial.flood.entry(cell));
    }

    /** Packs the digits of a number in some base, each times a step. */
    private long offset(int number, int base, long step) {
        long packed = 0;
        for (int k = 0, left = number; k < d; k++, left /= base) {
            packed += (left % base * step) << (BITS * k);
        }
        return packed;
    }

    private double[] position(long key) {
        double[] point = new double[d];
        Arrays.setAll(
                point, k -> grid.coordinate(k, Math.scalb((double) ((key >> (BITS * k)) % (1 << BITS)), -DEPTH - 1)));
        return point;
    }

    private void read(List<Cell> cells, long half) {
        long[] keys = cells.stream()
                .flatMapToLong(
                        cell -> IntStream.range(0, nodesPerCell).mapToLong(n -> cell.corner() + offset(n, 3, half)))
                .sorted()
                .distinct()
                .filter(key -> !nodes.containsKey(mixed(key)))
                .toArray();

        Readings readings = setting.read(
                trial.function,
                PointSets.of(d, Arrays.stream(keys).mapToObj(this::position).toList()));
        List<Finding> failures = new ArrayList<>();
        for (int i = 0; i < keys.length; i++) {
            nodes.put(mixed(keys[i]), new Node(readings, i));
            trial.finding(readings, i, trial.beta).ifPresent(failures::add);
        }
        trial.add(failures);
    }

    /** Multiplying by an odd number loses nothing, and spreads the packed axes over the bits that a hash looks at. */
    private static long mixed(long key) {
        return key * 0x9E3779B97F4A7C15L;
    }

    /** Returns the failure that a cell may hide within the band. */
    private Optional<Finding> doubt(Cell cell, long half, Band band) {
        Node[] at = new Node[nodesPerCell];
        Arrays.setAll(at, n -> Objects.requireNonNull(nodes.get(mixed(cell.corner() + offset(n, 3, half)))));
        Range value = range(at, node -> node.readings().value(node.index()));
        double low = Math.max(value.low(), cell.entry());
        double high = Math.max(value.high(), cell.entry());
        if (low > band.level()) {
            return Optional.empty();
        }
        Optional<Violation.Cause> cause = Optional.empty();
        if (mayLeave(at)) {
            cause = Optional.of(Violation.Cause.WALL);
        } else if (band.meets(low, high)) {
            // Every point is within half a diagonal of the lattice from a node, and the gap changes no faster.
            double slack = Math.sqrt(d) * half / (4L << DEPTH) / grid.cellsPerAxis();
            if (Arrays.stream(at)
                    .anyMatch(n -> !(n.readings().gap(n.index()) + slack
                            < setting.data.support().reach()))) {
                cause = Optional.of(Violation.Cause.DATA);
            } else if (!(range(at, node -> node.readings().rise(node.index(), trial.beta))
                            .high()
                    < 0)) {
                cause = Optional.of(Violation.Cause.NOISE);
            }
        }
        Node centre = at[nodesPerCell / 2];
        return cause.map(why -> Finding.of(setting, centre.readings().point(centre.index()), low, high, why));
    }

    private boolean mayLeave(Node[] at) {
        double[] first = at[0].readings().point(at[0].index());
        double[] last = at[nodesPerCell - 1].readings().point(at[nodesPerCell - 1].index());
        return IntStream.range(0, d)
                .anyMatch(k -> (first[k] == setting.box.lower().get(k) && mayCross(at, k, -1))
                        || (last[k] == setting.box.upper().get(k) && mayCross(at, k, 1)));
    }

    private boolean mayCross(Node[] at, int axis, int sign) {
        return !(range(at, node -> node.readings().outflow(node.index(), axis, sign, trial.beta))
                        .high()
                < 0);
    }

    private Range range(Node[] at, ToDoubleFunction<Node> quantity) {
        double[] values = new double[at.length];
        double low = Double.POSITIVE_INFINITY;
        double high = Double.NEGATIVE_INFINITY;
        for (int n = 0; n < values.length; n++) {
            values[n] = quantity.applyAsDouble(at[n]);
            low = Math.min(low, values[n]);
            high = Math.max(high, values[n]);
        }
        double bulge = 0;
        for (int stride = 1; stride < values.length; stride *= 3) {
            double curvature = 0;
            for (int n = 0; n < values.length; n++) {
                if (n / stride % 3 == 1) {
                    curvature = Math.max(curvature, Math.abs(values[n - stride] - 2 * values[n] + values[n + stride]));
                }
            }
            bulge += BULGE * curvature;
        }
        return new Range(low - bulge, high + bulge);
    }
}
