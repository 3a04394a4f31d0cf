package io.basin.field.sample;

import io.basin.api.Vector;
import io.basin.api.spi.Work;
import io.basin.core.dynamics.Anomaly;
import io.basin.core.numerics.Gaussian;
import io.basin.core.numerics.Indices;
import io.basin.core.numerics.Loops;
import io.basin.core.numerics.Points;
import io.basin.core.stage.TrialStage;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;

/**
 * Samples that are far from the fit, and too few for the score test, which limits what each counts for. One is the trace of a
 * feature unless it is known to be wrong. The sensor can be blamed only if it is seen to err elsewhere too.
 */
public final class LoneResiduals {
    /** The chance that Gaussian noise alone gives a sample that stands out. */
    private static final double FALSE_ALARM = 0.003;

    /** A sensor hardly ever errs if only a few samples stand out, and no more than this share of them. */
    private static final double RARE = 0.005;

    /** Nor may its tails be heavy: Gaussian noise passes this many standard deviations in this share of its values. */
    private static final double TAIL = 3.3;

    private static final double TAIL_SHARE = 1e-3;

    /** A residual of this many times the derivative's size is a slip, such as a lost decimal point. */
    private static final double WILD = 5;

    /** A standard deviation allows for a residual of this many times itself, which is a usual β. */
    private static final double MARGIN = 3;

    /** A feature that one sample sees is at most this wide, as a share of the states' ranges. */
    private static final double WIDEST = 0.05;

    private final Samples samples;
    private final Residuals residuals;
    private final int[] unknown;

    /** Each sample's largest residual, in standard deviations. */
    private final double[] scores;

    public LoneResiduals(Samples samples, Residuals residuals, Points deviations) {
        this.samples = samples;
        this.residuals = residuals;
        this.unknown = samples.unknown();
        this.scores = new double[samples.size()];
        for (int k : unknown) {
            for (int i = 0; i < scores.length; i++) {
                scores[i] = Math.max(scores[i], Math.abs(residuals.values().get(i, k)) / deviations.get(i, k));
            }
        }
    }

    /** Returns an anomaly for each such sample that those of clearer ones do not allow for. */
    public List<Anomaly> anomalies(BitSet outliers, Work work) {
        int[] traces = traces(outliers);
        Points sites = samples.sites().select(traces);
        Points allowed = Points.zeros(samples.dimension(), traces.length);
        List<Anomaly> anomalies = new ArrayList<>();
        for (int j :
                Indices.order(Arrays.stream(traces).mapToDouble(i -> -scores[i]).toArray())) {
            int worst = residuals.worstState(traces[j]);
            if (MARGIN * allowed.get(j, worst) < Math.abs(residuals.values().get(traces[j], worst))) {
                work.checkpoint();
                Anomaly anomaly = anomaly(traces[j], sites);
                anomaly.raise(sites, allowed);
                anomalies.add(anomaly);
            }
        }
        return anomalies;
    }

    private int[] traces(BitSet outliers) {
        int n = scores.length;
        BitSet episodes = Residuals.episodes(samples, outliers);
        // The noise's size is itself an estimate, with a relative error of about 1 / √n.
        double threshold = Gaussian.exceeded(FALSE_ALARM / 2 / n / unknown.length) * (1 + 1 / Math.sqrt(n));
        int[] tail = Indices.where(n, i -> scores[i] > TAIL && !episodes.get(i));
        long standingOut =
                Arrays.stream(tail).filter(i -> scores[i] > threshold).count();
        boolean reliable = standingOut <= Math.min(TrialStage.FEW, RARE * n)
                && tail.length <= TrialStage.FEW + 2 * TAIL_SHARE * n * unknown.length;
        return Arrays.stream(tail)
                .filter(i ->
                        (residuals.large(i) && !outliers.get(i)) || (reliable && scores[i] > threshold && !wild(i)))
                .toArray();
    }

    private boolean wild(int sample) {
        int k = residuals.worstState(sample);
        double[] values = samples.values().axis(k);
        return Math.abs(residuals.values().get(sample, k)) > WILD * Loops.norm(values) / Math.sqrt(values.length);
    }

    /** Takes the sites of all the traces. Where they surround this one, they have seen its peak. */
    private Anomaly anomaly(int sample, Points traces) {
        int d = samples.dimension();
        double[] residual = Vector.of(
                        d, k -> samples.velocities()[k] < 0 ? residuals.values().get(sample, k) : 0)
                .toArray();
        double[] flow =
                Vector.of(d, k -> samples.values().get(sample, k) - residual[k]).toArray();
        Vector radii = residuals.gapAround(sample, WIDEST);
        Anomaly anomaly = new Anomaly(
                Vector.of(samples.sites().point(sample)),
                Vector.of(d, k -> 1 / radii.get(k)),
                Vector.of(d, k -> Math.abs(residual[k]) / 2),
                Vector.of(residual),
                1,
                scores[sample]);
        return Indices.where(traces.size(), j -> anomaly.weight(traces, j) > 0.25).length < Anomaly.enclosing(d)
                ? anomaly.glimpsed(flow)
                : anomaly;
    }
}
