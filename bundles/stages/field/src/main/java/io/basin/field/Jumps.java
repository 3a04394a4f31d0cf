package io.basin.field;

import io.basin.api.Matrix;
import io.basin.core.claim.Cause;
import io.basin.core.claim.NoRegionException;
import io.basin.core.data.Recording;
import io.basin.core.text.Wording;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Finds the instants at which a state has two values, which is how a simulator logs a jump. */
final class Jumps {
    /** A jump is this many times larger than the steps around it, which noise at a repeated stamp is not. */
    private static final double STANDS_OUT = 8;

    private static final int STEPS_AROUND = 3;

    /** More jumps than this in a run are taken to be the system's own, and not a disturbance. */
    private static final int MOST_IN_A_RUN = 3;

    private static final int MOST_NAMED = 4;

    private record Jump(Recording.Stretch before, String column) {
        String when() {
            return Wording.number(before.times().get(before.times().size() - 1));
        }
    }

    private Jumps() {}

    /**
     * Returns a warning that names the jumps, if there are any. Nothing is fitted across them.
     *
     * @throws NoRegionException if they keep happening
     */
    static Optional<String> warning(Recording recording) {
        List<Jump> jumps = find(recording);
        for (int i = MOST_IN_A_RUN; i < jumps.size(); i++) {
            int run = jumps.get(i).before().run();
            if (jumps.get(i - MOST_IN_A_RUN).before().run() == run) {
                throw new NoRegionException(
                        Cause.JUMPS,
                        "the states jump, so the system is not smooth: "
                                + describe(jumps.stream()
                                        .filter(j -> j.before().run() == run)
                                        .toList())
                                + ".");
            }
        }
        return jumps.isEmpty()
                ? Optional.empty()
                : Optional.of("The states jump: " + describe(jumps)
                        + ". That was taken to be a disturbance. If the system does it by itself, no claim holds.");
    }

    private static List<Jump> find(Recording recording) {
        List<Jump> jumps = new ArrayList<>();
        for (int s = 1; s < recording.stretches().size(); s++) {
            Recording.Stretch before = recording.stretches().get(s - 1);
            Recording.Stretch after = recording.stretches().get(s);
            int rows = before.times().size();
            if (rows > 0
                    && before.run() == after.run()
                    && before.times().get(rows - 1) == after.times().get(0)) {
                IntStream.range(0, recording.columns().size())
                        .filter(k -> jumps(before.states(), after.states(), k))
                        .findFirst()
                        .ifPresent(k -> jumps.add(
                                new Jump(before, recording.columns().get(k).name())));
            }
        }
        return jumps;
    }

    private static boolean jumps(Matrix before, Matrix after, int column) {
        int last = before.rows() - 1;
        double usual = Math.max(
                largestStep(before, column, last - STEPS_AROUND, last), largestStep(after, column, 0, STEPS_AROUND));
        return last + after.rows() > STEPS_AROUND
                && Math.abs(after.get(0, column) - before.get(last, column)) > STANDS_OUT * usual;
    }

    private static double largestStep(Matrix states, int column, int first, int last) {
        return IntStream.range(Math.max(0, first), Math.min(states.rows() - 1, last))
                .mapToDouble(i -> Math.abs(states.get(i + 1, column) - states.get(i, column)))
                .reduce(0, Math::max);
    }

    private static String describe(List<Jump> jumps) {
        return jumps.stream()
                        .limit(MOST_NAMED)
                        .map(j -> "\"" + j.column() + "\" at time " + j.when() + " in "
                                + j.before().label())
                        .collect(Collectors.joining("; "))
                + (jumps.size() > MOST_NAMED ? "; and " + (jumps.size() - MOST_NAMED) + " more times" : "");
    }
}
