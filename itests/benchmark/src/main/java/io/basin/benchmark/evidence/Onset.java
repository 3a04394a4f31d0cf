package io.basin.benchmark.evidence;

import java.util.Locale;
import java.util.Random;

/**
 * How a feature sets in during a recording. It is whole at the end.
 *
 * @param start the share of the recording before it begins
 * @param abrupt whether it is whole at once, or grows evenly
 * @param byRun whether it changes only between runs, each with a clock of its own, or with one clock for all
 */
record Onset(double start, boolean abrupt, boolean byRun) {
    static final Onset ALWAYS = new Onset(0, true, true);

    static Onset draw(Random random) {
        boolean abrupt = random.nextBoolean();
        return new Onset(abrupt ? random.nextDouble(0.6, 0.97) : random.nextDouble(0.9), abrupt, random.nextBoolean());
    }

    boolean drifts() {
        return !equals(ALWAYS);
    }

    /** Returns how much of the feature is there after this share of the recording. */
    double share(double progress) {
        if (progress < start) {
            return 0;
        }
        return abrupt ? 1 : Math.min(1, (progress - start) / (1 - start));
    }

    String describe() {
        return String.format(
                Locale.ROOT, "%s %s from %.2f", abrupt ? "abrupt" : "gradual", byRun ? "by run" : "in time", start);
    }
}
