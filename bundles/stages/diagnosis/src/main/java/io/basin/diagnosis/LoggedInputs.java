package io.basin.diagnosis;

import io.basin.api.Matrix;
import io.basin.api.spi.Work;
import io.basin.core.claim.Cause;
import io.basin.core.data.Recording;
import io.basin.core.numerics.Loops;
import io.basin.core.numerics.Points;
import io.basin.core.text.Wording;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;

/**
 * Finds a column that drives the states: it foretells them beyond what their own past does, and they do not foretell it.
 * No derivative is needed. Rows are averaged over ever longer blocks, since within one row an input moves less than the noise.
 */
final class LoggedInputs {
    /** The blocks that one is foretold from. */
    private static final int LAGS = 3;

    private static final int MOST_BLOCKS = 2000;
    private static final int BLOCKS_PER_TERM = 5;
    private static final int MOST_STATES = 12;

    /** An input explains this share of what the past leaves of a state. */
    private static final double EXPLAINS = 0.4;

    /** Its past explains this many times the share of a state that the states' past explains of it. */
    private static final double ONE_WAY = 3;

    /** The states leave this share of an input unexplained. */
    private static final double FREE = 0.02;

    /** What the past leaves of a state is rounding if it is below this share of its sum of squares. */
    private static final double ROUNDING = 1e-12;

    private final Recording recording;
    private final int length;

    /** Where each series of blocks begins. */
    private final List<Start> starts;

    private record Start(Recording.Stretch stretch, int row) {}

    private record Drive(int column, int state, double explained) {}

    private LoggedInputs(Recording recording, int length) {
        this.recording = recording;
        this.length = length;
        int stride = Math.max(
                length,
                recording.stretches().stream()
                                .mapToInt(stretch -> stretch.states().rows())
                                .sum()
                        / MOST_BLOCKS);
        this.starts = recording.stretches().stream()
                .flatMap(stretch -> IntStream.iterate(
                                0,
                                row -> row + (LAGS + 1) * length
                                        <= stretch.states().rows(),
                                row -> row + stride)
                        .mapToObj(row -> new Start(stretch, row)))
                .toList();
    }

    static Optional<Finding> in(Recording recording, Work work) {
        if (recording.others().isEmpty() || recording.columns().size() > MOST_STATES) {
            return Optional.empty();
        }
        int terms = 1
                + (LAGS + 2) * (recording.columns().size() + recording.inputs().size() + 1);
        return IntStream.iterate(1, length -> 2 * length)
                .mapToObj(length -> new LoggedInputs(recording, length))
                .takeWhile(blocks -> blocks.starts.size() >= BLOCKS_PER_TERM * terms)
                .flatMap(blocks -> blocks.drives(work).stream())
                .max(Comparator.comparingDouble(Drive::explained))
                .map(drive -> describe(recording, drive));
    }

    private static Finding describe(Recording recording, Drive drive) {
        DoubleSummaryStatistics values = recording.stretches().stream()
                .flatMapToDouble(stretch -> IntStream.range(0, stretch.states().rows())
                        .mapToDouble(i -> stretch.others().at(i, drive.column())))
                .filter(Double::isFinite)
                .summaryStatistics();
        String name = recording.others().get(drive.column());
        return new Finding(
                Cause.LOGGED_INPUT,
                "column \"" + name + "\" changes, between " + Wording.number(values.getMin()) + " and "
                        + Wording.number(values.getMax()) + ", and drives \""
                        + recording.columns().get(drive.state()).name() + "\", so the system is not autonomous.",
                name);
    }

    /** Returns the means of a column over each block of each series, about their mean: the past first, and then the present. */
    private List<double[]> blocks(Function<Recording.Stretch, Matrix.Entries> part, int column) {
        return IntStream.rangeClosed(0, LAGS)
                .mapToObj(block -> {
                    double[] means = starts.stream()
                            .mapToDouble(start -> {
                                Matrix.Entries values = part.apply(start.stretch());
                                int first = start.row() + block * length;
                                return IntStream.range(first, first + length)
                                                .mapToDouble(row -> values.at(row, column))
                                                .sum()
                                        / length;
                            })
                            .toArray();
                    double mean = Runs.mean(means);
                    return Arrays.stream(means).map(x -> x - mean).toArray();
                })
                .toList();
    }

    private List<Drive> drives(Work work) {
        List<List<double[]>> states = IntStream.range(0, recording.columns().size())
                .mapToObj(k -> blocks(stretch -> stretch.states()::get, k))
                .toList();
        List<double[]> known =
                new ArrayList<>(List.of(Points.filled(1, starts.size(), 1).axis(0)));
        for (List<double[]> state : states) {
            known.addAll(state.subList(0, LAGS));
            IntStream.rangeClosed(2, 3)
                    .forEach(power -> known.add(Arrays.stream(state.get(LAGS - 1))
                            .map(x -> Math.pow(x, power))
                            .toArray()));
        }
        IntStream.range(0, recording.inputs().size())
                .forEach(k -> known.addAll(blocks(stretch -> stretch.inputs()::get, k)));
        Span past = Span.of(known);
        List<Drive> drives = new ArrayList<>();
        for (int column = 0; column < recording.others().size(); column++) {
            work.checkpoint();
            List<double[]> other = blocks(Recording.Stretch::others, column);
            double[] present = other.get(LAGS);
            if (!(Loops.norm(present) > 0)) {
                continue;
            }
            Span withPast = past.and(other.subList(0, LAGS));
            Span withAll = withPast.and(List.of(present));
            double back = gain(Span.of(known.subList(0, 1)).and(other.subList(0, LAGS)), withPast, present);
            for (int k = 0; k < states.size(); k++) {
                double[] state = states.get(k).get(LAGS);
                double explained = gain(past, withAll, state);
                if (explained > EXPLAINS
                        && gain(past, withPast, state) > Math.max(EXPLAINS / 2, ONE_WAY * back)
                        && isFree(past, other.get(LAGS - 1))) {
                    drives.add(new Drive(column, k, explained));
                }
            }
        }
        return drives;
    }

    /** A second sensor or a computed column foretells the states too, but they give it. */
    private static boolean isFree(Span past, double[] column) {
        return past.unexplained(column) > FREE * Loops.dot(column, column);
    }

    /** Returns the share of what one span leaves of some values that a wider one explains, beyond what chance would. */
    private double gain(Span narrow, Span wide, double[] values) {
        double before = narrow.unexplained(values);
        return before <= ROUNDING * Loops.dot(values, values)
                ? 0
                : 1
                        - wide.unexplained(values)
                                / (starts.size() - wide.size())
                                / (before / (starts.size() - narrow.size()));
    }
}
