package io.basin.diagnosis;

import io.basin.core.claim.Cause;
import io.basin.core.data.Recording;
import io.basin.core.numerics.Indices;
import io.basin.core.numerics.Points;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** What runs that go to and fro show of their damping. */
final class Swings {
    /** A swing that keeps this share of its size from one half of a run to the other is not seen to die down. */
    private static final double UNDIMINISHED = 0.93;

    /** A smaller swing than this share of the range, or than this many deviations of the noise, is not counted. */
    private static final double SLIGHT = 0.05;

    private static final double BEYOND_NOISE = 8;

    /** Orbits differ if their sizes do by this share. */
    private static final double DIFFERENT = 0.15;

    /** So many runs seldom come in falling order by chance. */
    private static final int LEAST_PIECES = 5;

    /** A transient is over once a quarter of the run changes the swing by this share of what the first half did. */
    private static final double SETTLED = 0.1;

    /** How far one state swings in each half of a run. */
    record Swing(double early, double late) {}

    private Swings() {}

    /** Returns the swings of the state that has the most, if each half of most runs holds a whole turn. */
    static List<Swing> of(Runs runs) {
        return IntStream.range(0, runs.dimension())
                .mapToObj(k -> runs.all().stream()
                        .flatMap(run -> of(run.axis(k)).stream())
                        .toList())
                .max(Comparator.comparingInt(List::size))
                .filter(swings -> 2 * swings.size() > runs.all().size())
                .orElse(List.of());
    }

    private static Optional<Swing> of(double[] x) {
        double[] early = Arrays.copyOf(x, x.length / 2);
        double[] late = Arrays.copyOfRange(x, x.length / 2, x.length);
        return size(late) > Math.max(SLIGHT, BEYOND_NOISE * Math.sqrt(Runs.noise(x))) && crossings(late) >= 2
                ? Optional.of(afterTransient(size(early), late))
                : Optional.empty();
    }

    /** A swing that changed in the first half, and then all but ceased to, is judged by its last two quarters. */
    private static Swing afterTransient(double early, double[] late) {
        double[] third = Arrays.copyOf(late, late.length / 2);
        double[] fourth = Arrays.copyOfRange(late, late.length / 2, late.length);
        boolean settled = crossings(third) >= 2
                && crossings(fourth) >= 2
                && early > size(late)
                && Math.abs(size(third) - size(fourth)) < SETTLED * (early - size(late));
        return settled ? new Swing(size(third), size(fourth)) : new Swing(early, size(late));
    }

    private static double size(double[] x) {
        return Indices.quantile(x, 0.98) - Indices.quantile(x, 0.02);
    }

    /** Counts how often values go from their top quarter to their bottom one, or back. */
    private static int crossings(double[] x) {
        double size = size(x);
        double middle = Indices.quantile(x, 0.02) + size / 2;
        double[] sides = Arrays.stream(x)
                .filter(value -> Math.abs(value - middle) > size / 4)
                .map(value -> Math.signum(value - middle))
                .toArray();
        return Indices.where(sides.length, i -> i > 0 && sides[i] != sides[i - 1]).length;
    }

    /** Says whether the runs are pieces of one decay: they lose size on the whole, and in nine of ten pairs the later swings less. */
    static boolean dwindle(List<Swing> swings) {
        int n = swings.size();
        long falling = IntStream.range(0, n)
                .mapToLong(i -> swings.subList(i + 1, n).stream()
                        .filter(later -> later.late() < swings.get(i).late())
                        .count())
                .sum();
        double[] losses = swings.stream()
                .mapToDouble(swing -> swing.early() - swing.late())
                .toArray();
        return n > LEAST_PIECES
                && Runs.mean(losses) > 2 * Math.sqrt(Runs.variance(losses) / n)
                && 20 * falling >= 9L * n * (n - 1)
                && swings.get(n - 1).late() < UNDIMINISHED * swings.get(0).late();
    }

    /** Says whether most swings end as they began. */
    static boolean keepTheirSize(List<Swing> swings) {
        return 5
                        * swings.stream()
                                .filter(s -> s.late() > UNDIMINISHED * s.early() && s.early() > UNDIMINISHED * s.late())
                                .count()
                > 4L * swings.size();
    }

    /** Says whether the swings end on one orbit, which some of them did not have to shrink to. */
    static boolean endAlike(List<Swing> swings) {
        double[] late = swings.stream().mapToDouble(Swing::late).toArray();
        return swings.stream().anyMatch(swing -> swing.late() > UNDIMINISHED * swing.early())
                && Indices.quantile(late, 0.1) > (1 - DIFFERENT) * Indices.quantile(late, 0.9);
    }

    /** Says whether some state goes to and fro. */
    static boolean winds(Points run) {
        return Arrays.stream(run.axes())
                .anyMatch(x -> size(x) > BEYOND_NOISE * Math.sqrt(Runs.noise(x)) && crossings(x) >= 3);
    }

    /** A flow of one state cannot turn back. */
    static Optional<Finding> ofOneState(Runs runs) {
        Recording recording = runs.recording();
        return recording.arguments().size() == 1
                        && !recording.isMap()
                        && 2 * runs.all().stream().filter(Swings::winds).count()
                                > runs.all().size()
                ? Optional.of(
                        new Finding(
                                Cause.MISSING_STATE,
                                "column \"" + runs.name(0)
                                        + "\" swings to and fro, so the same states recur with different derivatives, and it is not the whole state."))
                : Optional.empty();
    }
}
