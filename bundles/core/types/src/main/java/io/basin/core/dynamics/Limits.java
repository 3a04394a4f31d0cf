package io.basin.core.dynamics;

import io.basin.api.Box;
import io.basin.api.Vector;
import io.basin.core.numerics.Boxes;
import io.basin.core.numerics.Indices;
import io.basin.core.numerics.Loops;
import io.basin.core.numerics.Points;
import io.basin.core.numerics.Sobol;
import io.basin.core.numerics.Thinning;
import io.basin.core.space.Scaling;
import io.basin.expression.Enclosure;
import io.basin.expression.Equations;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The user's limits, on the scaled states. One that depends on a range or a fitted parameter holds only where it does for all their values. */
public final class Limits {
    public static final Limits NONE =
            new Limits(List.of(), RangeGrid.NONE, ParameterProbes.NONE, List.of(), Scaling.identity(0));

    /** The edge of what is allowed is sought in this many cells for each state, and known by at most so many states. */
    private static final int CELLS_PER_STATE = 2048;

    private static final int EDGE_STATES = 256;
    private static final int NEWTON_STEPS = 6;

    /** Those states break a limit by this share of its typical size. */
    private static final double BARELY = 1e-6;

    private final List<String> texts;
    private final RangeGrid grid;
    private final ParameterProbes probes;
    private final List<Equations> excesses;
    private final Scaling scaling;
    private final double[] sizes;

    /** Takes, for each node of a grid and within it for each probe, by how much each limit is broken. */
    Limits(List<String> texts, RangeGrid grid, ParameterProbes probes, List<Equations> excesses, Scaling scaling) {
        this.texts = texts;
        this.grid = grid;
        this.probes = probes;
        this.excesses = excesses;
        this.scaling = scaling;
        int d = scaling.scale().size();
        this.sizes = texts.isEmpty()
                ? new double[0]
                : Arrays.stream(excesses.get(0)
                                .values(scaling.toUser(
                                                Sobol.in(new Box(Vector.of(d, k -> -0.5), Vector.of(d, k -> 0.5)), 64))
                                        .axes()))
                        .mapToDouble(row -> Arrays.stream(row)
                                .map(Math::abs)
                                .filter(size -> size > 0)
                                .average()
                                .orElse(1))
                        .toArray();
    }

    public boolean isEmpty() {
        return texts.isEmpty();
    }

    /** Returns a number free of units at each state of a block, which is negative where every limit holds. */
    public double[] excess(Points block) {
        double[] worst = new double[block.size()];
        Arrays.fill(worst, Double.NEGATIVE_INFINITY);
        for (double[] each : each(block)) {
            Arrays.setAll(worst, i -> Math.max(worst[i], each[i]));
        }
        return worst;
    }

    /** A limit that is not defined at a state is broken there. */
    private List<double[]> each(Points block) {
        List<double[][]> values = excesses.stream()
                .map(formulas -> formulas.values(scaling.toUser(block).axes()))
                .toList();
        return IntStream.range(0, texts.size())
                .mapToObj(limit -> IntStream.range(0, block.size())
                        .mapToDouble(i -> highest(j -> values.get(j)[limit][i]) / sizes[limit])
                        .map(excess -> Double.isNaN(excess) ? 1 : excess)
                        .toArray())
                .toList();
    }

    private double highest(IntToDoubleFunction excess) {
        int count = probes.parameters().size();
        return grid.highest(node ->
                excess.applyAsDouble(node * count) + probes.bound(probe -> excess.applyAsDouble(node * count + probe)));
    }

    public boolean holdAt(double[] state) {
        return isEmpty() || excess(Points.single(state))[0] < 0;
    }

    /** Returns the limits that a state breaks, as the user wrote them. */
    public List<String> brokenAt(double[] state) {
        List<double[]> each = each(Points.single(state));
        return IntStream.range(0, texts.size())
                .filter(limit -> each.get(limit)[0] >= 0)
                .mapToObj(texts::get)
                .toList();
    }

    /** Says whether interval arithmetic leaves room for a limit to be broken between two corners. Limits without a closed form are only sampled. */
    public boolean mayBreak(double[] lower, double[] upper) {
        if (!excesses.stream().allMatch(Equations::isClosedForm)) {
            return false;
        }
        List<Enclosure> bounds = enclose(lower, upper);
        return IntStream.range(0, texts.size())
                .anyMatch(limit ->
                        !(highest(j -> bounds.get(j).values().get(limit).high()) < 0));
    }

    private List<Enclosure> enclose(double[] lower, double[] upper) {
        return excesses.stream()
                .map(formulas -> formulas.enclose(
                        scaling.toUser(Vector.of(lower)).toArray(),
                        scaling.toUser(Vector.of(upper)).toArray()))
                .toList();
    }

    /** Returns states of a box that just break a limit. Halving the cells in doubt finds even a very small obstacle. */
    public Points edge(Box box) {
        int d = box.dimension();
        Deque<Box> cells = new ArrayDeque<>(isEmpty() ? List.of() : List.of(box));
        for (int halvings = 0;
                halvings < 8 * CELLS_PER_STATE * d && !cells.isEmpty() && cells.size() < CELLS_PER_STATE * d;
                halvings++) {
            halves(cells.remove(), box).filter(this::inDoubt).forEach(cells::add);
        }
        Points centres = Points.of(
                d,
                cells.stream().map(cell -> Scaling.of(cell).origin().toArray()).toList());
        List<double[]> edge = centres.select(Thinning.farthestFirst(centres, EDGE_STATES * d)).stream()
                .map(state -> ontoTheEdge(state, box))
                .filter(state -> !holdAt(state))
                .toList();
        return Points.of(d, edge);
    }

    private boolean inDoubt(Box cell) {
        double[] lower = cell.lower().toArray();
        double[] upper = cell.upper().toArray();
        return mayBreak(lower, upper)
                && enclose(lower, upper).stream()
                        .flatMap(bounds -> bounds.values().stream())
                        .allMatch(excess -> excess.low() < 0);
    }

    private static Stream<Box> halves(Box cell, Box box) {
        int d = box.dimension();
        int axis =
                Indices.order(Vector.of(d, k -> -cell.width(k) / box.width(k)).toArray())[0];
        double middle = cell.lower().get(axis) + cell.width(axis) / 2;
        return cell.width(axis) < BARELY * box.width(axis)
                ? Stream.of(cell)
                : Stream.of(
                        new Box(
                                cell.lower(),
                                Vector.of(
                                        d,
                                        k -> k == axis ? middle : cell.upper().get(k))),
                        new Box(
                                Vector.of(
                                        d,
                                        k -> k == axis ? middle : cell.lower().get(k)),
                                cell.upper()));
    }

    /** Newton's steps, with slopes from differences since the worst of several limits has no formula. */
    private double[] ontoTheEdge(double[] start, Box box) {
        int d = start.length;
        double[] state = start;
        for (int step = 0; step < NEWTON_STEPS; step++) {
            double[] at = state;
            double[] near = excess(Points.of(d + 1, d, (i, k) -> at[k] + (i == k ? BARELY * box.width(k) : 0)));
            double[] slope = Vector.of(d, k -> (near[k] - near[d]) / BARELY).toArray();
            double length = (BARELY - near[d]) / Loops.dot(slope, slope);
            if (Double.isFinite(length)) {
                state = Vector.of(d, k -> Boxes.clamp(box, k, at[k] + length * slope[k] * box.width(k)))
                        .toArray();
            }
        }
        return holdAt(state) ? start : state;
    }
}
