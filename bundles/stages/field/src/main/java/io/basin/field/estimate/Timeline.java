package io.basin.field.estimate;

import io.basin.api.Matrix;
import io.basin.api.spi.Work;
import io.basin.core.claim.Cause;
import io.basin.core.claim.NoRegionException;
import io.basin.core.data.Recording;
import io.basin.core.dynamics.InputSignal;
import io.basin.core.numerics.Indices;
import io.basin.core.numerics.Points;
import io.basin.field.sample.Origins;
import io.basin.field.sample.RowIndex;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The instants at which a log's state is estimated, in pieces that each have a start of their own. Everything is in the
 * user's units. An instant reads the mean of some rows, or nothing if it only keeps the time steps short.
 */
public final class Timeline {
    /** Longer stretches are cut, so that all cores have work. A new start costs a few of these instants. */
    private static final int LONGEST_PIECE = 1500;

    /** Some readings of a stretch, by the first row of each. */
    @SuppressWarnings("ArrayRecordComponent") // It is never compared.
    private record Piece(int stretch, int[] rows) {}

    private final Recording recording;
    private final List<Sensor> sensors;
    private final List<Piece> pieces;
    private final int averaged;
    private final double longestStep;

    /** The first instant of each piece, and last the number of instants. */
    private final int[] starts;

    private final double[] times;
    private final double[] steps;
    private final int[] counts;
    private final int[] rows;
    private final Points readings;
    private final Points roundings;

    /**
     * Lays out a log.
     *
     * @param averaged the number of rows that an instant reads
     * @param longestStep the most time from one instant to the next
     */
    static Timeline of(Recording recording, List<Sensor> sensors, int averaged, double longestStep) {
        List<Piece> pieces = new ArrayList<>();
        for (int s = 0; s < recording.stretches().size(); s++) {
            Matrix x = recording.stretches().get(s).states();
            int[] read = IntStream.range(0, x.rows() / averaged)
                    .map(block -> block * averaged)
                    .filter(row ->
                            IntStream.range(0, x.columns()).anyMatch(c -> reads(sensors.get(c), x, c, row, averaged)))
                    .toArray();
            int parts = (read.length + LONGEST_PIECE - 1) / LONGEST_PIECE;
            for (long part = 0; part < parts && read.length >= shortestPiece(recording); part++) {
                pieces.add(new Piece(s, Arrays.copyOfRange(read, (int) (part * read.length / parts), (int)
                        ((part + 1) * read.length / parts))));
            }
        }
        if (pieces.isEmpty()) {
            throw tooShort(recording);
        }
        return new Timeline(recording, sensors, pieces, averaged, longestStep);
    }

    private static boolean reads(Sensor sensor, Matrix x, int column, int first, int rows) {
        return IntStream.range(first, first + rows).allMatch(row -> sensor.reads(x, column, row));
    }

    /** A start uses up as many readings as a column has states. */
    static int shortestPiece(Recording recording) {
        return 1 + Collections.max(recording.orders());
    }

    static NoRegionException tooShort(Recording recording) {
        return new NoRegionException(
                Cause.TOO_FEW_DATA,
                "no run has " + shortestPiece(recording)
                        + " readings in a row, which are the fewest that show how the states move.");
    }

    private Timeline(Recording recording, List<Sensor> sensors, List<Piece> pieces, int averaged, double longestStep) {
        this.recording = recording;
        this.sensors = sensors;
        this.pieces = pieces;
        this.averaged = averaged;
        this.longestStep = longestStep;
        int columns = recording.columns().size();
        List<double[]> instants = new ArrayList<>();
        IntStream.Builder firstRows = IntStream.builder();
        starts = new int[pieces.size() + 1];
        for (int p = 0; p < pieces.size(); p++) {
            int last = -1;
            for (int row : pieces.get(p).rows()) {
                double[] mean = mean(stretch(p), row);
                double before = last < 0 ? mean[columns] : instants.get(instants.size() - 1)[columns];
                int parts = (int) Math.ceil((mean[columns] - before) / longestStep);
                for (int part = 1; part < parts; part++) {
                    double[] between = new double[columns + 1];
                    Arrays.fill(between, Double.NaN);
                    between[columns] = before + (mean[columns] - before) * part / parts;
                    instants.add(between);
                    firstRows.add(last);
                }
                instants.add(mean);
                firstRows.add(row);
                last = row;
            }
            starts[p + 1] = instants.size();
        }
        Points all = Points.of(columns + 1, instants);
        readings = all.firstAxes(columns);
        times = all.axis(columns);
        rows = firstRows.build().toArray();
        counts = IntStream.range(0, times.length)
                .map(i -> IntStream.range(0, columns).anyMatch(c -> reads(i, c)) ? averaged : 0)
                .toArray();
        roundings = Points.of(times.length, columns, (i, c) -> reads(i, c) ? roundingOfMean(i, c) : 0);
        steps = new double[times.length];
        for (int p = 0; p < pieces.size(); p++) {
            for (int i = starts[p]; i + 1 < starts[p + 1]; i++) {
                steps[i] = times[i + 1] - times[i];
            }
        }
    }

    /** Returns the mean of each column over a block of rows, or NaN if one is no reading, and then their mean time. */
    private double[] mean(Recording.Stretch stretch, int first) {
        double[] mean = new double[stretch.states().columns() + 1];
        for (int row = first; row < first + averaged; row++) {
            for (int c = 0; c < mean.length; c++) {
                mean[c] += (c + 1 < mean.length
                                ? stretch.states().get(row, c)
                                : stretch.times().get(row))
                        / averaged;
            }
        }
        for (int c = 0; c < sensors.size(); c++) {
            mean[c] = reads(sensors.get(c), stretch.states(), c, first, averaged) ? mean[c] : Double.NaN;
        }
        return mean;
    }

    /** The error of rounding is a sawtooth of the value, so a mean loses it only by the number of steps that its rows cross. */
    private double roundingOfMean(int instant, int column) {
        Matrix x = stretch(pieceOf(instant)).states();
        double low = Double.POSITIVE_INFINITY;
        double high = Double.NEGATIVE_INFINITY;
        for (int row = rows[instant]; row < rows[instant] + averaged; row++) {
            low = Math.min(low, x.get(row, column));
            high = Math.max(high, x.get(row, column));
        }
        double step = sensors.get(column).step();
        return step == 0 ? 0 : step / Math.sqrt(12) / (1 + (high - low) / step);
    }

    /** Returns an even share of the pieces, with about so many readings. The first is always among them. */
    public Timeline some(int readings) {
        int count = (int) Math.ceil((double) pieces.size()
                * readings
                / Arrays.stream(counts).filter(rows -> rows > 0).count());

        return count >= pieces.size()
                ? this
                : new Timeline(
                        recording,
                        sensors,
                        IntStream.range(0, count)
                                .mapToObj(j -> pieces.get((int) ((long) j * pieces.size() / count)))
                                .toList(),
                        averaged,
                        longestStep);
    }

    /** Returns the inputs at the start, the middle and the end of the step from each instant. */
    List<Points> inputs(InputSignal signal, Work work) {
        int m = recording.inputs().size();
        List<Points> stages =
                Stream.generate(() -> Points.zeros(m, size())).limit(3).toList();
        Map<Integer, List<Integer>> byStretch = IntStream.range(0, m == 0 ? 0 : pieces.size())
                .boxed()
                .collect(Collectors.groupingBy(p -> pieces.get(p).stretch()));
        for (List<Integer> own : byStretch.values()) {
            double[] logged = stretch(own.get(0)).times().toArray();
            double[][] values = stretch(own.get(0)).inputs().toColumnArrays();
            work.forEach(own.size(), j -> {
                for (int i = from(own.get(j)); i < to(own.get(j)); i++) {
                    for (int k = 0; k < m; k++) {
                        double[] course = steps[i] > 0
                                ? signal.over(logged, values[k], times[i], times[i] + steps[i])
                                : new double[0];
                        for (int stage = 0; stage < stages.size(); stage++) {
                            stages.get(stage).axis(k)[i] = steps[i] > 0 ? course[stage] : values[k][rows[i]];
                        }
                    }
                }
            });
        }
        return stages;
    }

    /** Returns where in the recording some instants are. */
    public Origins origins(int[] instants) {
        RowIndex index = new RowIndex(recording);
        return new Origins(
                Arrays.stream(instants)
                        .map(i -> index.start(position(pieceOf(i))) + rows[i])
                        .toArray(),
                Arrays.stream(instants).map(this::run).toArray(),
                Indices.select(times, instants));
    }

    public Recording recording() {
        return recording;
    }

    public int size() {
        return times.length;
    }

    public int pieces() {
        return pieces.size();
    }

    public int from(int piece) {
        return starts[piece];
    }

    public int to(int piece) {
        return starts[piece + 1];
    }

    public int pieceOf(int instant) {
        int found = Arrays.binarySearch(starts, instant);
        return found >= 0 ? found : -found - 2;
    }

    /** Returns the position among the recording's stretches of the one that a piece is of. */
    private int position(int piece) {
        return pieces.get(piece).stretch();
    }

    public Recording.Stretch stretch(int piece) {
        return recording.stretches().get(position(piece));
    }

    /** Says whether an instant is of the same stretch as the one before. */
    public boolean continues(int instant) {
        return instant > 0
                && instant < size()
                && (steps[instant - 1] > 0 || position(pieceOf(instant)) == position(pieceOf(instant - 1)));
    }

    public int run(int instant) {
        return stretch(pieceOf(instant)).run();
    }

    public double time(int instant) {
        return times[instant];
    }

    /** Returns the time to the next instant, or 0 at the end of a piece. */
    public double step(int instant) {
        return steps[instant];
    }

    /** Returns the number of rows that an instant reads. */
    public int count(int instant) {
        return counts[instant];
    }

    /** Returns the standard deviation that the sensor's steps leave in a reading. */
    double rounding(int instant, int column) {
        return roundings.get(instant, column);
    }

    /** Says whether an instant has a reading of a column. */
    public boolean reads(int instant, int column) {
        return !Double.isNaN(readings.get(instant, column));
    }

    /** Returns the columns at each instant, or NaN where it reads none. */
    public Points readings() {
        return readings;
    }
}
