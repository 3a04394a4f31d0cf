package io.basin.core.dynamics;

import io.basin.api.InvalidInputException;
import io.basin.api.Range;
import io.basin.api.Vector;
import io.basin.core.numerics.Indices;
import io.basin.core.text.Wording;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * The values at which some ranges are tried: evenly spaced along each, ends included, and in every combination. Its
 * nodes are numbered with the first range running fastest. Without ranges it has one node.
 */
public record RangeGrid(List<Axis> axes) {
    public static final RangeGrid NONE = new RangeGrid(List.of());

    /** The check costs as much again for each node. */
    public static final int MOST_NODES = 128;

    /** Between nodes a smooth quantity passes its chord by an eighth of its second difference. Twice that is allowed. */
    private static final double BULGE = 0.25;

    /** One with a kink passes it by up to this share. */
    private static final double KINK = 0.5;

    /**
     * One range.
     *
     * @param values how many are tried. Two are enough where the field is affine in it
     * @param kinked whether the field may have a kink between them
     */
    public record Axis(String name, Range range, int values, boolean kinked) {
        public Axis(String name, Range range, int values) {
            this(name, range, values, false);
        }

        public Axis {
            if (values < 2 || values > MOST_NODES) {
                throw new IllegalArgumentException(
                        "The range of " + name + " cannot be tried at " + values + " values.");
            }
        }

        public double value(int slot) {
            return slot == values - 1 ? range.high() : range.low() + (range.high() - range.low()) * slot / (values - 1);
        }

        /** Returns what is added to a quantity at a slot for its passing the chords on either side, given it at the slots. */
        public double allowance(int slot, IntToDoubleFunction quantity) {
            int middle = Math.max(1, Math.min(values - 2, slot));
            return values < 3
                    ? 0
                    : (kinked ? KINK : BULGE)
                            * Math.max(
                                    0,
                                    2 * quantity.applyAsDouble(middle)
                                            - quantity.applyAsDouble(middle - 1)
                                            - quantity.applyAsDouble(middle + 1));
        }

        public double middle() {
            return range.low() / 2 + range.high() / 2;
        }
    }

    public RangeGrid {
        axes = List.copyOf(axes);
        if (axes.stream().mapToDouble(Axis::values).reduce(1, (a, b) -> a * b) > MOST_NODES) {
            throw new InvalidInputException(
                    "The ranges would have to be tried in more than " + MOST_NODES
                            + " combinations: each needs 2 values if the field is affine in it, and more if not. Give fewer ranges, or narrower ones.");
        }
    }

    public int size() {
        return stride(axes.size());
    }

    private int stride(int axis) {
        int stride = 1;
        for (int k = 0; k < axis; k++) {
            stride *= axes.get(k).values();
        }
        return stride;
    }

    private int slot(int node, int axis) {
        return node / stride(axis) % axes.get(axis).values();
    }

    public List<String> names() {
        return axes.stream().map(Axis::name).toList();
    }

    public Vector at(int node) {
        return Vector.of(axes.size(), k -> axes.get(k).value(slot(node, k)));
    }

    public Vector middle() {
        return Vector.of(axes.size(), k -> axes.get(k).middle());
    }

    /** Returns the nodes at which every range is at an end; or none, if there is no range. */
    public int[] corners() {
        return Indices.where(
                axes.isEmpty() ? 0 : size(),
                node -> IntStream.range(0, axes.size())
                        .allMatch(k -> slot(node, k) % (axes.get(k).values() - 1) == 0));
    }

    /** Names a node for a message, as {@code w = 1}. */
    public String describe(int node) {
        return IntStream.range(0, axes.size())
                .mapToObj(k -> axes.get(k).name() + " = " + Wording.number(at(node).get(k)))
                .collect(Collectors.joining(" and "));
    }

    /** Returns the most that a quantity may be within the ranges, given its value at each node. It is NaN if one is. */
    public double highest(IntToDoubleFunction quantity) {
        if (axes.isEmpty()) {
            return quantity.applyAsDouble(0);
        }
        double[] values = new double[size()];
        Arrays.setAll(values, quantity);
        double highest = Double.NEGATIVE_INFINITY;
        for (int node = 0; node < values.length; node++) {
            double bound = values[node];
            for (int k = 0; k < axes.size(); k++) {
                int slot = slot(node, k);
                int stride = stride(k);
                int first = node - slot * stride;
                bound += axes.get(k).allowance(slot, other -> values[first + other * stride]);
            }

            highest = Math.max(highest, bound);
        }
        return highest;
    }
}
