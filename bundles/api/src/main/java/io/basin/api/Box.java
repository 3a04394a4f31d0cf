package io.basin.api;

import java.util.stream.IntStream;

/** A closed box with sides along the axes, and a positive width along each. */
public record Box(Vector lower, Vector upper) {
    /** Refuses bounds that are not finite, or not in order. */
    public Box {
        if (lower.size() != upper.size()) {
            throw new InvalidInputException("A box has " + lower.size() + " lower bounds and " + upper.size()
                    + " upper ones. Give one of each for every state.");
        }
        for (int k = 0; k < lower.size(); k++) {
            double width = upper.get(k) - lower.get(k);
            if (!(width > 0 && Double.isFinite(width))) {
                throw new InvalidInputException("Side " + (k + 1) + " of a box runs from " + lower.get(k) + " to "
                        + upper.get(k) + ". Give finite bounds, the lower one first.");
            }
        }
    }

    /** Returns the number of sides. */
    public int dimension() {
        return lower.size();
    }

    /** Returns the length of a side. */
    public double width(int axis) {
        return upper.get(axis) - lower.get(axis);
    }

    /** Returns the product of the widths. */
    public double volume() {
        return IntStream.range(0, dimension()).mapToDouble(this::width).reduce(1, (a, b) -> a * b);
    }

    /** Says whether a point is in it or on a wall. One with a NaN is not. */
    public boolean contains(double... point) {
        for (int k = 0; k < dimension(); k++) {
            if (!(point[k] >= lower.get(k) && point[k] <= upper.get(k))) {
                return false;
            }
        }
        return true;
    }
}
