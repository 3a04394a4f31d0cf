package io.basin.core.numerics;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;

/** The windows that a scan along one ordering tries: of 3, 4, 6, 9, … entries, each a quarter of itself past the last. */
public final class Windows {
    private static final int SHORTEST = 3;

    private Windows() {}

    /** Entries {@code from} to below {@code to}, and how far they stand out. */
    public record Window(int from, int to, double excess) {}

    /** How far a window stands out: positive if it does. */
    @FunctionalInterface
    public interface Excess {
        double of(int from, int to);
    }

    /** Returns the windows over this many entries that stand out, and overlap none that was taken for standing out more. */
    public static List<Window> standingOut(int count, Excess excess) {
        List<Window> found = new ArrayList<>();
        for (int size = SHORTEST; size <= count; size += size / 2) {
            int stride = Math.max(1, size / 4);
            for (int start = 0; start < count - size + stride; start += stride) {
                int from = Math.min(start, count - size);
                double by = excess.of(from, from + size);
                if (by > 0) {
                    found.add(new Window(from, from + size, by));
                }
            }
        }
        found.sort(Comparator.comparingDouble(Window::excess).reversed());
        BitSet taken = new BitSet();
        List<Window> apart = new ArrayList<>();
        for (Window window : found) {
            int next = taken.nextSetBit(window.from());
            if (next < 0 || next >= window.to()) {
                taken.set(window.from(), window.to());
                apart.add(window);
            }
        }
        return apart;
    }

    /** Returns about how many of the windows over this many entries count as independent tests. */
    public static double independent(int count) {
        return 2.0 * count;
    }

    /** Returns the sums of the first 0, 1, 2, … values. */
    public static double[] runningSums(double[] values) {
        double[] sums = new double[values.length + 1];
        for (int i = 0; i < values.length; i++) {
            sums[i + 1] = sums[i] + values[i];
        }
        return sums;
    }
}
