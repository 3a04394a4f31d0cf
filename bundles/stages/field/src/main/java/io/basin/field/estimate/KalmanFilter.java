package io.basin.field.estimate;

import io.basin.api.spi.Work;
import io.basin.core.numerics.Loops;
import io.basin.core.numerics.Points;
import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * The Kalman filter of linearised {@link Transitions}. Its state is the system's, and then any noise with a memory on each
 * column. The columns of an instant update it one after another.
 */
final class KalmanFilter {
    /** The variance of each scaled state at a start, which is that of anywhere in the box. */
    static final double UNKNOWN = 0.1;

    private static final double DIFFUSE = 100;

    final Transitions motion;
    final Readings readings;
    final PhaseVariables variables;
    final NoiseModel noise;
    final Interruptions interruptions;

    /** The size of the filter's state. */
    final int n;

    private final Timeline timeline;
    private final int d;
    private final int columns;
    private final int[] learned;
    private final boolean heavyTails;
    private final double unknown;

    KalmanFilter(
            Transitions motion,
            Readings readings,
            PhaseVariables variables,
            NoiseModel noise,
            Interruptions interruptions) {
        this(motion, readings, variables, noise, interruptions, true, UNKNOWN);
    }

    private KalmanFilter(
            Transitions motion,
            Readings readings,
            PhaseVariables variables,
            NoiseModel noise,
            Interruptions interruptions,
            boolean heavyTails,
            double unknown) {
        this.unknown = unknown;
        this.heavyTails = heavyTails;
        this.motion = motion;
        this.timeline = motion.timeline;
        this.readings = readings;
        this.variables = variables;
        this.noise = noise;
        this.interruptions = interruptions;
        this.d = motion.d;
        this.columns = readings.columns();
        this.n = d + noise.lasting().size();
        this.learned = IntStream.range(0, variables.chains().size())
                .map(variables::learned)
                .toArray();
    }

    KalmanFilter with(Transitions other, Readings linearised) {
        return new KalmanFilter(other, linearised, variables, noise, interruptions, heavyTails, unknown);
    }

    KalmanFilter with(NoiseModel other) {
        return new KalmanFilter(motion, readings, variables, other, interruptions, heavyTails, unknown);
    }

    KalmanFilter with(Interruptions other) {
        return new KalmanFilter(motion, readings, variables, noise, other, heavyTails, unknown);
    }

    /** Returns the filter for Gaussian noise that knows next to nothing of the state at a start, not even that it is near the box. */
    KalmanFilter diffuse() {
        return new KalmanFilter(motion, readings, variables, noise, interruptions, false, DIFFUSE);
    }

    /** Returns the filter for Gaussian noise, whose states are linear in the readings. */
    KalmanFilter linear() {
        return new KalmanFilter(motion, readings, variables, noise, interruptions, false, unknown);
    }

    /** Returns the number of chains of states, each of which has its process noise. */
    int chains() {
        return learned.length;
    }

    int learned(int chain) {
        return learned[chain];
    }

    private boolean reads(int instant, int column) {
        return !Double.isNaN(readings.values.get(instant, column));
    }

    double reading(int instant, int column) {
        return readings.values.get(instant, column);
    }

    /** Returns the share of a column's lasting noise that is left after the step from an instant. */
    double kept(int instant, int column) {
        return Math.exp(-timeline.step(instant) / noise.memory().get(column));
    }

    /** Returns the intensity of a chain's process noise over the step from an instant. */
    double intensity(int instant, int chain) {
        return noise.process().get(chain)
                * (1 + motion.speeds[instant] * noise.processGrowth().get(chain));
    }

    /** Returns the factor by which the variance of a column's sensor is above that at rest. */
    double loudness(int instant, int column) {
        return noise.loudness(column, motion.speeds[instant]);
    }

    /** Returns the variance of what is new in a reading. */
    private double sensorVariance(int instant, int column) {
        double rounding = timeline.rounding(instant, column) / readings.ranges.get(column);
        return Math.max(
                rounding * rounding, noise.white().get(column) * loudness(instant, column) / timeline.count(instant));
    }

    /** Says whether the state is found anew at an instant. */
    boolean restarts(int instant) {
        return instant > 0 && interruptions.disturbed().get(instant - 1);
    }

    /** Returns the innovations alone, which is all that the likelihood needs. */
    PredictionErrors innovations(Work work) {
        PredictionErrors innovations = PredictionErrors.unread(columns, timeline.size());
        work.forEach(timeline.pieces(), piece -> run(piece, innovations, Optional.empty()));
        return innovations;
    }

    /** Returns the innovations, with all that a smoother or a regression needs. */
    Filtered run(Work work) {
        int size = timeline.size();
        Filtered filtered = new Filtered(
                this,
                PredictionErrors.unread(columns, size),
                new double[size * columns * n],
                new double[size * n],
                new double[size * n * n],
                Points.zeros(d, size),
                Points.zeros(d, size));
        work.forEach(timeline.pieces(), piece -> run(piece, filtered.innovations(), Optional.of(filtered)));
        return filtered;
    }

    private void run(int piece, PredictionErrors innovations, Optional<Filtered> store) {
        Belief belief = new Belief();
        for (int i = timeline.from(piece); i < timeline.to(piece); i++) {
            if (i == timeline.from(piece) || restarts(i)) {
                belief.start(i);
            }
            if (heavyTails && !interruptions.leavesOut(i)) {
                belief.allowForWildReadings(i);
            }
            if (store.isPresent()) {
                System.arraycopy(belief.x, 0, store.get().predicted(), i * n, n);
                System.arraycopy(belief.p, 0, store.get().covariances(), i * n * n, n * n);
            }
            for (int c = 0; c < columns && !interruptions.leavesOut(i); c++) {
                if (!reads(i, c)) {
                    continue;
                }
                belief.compare(i, c);
                innovations.values().axis(c)[i] = belief.innovation;
                innovations.variances().axis(c)[i] = belief.variance;
                belief.update();
                if (store.isPresent()) {
                    System.arraycopy(belief.gain, 0, store.get().gains(), (i * columns + c) * n, n);
                }
            }
            for (int k = 0; k < d && store.isPresent(); k++) {
                store.get().states().axis(k)[i] = belief.x[k];
                store.get().variances().axis(k)[i] = belief.p[k * n + k];
            }
            belief.predict(i);
        }
    }

    /** Returns the standard deviation by which the process noise alone has moved each state since its piece began. */
    Points spread(Work work) {
        Points variances = Points.zeros(d, timeline.size());
        work.forEach(timeline.pieces(), piece -> {
            Belief belief = new Belief();
            for (int i = timeline.from(piece); i < timeline.to(piece); i++) {
                belief.predict(i);
                for (int k = 0; k < d; k++) {
                    variances.axis(k)[i] = belief.p[k * n + k];
                }
            }
        });
        return Points.of(timeline.size(), d, (i, k) -> Math.sqrt(Math.max(0, variances.get(i, k))));
    }

    /** Returns the instants that no noise of this model explains. The filter passes over each as it meets it. Disturbances within a pause of each other are one. */
    Interruptions interruptions(double pause, Work work) {
        boolean[] spikes = new boolean[timeline.size()];
        boolean[] disturbed = new boolean[timeline.size()];
        work.forEach(timeline.pieces(), piece -> {
            int[] read = IntStream.range(timeline.from(piece), timeline.to(piece))
                    .filter(i -> timeline.count(i) > 0)
                    .toArray();
            Belief belief = new Belief();
            belief.start(read[0]);
            for (int j = 0, wild = 0, last = -1; j < read.length; j++) {
                for (int i = j == 0 ? read[0] : read[j - 1]; i < read[j]; i++) {
                    belief.predict(i);
                }
                spikes[read[j]] = !belief.accepts(read[j]);
                wild = spikes[read[j]] ? wild + 1 : 0;
                if (wild == Interruptions.LOST) {
                    int first = Math.max(0, j - Interruptions.LOST + 1 - Interruptions.FRINGE);
                    boolean lasts = last >= 0 && timeline.time(read[first]) <= timeline.time(read[last]) + pause;
                    // A force that showed again after some readings may act unseen for as many more.
                    int end = lasts ? Math.min(read.length - 1, j + Math.min(j - last, Interruptions.FRINGE)) : j;
                    Arrays.fill(disturbed, read[lasts ? last : first], read[end] + 1, true);
                    belief.start(read[j]);
                    last = j;
                    wild = 0;
                }
            }
        });
        Interruptions found = Interruptions.none();
        for (int i = 0; i < spikes.length; i++) {
            found.spikes().set(i, spikes[i] && !disturbed[i]);
            found.disturbed().set(i, disturbed[i]);
            found.wild().set(i, spikes[i] && disturbed[i]);
        }
        return found;
    }

    /** The mean x and the covariance P of the filter's state, and its last comparison with a reading. */
    private final class Belief {
        final double[] x = new double[n];
        final double[] p = new double[n * n];
        final double[] gain = new double[n];
        double innovation;
        double variance;
        /** The variance that each sensor has at this instant beyond its usual noise. */
        private final double[] spikes = new double[columns];

        private final double[] scratch = new double[n * n];
        private final double[] kept = new double[n - d];
        private double keptOver = Double.NaN;

        void start(int instant) {
            Arrays.fill(p, 0);
            for (int k = 0; k < n; k++) {
                x[k] = k < d ? motion.about.get(instant, k) : 0;
                p[k * n + k] = k < d ? unknown : noise.lasting().get(k - d) * loudness(instant, k - d);
            }
        }

        void compare(int instant, int column) {
            boolean lasts = n > d;
            for (int k = 0; k < n; k++) {
                gain[k] = readings.product(instant, column, p, k * n) + (lasts ? p[k * n + d + column] : 0);
            }
            innovation = readings.values.get(instant, column)
                    - readings.at(instant, column, x)
                    - (lasts ? x[d + column] : 0);
            variance = Math.max(0, readings.product(instant, column, gain, 0) + (lasts ? gain[d + column] : 0))
                    + sensorVariance(instant, column)
                    + spikes[column];
            for (int k = 0; k < n; k++) {
                gain[k] /= variance;
            }
        }

        void update() {
            for (int k = 0; k < n; k++) {
                x[k] += gain[k] * innovation;
                for (int l = 0; l < n; l++) {
                    p[k * n + l] -= gain[k] * gain[l] * variance;
                }
            }
        }

        /**
         * Gives the noise heavy tails: a wild reading gets the variance that makes it just not wild. That is the sensor's if the next reading
         * is back near the prediction, and otherwise the state's. So the few readings that a field cannot yet follow have little weight,
         * and do not lead the filter away from the others.
         */
        void allowForWildReadings(int instant) {
            for (int c = 0; c < columns; c++) {
                spikes[c] = 0;
                double surprise = readings.values.get(instant, c) - readings.at(instant, c, x) - (n > d ? x[d + c] : 0);
                // Nearly all readings are within the sensor's least noise, and need no comparison.
                if (!(surprise * surprise * timeline.count(instant)
                        > Interruptions.WILD
                                * Interruptions.WILD
                                * noise.white().get(c))) {
                    continue;
                }
                compare(instant, c);
                double excess = innovation * innovation / (Interruptions.WILD * Interruptions.WILD) - variance;
                if (excess > 0) {
                    boolean back = (nextReading(instant, c) - readings.values.get(instant, c)) / innovation < -0.5;
                    spikes[c] = back ? excess : 0;
                    widen(instant, c, back ? 0 : excess);
                }
            }
        }

        /** Adds to a column's variance, by the least change of the state's. */
        private void widen(int instant, int column, double excess) {
            double[] row = new double[d];
            readings.addRow(instant, column, 1, row, 0);
            double square = Loops.dot(row, row);
            for (int k = 0; k < d && square > 0; k++) {
                readings.addRow(instant, column, excess * row[k] / (square * square), p, k * n);
            }
        }

        /** Returns a column's next reading in the same piece, or NaN. */
        private double nextReading(int instant, int column) {
            return IntStream.iterate(instant + 1, i -> timeline.step(i - 1) > 0, i -> i + 1)
                    .filter(i -> reads(i, column))
                    .mapToDouble(i -> readings.values.get(i, column))
                    .findFirst()
                    .orElse(Double.NaN);
        }

        /** Takes in the readings of an instant, unless one of them is wild. */
        boolean accepts(int instant) {
            for (int c = 0; c < columns; c++) {
                compare(instant, c);
                if (reads(instant, c) && innovation * innovation > Interruptions.WILD * Interruptions.WILD * variance) {
                    return false;
                }
            }
            for (int c = 0; c < columns; c++) {
                if (reads(instant, c)) {
                    compare(instant, c);
                    update();
                }
            }
            return true;
        }

        void predict(int instant) {
            double[] a = motion.whole;
            int at = instant * d * d;
            for (int k = 0; k < d; k++) {
                scratch[k] = x[k] - motion.about.get(instant, k);
            }
            for (int k = 0; k < d; k++) {
                double sum = motion.ends.get(instant, k);
                for (int l = 0; l < d; l++) {
                    sum += a[at + k * d + l] * scratch[l];
                }
                x[k] = sum;
            }
            if (timeline.step(instant) != keptOver) {
                keptOver = timeline.step(instant);
                Arrays.setAll(kept, c -> kept(instant, c));
            }
            for (int k = d; k < n; k++) {
                x[k] *= kept[k - d];
            }
            transposedProduct(a, at, p, scratch);
            transposedProduct(a, at, scratch, p);
            addNoise(instant);
        }

        /** Sets one matrix to the transpose of the transition times another. Twice over, that is A P Aᵀ. */
        private void transposedProduct(double[] a, int at, double[] from, double[] to) {
            for (int l = 0; l < n; l++) {
                for (int k = 0; k < d; k++) {
                    double sum = 0;
                    for (int j = 0; j < d; j++) {
                        sum += a[at + k * d + j] * from[j * n + l];
                    }
                    to[l * n + k] = sum;
                }
                for (int k = d; k < n; k++) {
                    to[l * n + k] = kept[k - d] * from[k * n + l];
                }
            }
        }

        /** Integrates the process noise by Simpson's rule, which is exact for a column of order 2 with no forces. A map's comes at the end of its step. */
        private void addNoise(int instant) {
            int at = instant * d * d;
            for (int c = 0; c < learned.length; c++) {
                int j = learned[c];
                double weight = intensity(instant, c) * timeline.step(instant) / (motion.map ? 1 : 6);
                for (int k = 0; k < d && !motion.map; k++) {
                    double early = weight * motion.whole[at + k * d + j];
                    double middle = 4 * weight * motion.half[at + k * d + j];
                    for (int l = 0; l < d; l++) {
                        p[k * n + l] += early * motion.whole[at + l * d + j] + middle * motion.half[at + l * d + j];
                    }
                }
                p[j * n + j] += weight;
            }
            for (int k = d; k < n; k++) {
                p[k * n + k] += noise.lasting().get(k - d) * loudness(instant, k - d) * (1 - kept[k - d] * kept[k - d]);
            }
        }
    }
}
