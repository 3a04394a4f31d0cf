package io.basin.field.sample;

import io.basin.api.Box;
import io.basin.api.Vector;
import io.basin.api.spi.Work;
import io.basin.core.dynamics.Anomaly;
import io.basin.core.numerics.Gaussian;
import io.basin.core.numerics.Indices;
import io.basin.core.numerics.KdTree;
import io.basin.core.numerics.Loops;
import io.basin.core.numerics.Points;
import io.basin.core.space.Scaling;
import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;

/** What a fit leaves of the samples: how the noise varies from place to place, and which samples do not belong. */
public final class Residuals {
    /** Gaussian noise passes this many standard deviations once in two million samples. */
    private static final double OUTLYING = 5;

    /** A residual below this share of the derivative's size is never an outlier: exact data have them too. */
    private static final double NEGLIGIBLE = 1e-3;

    private static final int REFERENCE_SAMPLES = 20_000;

    /** Beyond this many axes a search for neighbours visits most samples, so there are fewer of reference. */
    private static final int TREE_DIMENSIONS = 6;

    private static final int ANCHORS = 512;
    private static final int NEIGHBOURHOOD = 48;
    private static final int WITNESSES = 6;

    /** So many neighbours may be copies of one measurement, and share its noise. */
    private static final int CLOSE = 4;

    /** An estimate is beyond chance once it is this many of its standard errors from what independent samples give. */
    private static final double SIGNIFICANT = 3;

    /** Two outliers bear each other out if the chance that any two are so close is below this. */
    private static final double COINCIDENCE = 0.02;

    /** Chance spreads the logarithm of a scale from 48 differences by about 0.2, and real variation by more. */
    private static final double UNEVEN = 0.3;

    /** No place counts as more than this many times noisier or quieter than the typical one. */
    private static final double MOST_UNEVEN = 8;

    private final Samples samples;
    private final Points residuals;
    private final Scaling unit;
    private final int[] reference;
    private final KdTree tree;

    /** The samples closest to each of those, with itself. */
    private final int[][] nearest;

    private final Work work;
    /** For each state, the standard deviation of the noise on a sample of variance 1. */
    private final double[] scales;

    private final double outlying;
    private final Points variances;
    private final double[] floors;
    private boolean uneven;

    /** Takes the fit's values at the samples, of the states alone or with zeros for the inputs. */
    public Residuals(Samples samples, Points fitted, Box box, Work work) {
        this.samples = samples;
        int d = samples.dimension();
        this.residuals = Points.of(
                samples.size(),
                d,
                (i, k) -> k < fitted.dimension() ? samples.values().get(i, k) - fitted.get(i, k) : 0);
        this.work = work;
        this.unit = Scaling.of(box);
        this.reference =
                Indices.spread(samples.size(), d > TREE_DIMENSIONS ? REFERENCE_SAMPLES / 5 : REFERENCE_SAMPLES);
        this.tree = treeOf(reference);
        this.scales = new double[d];
        // The largest of n Gaussian values is close to √(2 ln n), and one more than that is as rare for any n.
        this.outlying = Math.max(OUTLYING, Math.sqrt(2 * Math.log(samples.size())) + 1);
        this.variances = Points.byAxis(samples.variances().axes().clone());
        this.floors = Arrays.stream(samples.values().axes())
                .mapToDouble(y -> NEGLIGIBLE * Loops.norm(y) / Math.sqrt(y.length))
                .toArray();
        this.nearest = new int[reference.length][];
        Indices.forEach(
                nearest.length,
                work,
                r -> nearest[r] = Arrays.stream(neighbours(reference[r], CLOSE))
                        .map(j -> reference[j])
                        .toArray());
        int[] partners = Arrays.stream(nearest)
                .mapToInt(close -> close[close.length - 1])
                .toArray();
        Arrays.stream(samples.unknown()).forEach(k -> estimateNoise(k, partners));
    }

    public Points values() {
        return residuals;
    }

    /** Returns the standard deviation of the noise on each value, or 0 in a component that is exact. */
    public Points deviations() {
        Points deviations = Points.zeros(scales.length, samples.size());
        for (int k : samples.unknown()) {
            Arrays.setAll(deviations.axis(k), i -> deviation(k, i, 1));
        }
        return deviations;
    }

    /** Returns the standard deviation of values around 0, most of which are Gaussian. */
    public static double scale(double[] values) {
        return Indices.quantile(Arrays.stream(values).map(Math::abs).toArray(), 0.5) / Gaussian.MEDIAN_SIZE;
    }

    /** Says whether the noise differs by place more than the samples' own variances say. */
    public boolean uneven() {
        return uneven;
    }

    /** Returns the samples' variances, corrected by place where the noise is uneven. */
    public Points variances() {
        return variances;
    }

    private double[] place(int sample) {
        double[] place = new double[samples.dimension()];
        for (int k = 0; k < place.length; k++) {
            place[k] = unit.toScaled(k, samples.sites().get(sample, k));
        }
        return place;
    }

    private KdTree treeOf(int[] some) {
        return new KdTree(Points.of(
                samples.dimension(), Arrays.stream(some).mapToObj(this::place).toList()));
    }

    private int[] neighbours(int sample, int count) {
        KdTree.Neighbours found = tree.nearest(place(sample), count);
        return IntStream.range(0, found.size()).map(found::index).toArray();
    }

    /** Returns by how much the error of a mean of one component's residuals exceeds that of independent ones. */
    public double correlationFactor(int k, BitSet outliers) {
        double[] scores = Vector.of(samples.size(), i -> residuals.get(i, k) / Math.sqrt(variances.get(i, k)))
                .toArray();
        double ofNeighbours = scale(Arrays.stream(nearest)
                        .mapToDouble(close ->
                                Arrays.stream(close).mapToDouble(i -> scores[i]).sum() / Math.sqrt(close.length))
                        .toArray())
                / (scale(Indices.select(scores, reference)) + Double.MIN_NORMAL);
        return Math.max(
                alongRuns(scores, outliers),
                ofNeighbours > 1 + SIGNIFICANT * Math.sqrt((double) CLOSE / reference.length)
                        ? Math.min(ofNeighbours, Math.sqrt(CLOSE))
                        : 1);
    }

    /** With a correlation ρ from each sample of a run to the next, (1 + ρ) / (1 − ρ) samples are worth one independent sample. */
    private double alongRuns(double[] scores, BitSet outliers) {
        int[] later = Indices.where(
                samples.size(), i -> i > 0 && sameRun(i - 1, i) && !outliers.get(i) && !outliers.get(i - 1));
        double[] now = Indices.select(scores, later);
        double[] before = Arrays.stream(later).mapToDouble(i -> scores[i - 1]).toArray();
        double correlation =
                2 * Loops.dot(now, before) / (Loops.dot(now, now) + Loops.dot(before, before) + Double.MIN_NORMAL);
        return correlation > SIGNIFICANT / Math.sqrt(later.length)
                ? Math.sqrt(Math.min(later.length, (1 + correlation) / Math.max(0, 1 - correlation)))
                : 1;
    }

    /** Works from differences between neighbours, so that a feature which the fit missed is not taken for noise. */
    private void estimateNoise(int k, int[] partners) {
        double[] v = samples.variances().axis(k);
        double[] sizes = new double[reference.length];
        Arrays.setAll(
                sizes,
                r -> Math.abs(residuals.get(reference[r], k) - residuals.get(partners[r], k))
                        / Math.sqrt(v[reference[r]] + v[partners[r]])
                        / Gaussian.MEDIAN_SIZE);
        double typical = Indices.quantile(sizes, 0.5);
        if (reference.length >= 4 * NEIGHBOURHOOD
                && typical * Math.sqrt(Indices.quantile(Indices.select(v, reference), 0.5)) > floors[k] / 10) {
            int[] anchors = Indices.spread(samples.size(), ANCHORS);
            double[] logs = Arrays.stream(anchors)
                    .mapToDouble(a -> Indices.quantile(Indices.select(sizes, neighbours(a, NEIGHBOURHOOD)), 0.5))
                    .map(local -> Math.log(Math.max(1 / MOST_UNEVEN, Math.min(MOST_UNEVEN, local / typical))))
                    .toArray();
            if (Loops.norm(logs) > UNEVEN * Math.sqrt(logs.length)) {
                uneven = true;
                variances.axes()[k] = corrected(v, treeOf(anchors), logs);
            }
        }
        scales[k] = typical;
    }

    /** Returns variances whose square roots are multiplied by the geometric mean of the nearest anchors' factors. */
    private double[] corrected(double[] given, KdTree anchors, double[] logs) {
        double[] corrected = new double[given.length];
        Indices.forEach(given.length, work, i -> {
            KdTree.Neighbours found = anchors.nearest(place(i), WITNESSES);
            double sum = 0;
            for (int j = 0; j < found.size(); j++) {
                sum += logs[found.index(j)];
            }
            corrected[i] = given[i] * Math.exp(2 * sum / found.size());
        });
        return corrected;
    }

    private double deviation(int k, int sample, double doubt) {
        return Math.max(
                floors[k] / OUTLYING + Double.MIN_NORMAL, doubt * scales[k] * Math.sqrt(variances.get(sample, k)));
    }

    private double score(int k, int sample) {
        // From few samples the scale is itself uncertain, and the fit has taken some of the noise out of it.
        return residuals.get(sample, k) / deviation(k, sample, 1 + 6 / Math.sqrt(reference.length));
    }

    int worstState(int sample) {
        int worst = -1;
        for (int k = 0; k < scales.length; k++) {
            if (samples.velocities()[k] < 0
                    && (worst < 0 || Math.abs(score(k, sample)) > Math.abs(score(worst, sample)))) {
                worst = k;
            }
        }
        return worst;
    }

    boolean large(int sample) {
        for (int k = 0; k < scales.length; k++) {
            if (samples.velocities()[k] < 0 && Math.abs(score(k, sample)) > outlying) {
                return true;
            }
        }
        return false;
    }

    /**
     * Returns the samples that are far from the fit and that the samples around them, taken at other times, do not bear
     * out. Along a run they go by the episode: a hand or a valve spoils a whole stretch.
     */
    public BitSet outliers() {
        BitSet outliers = new BitSet();
        for (int from = 0; from < samples.size(); from++) {
            if (large(from)) {
                int to = from + 1;
                while (sameRun(from, to) && (large(to) || (sameRun(from, to + 1) && large(to + 1)))) {
                    to++;
                }
                int start = from;
                int end = to;
                int[] judged = Indices.spread(end - start, NEIGHBOURHOOD);
                if (2
                                * Arrays.stream(judged)
                                        .filter(i -> borneOut(start + i, start, end))
                                        .count()
                        < judged.length) {
                    outliers.set(start, end);
                }
                from = end - 1;
            }
        }
        outliers.andNot(coinciding(outliers));
        return outliers;
    }

    /** Returns the outliers that lie so close to a like one of another run that chance would hardly have put them there. */
    private BitSet coinciding(BitSet outliers) {
        BitSet single = (BitSet) outliers.clone();
        single.andNot(episodes(samples, outliers));
        int[] lone = single.stream().toArray();
        BitSet coinciding = new BitSet();
        KdTree others = treeOf(lone);
        int d = samples.dimension();
        for (int j = 0; lone.length > 1 && j < lone.length; j++) {
            int sample = lone[j];
            KdTree.Neighbours pair = others.nearest(place(sample), 2);
            int other = lone[pair.index(pair.index(0) == j ? 1 : 0)];
            KdTree.Neighbours around = tree.nearest(place(sample), WITNESSES);
            double share =
                    WITNESSES * Math.pow(pair.distance(1) / around.distance(around.size() - 1), d) / reference.length;
            int k = worstState(sample);
            coinciding.set(
                    sample,
                    !sameRun(sample, other)
                            && residuals.get(other, k) / residuals.get(sample, k) > 1.0 / 3
                            && share * samples.size() < WITNESSES
                            && share * lone.length * lone.length / 2 < COINCIDENCE);
        }
        return coinciding;
    }

    /** Returns the outliers that follow or precede another in their run. */
    public static BitSet episodes(Samples samples, BitSet outliers) {
        BitSet episodes = new BitSet();
        outliers.stream()
                .filter(i -> samples.hasRuns() && outliers.get(i + 1) && samples.runs()[i] == samples.runs()[i + 1])
                .forEach(i -> episodes.set(i, i + 2));
        return episodes;
    }

    private boolean sameRun(int a, int b) {
        return samples.hasRuns() && b < samples.size() && samples.runs()[a] == samples.runs()[b];
    }

    private boolean borneOut(int sample, int from, int to) {
        int k = worstState(sample);
        int[] witnesses = Arrays.stream(neighbours(sample, WITNESSES + Math.min(to - from, ANCHORS)))
                .map(r -> reference[r])
                .filter(other -> other < from || other >= to)
                .limit(WITNESSES)
                .toArray();
        long agreeing = Arrays.stream(witnesses)
                .filter(other -> residuals.get(other, k) / residuals.get(sample, k) > 1.0 / 3
                        && Math.abs(score(k, other)) > OUTLYING / 2)
                .count();
        return 3 * agreeing >= witnesses.length;
    }

    /** Returns how far it is from a sample to those around it along each state, up to a share of its range. */
    Vector gapAround(int sample, double most) {
        int d = samples.dimension();
        KdTree.Neighbours around = tree.nearest(place(sample), Anomaly.enclosing(d) + 1);
        double gap = around.distance(around.size() - 1) * Math.pow((double) reference.length / samples.size(), 1.0 / d);
        return Vector.of(
                d,
                k -> Math.max(Math.ulp(1f), Math.min(most, gap)) * unit.scale().get(k));
    }
}
