package io.basin.region;

import io.basin.core.claim.Cause;
import io.basin.core.claim.Refusal;
import io.basin.core.levels.LevelRange;
import io.basin.core.levels.LevelSets;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** What the runs say of a band together. Many that contradict it show that the columns are not one autonomous system. */
final class RunVerdict {

    /** Contradictions in this many runs are no accident, and none of a place, which the fit would have shown. */
    private static final int MANY_RUNS = 3;

    /** Disturbances are the system's own doing if they raise V in that many runs, and in this share of them. */
    private static final double DISTURBED_SHARE = 0.1;

    private final List<Replay> replays;
    private final Predicate<Objection> counts;
    private final Optional<String> change;

    RunVerdict(LevelSets sets, LevelRange band) {
        this.replays = Replay.all(sets, band);
        this.counts = objection -> !objection.closeToRest(sets.ranks, band);
        this.change = sets.problem.data.measurements().change();
    }

    List<Replay> replays() {
        return replays;
    }

    Optional<Refusal> refusal() {
        int[] entered = runs(Replay::entered);
        int[] contradicting = runs(replay -> contradictions(replay).findAny().isPresent());
        if (runs(replay -> replay.objections().stream().anyMatch(counts)).length < MANY_RUNS
                && contradicting.length < Math.max(MANY_RUNS, DISTURBED_SHARE * entered.length)) {
            return Optional.empty();
        }
        Objection first =
                replays.stream().flatMap(this::contradictions).findFirst().orElseThrow();
        boolean late = contradicting[0] >= entered[entered.length / 2];
        String which = contradicting.length + " of the " + entered.length
                + " runs that enter the region of the fitted field contradict it";
        Optional<String> changed = change.filter(any -> late);
        return Optional.of(first.refusal(
                changed.isPresent() ? Cause.CHANGED : Cause.DISTURBED,
                changed.map(clause -> Refusals.changed(clause) + " The last runs show it: " + which + ".")
                        .orElse(which + ": " + first.clause() + "."),
                true));
    }

    private Stream<Objection> contradictions(Replay replay) {
        return Stream.concat(replay.objections().stream(), replay.excused().stream())
                .filter(counts);
    }

    private int[] runs(Predicate<Replay> test) {
        return replays.stream()
                .filter(test)
                .mapToInt(Replay::run)
                .distinct()
                .sorted()
                .toArray();
    }
}
