package io.basin.expression;

import java.util.Arrays;

/** An interval slope for each register and axis, and whether the register's formula depends on the axis at all. */
final class SlopeTable {
    private final int dimension;
    private final double[] low;
    private final double[] high;
    private final boolean[] depends;

    SlopeTable(int registers, int dimension) {
        this.dimension = dimension;
        low = new double[Math.multiplyExact(registers, dimension)];
        high = new double[low.length];
        depends = new boolean[low.length];
    }

    Interval get(int register, int axis) {
        int at = register * dimension + axis;
        return depends[at] ? new Interval(low[at], high[at]) : Interval.ZERO;
    }

    void clear(int register) {
        Arrays.fill(depends, register * dimension, (register + 1) * dimension, false);
    }

    void setUnit(int register, int axis) {
        set(register * dimension + axis, 1, 1);
    }

    /** Adds a partial derivative times an operand's slopes. */
    void add(int register, Interval partial, int operand) {
        for (int axis = 0; axis < dimension; axis++) {
            int from = operand * dimension + axis;
            if (depends[from]) {
                int to = register * dimension + axis;
                double least = Rounding.leastProduct(partial.low(), partial.high(), low[from], high[from]);
                double most = Rounding.greatestProduct(partial.low(), partial.high(), low[from], high[from]);
                if (depends[to]) {
                    set(to, Rounding.sumDown(low[to], least), Rounding.sumUp(high[to], most));
                } else {
                    set(to, least, most);
                }
            }
        }
    }

    void setHull(int register, int left, int right) {
        for (int axis = 0; axis < dimension; axis++) {
            if (depends[left * dimension + axis] || depends[right * dimension + axis]) {
                Interval hull = get(left, axis).hull(get(right, axis));
                set(register * dimension + axis, hull.low(), hull.high());
            }
        }
    }

    /** Sets the whole line along each axis that either operand depends on. */
    void setUnbounded(int register, int left, int right) {
        for (int axis = 0; axis < dimension; axis++) {
            if (depends[left * dimension + axis] || depends[right * dimension + axis]) {
                set(register * dimension + axis, Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);
            }
        }
    }

    boolean shareAnAxis(int left, int right) {
        for (int axis = 0; axis < dimension; axis++) {
            if (depends[left * dimension + axis] && depends[right * dimension + axis]) {
                return true;
            }
        }
        return false;
    }

    /** Returns how far a register's value can move when each state moves by at most its radius. */
    double reach(int register, double[] radii) {
        double sum = 0;
        for (int axis = 0; axis < dimension; axis++) {
            int at = register * dimension + axis;
            if (depends[at]) {
                sum = Rounding.sumUp(sum, -Rounding.productDown(Math.min(low[at], -high[at]), radii[axis]));
            }
        }
        return sum;
    }

    private void set(int at, double least, double most) {
        low[at] = least;
        high[at] = most;
        depends[at] = true;
    }
}
