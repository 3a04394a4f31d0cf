package io.basin.files.figure;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.List;

/** An axis, whose lower end is below its upper one. */
public record Axis(String label, double lower, double upper) {
    /** The room that is left beyond the values, as a share of their range. */
    private static final double ROOM = 0.05;

    /** Values beyond this are left off an axis, whose length would overflow. */
    private static final double LARGEST = 1e300;

    /** An axis this many of its lengths from 0 has ticks of six digits or more. */
    private static final double FAR = 1e4;

    /** Returns an axis with room for every finite value, however few or alike they are. */
    public static Axis around(String label, double[]... values) {
        double lowest = Double.POSITIVE_INFINITY;
        double highest = Double.NEGATIVE_INFINITY;
        for (double[] some : values) {
            for (double value : some) {
                if (Math.abs(value) <= LARGEST) {
                    lowest = Math.min(lowest, value);
                    highest = Math.max(highest, value);
                }
            }
        }
        if (lowest > highest) {
            return new Axis(label, 0, 1);
        }
        double range = highest > lowest ? highest - lowest : Math.abs(lowest);
        double room = ROOM * (range > 1 / LARGEST ? range : 1);
        return new Axis(label, lowest - room, highest + room);
    }

    /**
     * Returns the axis as its ticks show it. One that is short beside its distance from 0 would have ticks too long to
     * fit, so a round number is taken off, and its label says so.
     */
    Axis shown() {
        double middle = lower + (upper - lower) / 2;
        if (Math.abs(middle) < FAR * (upper - lower)) {
            return this;
        }
        int decimals = -2 - (int) Math.floor(Math.log10(upper - lower));
        BigDecimal offset = new BigDecimal(middle).setScale(decimals, RoundingMode.HALF_EVEN);
        return new Axis(
                label + (middle > 0 ? " − " : " + ") + offset.abs().toPlainString(),
                lower - offset.doubleValue(),
                upper - offset.doubleValue());
    }

    /** Returns how far along the axis a value lies, from 0 to 1. */
    double share(double value) {
        return (value - lower) / (upper - lower);
    }

    /** Returns about this many round values: the multiples of 1, 2 or 5 times a power of ten. */
    List<BigDecimal> ticks(int count) {
        double rough = (upper - lower) / count;
        int exponent = (int) Math.floor(Math.log10(rough));
        double digit = rough / Math.pow(10, exponent);
        BigDecimal step = BigDecimal.valueOf(digit < 1.5 ? 1 : digit < 3.2 ? 2 : digit < 7 ? 5 : 10)
                .scaleByPowerOfTen(exponent)
                .stripTrailingZeros();
        List<BigDecimal> ticks = new ArrayList<>();
        for (BigDecimal tick = new BigDecimal(lower)
                        .divide(step, 0, RoundingMode.CEILING)
                        .multiply(step);
                tick.compareTo(new BigDecimal(upper)) <= 0;
                tick = tick.add(step)) {
            ticks.add(tick);
        }
        return ticks;
    }
}
