package io.basin.field.sample;

import io.basin.core.data.Recording;
import io.basin.core.text.Wording;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;

/** Tells the user which samples were left out, and when. */
public final class OutlierWarning {
    private static final int MOST_NAMED = 5;

    private OutlierWarning() {}

    public static Optional<String> of(Recording recording, Samples samples, BitSet outliers) {
        if (outliers.isEmpty()) {
            return Optional.empty();
        }
        String count = outliers.cardinality() + " of " + samples.size() + " samples";
        if (!samples.hasRuns()) {
            return Optional.of("Left out " + count + " as outliers: the samples around them contradict them.");
        }
        List<int[]> episodes = new ArrayList<>();
        for (int from = outliers.nextSetBit(0), to; from >= 0; from = outliers.nextSetBit(to)) {
            to = from + 1;
            while (outliers.get(to) && samples.runs()[to] == samples.runs()[from]) {
                to++;
            }
            episodes.add(new int[] {from, to - 1});
        }
        String times = episodes.stream()
                .sorted(Comparator.comparingInt(episode -> episode[0] - episode[1]))
                .limit(MOST_NAMED)
                .sorted(Comparator.comparingInt(episode -> episode[0]))
                .map(episode -> describe(recording, samples, episode[0], episode[1]))
                .collect(Collectors.joining("; "));
        String more = episodes.size() > MOST_NAMED ? "; and " + (episodes.size() - MOST_NAMED) + " shorter ones" : "";
        return Optional.of("Left out " + count + " that do not fit an autonomous system, as when a hand, an input or a"
                + " jump acts on it: " + times + more + ".");
    }

    private static String describe(Recording recording, Samples samples, int first, int last) {
        Recording.Stretch stretch = recording.stretches().stream()
                .filter(s -> s.run() == samples.runs()[first])
                .findFirst()
                .orElseThrow();
        double span = Math.max(
                1e-9,
                stretch.times().get(stretch.times().size() - 1)
                        - stretch.times().get(0));
        String start = Wording.number(samples.times()[first], span);
        return (first == last
                        ? "time " + start
                        : "times " + start + " to " + Wording.number(samples.times()[last], span))
                + " in " + stretch.label();
    }
}
