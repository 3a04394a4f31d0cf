package io.basin.diagnosis;

import io.basin.api.Vector;
import io.basin.core.claim.Cause;
import io.basin.core.data.Recording;
import io.basin.core.text.Wording;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** Notices a column that wraps like an angle, and was not named as one. */
final class Seams {
    /** At a seam a column jumps by this share of its whole range, with steps before and after it that are far smaller. */
    private static final double ACROSS = 0.75;

    private static final double STANDS_OUT = 4;

    private Seams() {}

    /** Returns a finding for each such column. */
    static List<Finding> in(Recording recording) {
        return recording.isMap()
                ? List.of()
                : IntStream.range(0, recording.columns().size())
                        .filter(k -> recording.columns().get(k).angle().isEmpty())
                        .mapToObj(k -> of(recording, k))
                        .flatMap(Optional::stream)
                        .toList();
    }

    private static Optional<Finding> of(Recording recording, int column) {
        if (recording.stretches().get(0).times().size() == 0) {
            return Optional.empty();
        }
        DoubleSummaryStatistics values = recording.stretches().stream()
                .flatMapToDouble(stretch -> stretch.states().column(column).stream())
                .summaryStatistics();
        double range = values.getMax() - values.getMin();
        for (Recording.Stretch stretch : recording.stretches()) {
            Vector x = stretch.states().column(column);
            for (int i = 2; i + 1 < x.size(); i++) {
                double jump = x.get(i) - x.get(i - 1);
                double before = x.get(i - 1) - x.get(i - 2);
                double after = x.get(i + 1) - x.get(i);
                // It runs into the seam and on from it, where a reset or a step may come at any time.
                if (Math.abs(jump) > Math.max(ACROSS * range, STANDS_OUT * Math.max(Math.abs(before), Math.abs(after)))
                        && before * jump < 0
                        && after * jump < 0) {
                    return Optional.of(describe(
                            recording.columns().get(column).name(), Math.abs(jump - (before + after) / 2), stretch, i));
                }
            }
        }
        return Optional.empty();
    }

    private static Finding describe(String name, double jump, Recording.Stretch stretch, int row) {
        String period =
                Math.abs(jump / (2 * Math.PI) - 1) < 0.05 ? "" : Math.abs(jump / 360 - 1) < 0.05 ? ":360" : ":PERIOD";
        return new Finding(
                Cause.WRAPPING_ANGLE,
                "column \"" + name + "\" jumps by " + Wording.number(jump) + " at time "
                        + Wording.number(stretch.times().get(row)) + " in " + stretch.label()
                        + ", as an angle does at its seam.",
                name + period);
    }
}
