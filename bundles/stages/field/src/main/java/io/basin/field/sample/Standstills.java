package io.basin.field.sample;

import io.basin.api.Matrix;
import io.basin.api.Range;
import io.basin.api.Vector;
import io.basin.core.data.Recording;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Shortens the standstills of a log that consists mostly of them. The noise and the test for a velocity
 * column go by typical rows, so those must be rows that move.
 */
public final class Standstills {
    private static final int MOST_BLOCKS = 512;
    private static final int LEAST_BLOCK = 16;

    /** A standstill lasts at least this share of its stretch, which a turning point does not. */
    private static final double LONG = 0.05;

    /** A column that moves by less than this share of its range, or than its noise, stands still. */
    private static final double STILL = 1e-3;

    /** Rows stand still while their root mean square distance from one place is within this multiple of the noise. */
    private static final double QUIET = 2;

    /** Motion that is sampled a few times a period looks like noise, but noise is below this share of the range. */
    private static final double LOUDEST = 0.02;

    private final Recording.Stretch stretch;
    private final double[] ranges;
    private final int block;

    private record Span(int from, int to) {
        int rows() {
            return to - from;
        }
    }

    private Standstills(Recording.Stretch stretch, double[] ranges) {
        this.stretch = stretch;
        this.ranges = ranges;
        this.block = Math.max(LEAST_BLOCK, stretch.times().size() / MOST_BLOCKS);
    }

    /** Returns the recording with no stretch that stands still for longer than it moves. */
    public static Recording shortened(Recording recording) {
        double[] ranges = IntStream.range(0, recording.columns().size())
                .mapToObj(k -> recording.stretches().stream()
                        .flatMapToDouble(stretch -> stretch.states().column(k).stream())
                        .summaryStatistics())
                .mapToDouble(values -> values.getMax() - values.getMin())
                .toArray();
        return recording.with(recording.stretches().stream()
                .flatMap(stretch -> new Standstills(stretch, ranges).parts().stream())
                .toList());
    }

    /** Returns, by run, the times between which it stands still after the last of its rows that are kept. */
    public static Map<Integer, Range> atTheEnd(Recording recording, Recording shortened) {
        Map<Integer, Double> whole = ends(recording);
        Map<Integer, Range> stills = new HashMap<>();
        ends(shortened).forEach((run, kept) -> {
            if (kept < whole.getOrDefault(run, kept)) {
                stills.put(run, new Range(kept, whole.getOrDefault(run, kept)));
            }
        });
        return stills;
    }

    private static Map<Integer, Double> ends(Recording recording) {
        return recording.stretches().stream()
                .collect(Collectors.toMap(
                        Recording.Stretch::run,
                        rows -> rows.times().get(rows.times().size() - 1),
                        Math::max));
    }

    private List<Recording.Stretch> parts() {
        int rows = stretch.times().size();
        List<Span> standstills = find();
        int moving = rows - standstills.stream().mapToInt(Span::rows).sum();
        if (2 * moving >= rows) {
            return List.of(stretch);
        }
        int kept = Math.max(block, moving / standstills.size());
        List<Recording.Stretch> parts = new ArrayList<>();
        int from = 0;
        for (Span standstill : standstills) {
            if (standstill.rows() > kept) {
                if (from < standstill.from() + kept) {
                    parts.add(stretch.part(from, standstill.from() + kept));
                }
                // Whatever ends a standstill acts from outside, somewhere in the next block.
                from = Math.min(rows, standstill.to() + block);
            }
        }
        if (from < rows) {
            parts.add(stretch.part(from, rows));
        }
        return parts;
    }

    private List<Span> find() {
        int rows = stretch.times().size();
        List<Span> found = new ArrayList<>();
        for (int from = 0; from + block <= rows; ) {
            int first = from;
            Vector place = Vector.of(
                    ranges.length,
                    k -> IntStream.range(first, first + block)
                            .mapToDouble(i -> stretch.states().get(i, k))
                            .average()
                            .orElseThrow());
            int to = from;
            while (to + block <= rows && staysAt(place, to)) {
                to += block;
            }
            if (to - from >= Math.max(LONG * rows, 2 * block)) {
                found.add(new Span(from, to + block > rows ? rows : to));
            }
            from = Math.max(to, from + block);
        }
        return found;
    }

    /** The noise is told from second differences, whose variance is six times its own. */
    private boolean staysAt(Vector place, int from) {
        Matrix x = stretch.states();
        for (int k = 0; k < ranges.length; k++) {
            double away = 0;
            double noise = 0;
            for (int i = from + 1; i < from + block - 1; i++) {
                double offset = x.get(i, k) - place.get(k);
                double bend = x.get(i - 1, k) - 2 * x.get(i, k) + x.get(i + 1, k);
                away += offset * offset;
                noise += bend * bend / 6;
            }
            double allowed = Math.max(QUIET * Math.sqrt(noise / block), STILL * ranges[k]);
            if (Math.sqrt(away / block) > Math.min(allowed, LOUDEST * ranges[k])) {
                return false;
            }
        }
        return true;
    }
}
