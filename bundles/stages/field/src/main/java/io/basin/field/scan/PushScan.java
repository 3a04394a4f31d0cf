package io.basin.field.scan;

import io.basin.api.Vector;
import io.basin.api.spi.Work;
import io.basin.core.data.SegmentResiduals;
import io.basin.core.dynamics.Anomaly;
import io.basin.core.dynamics.Dynamics;
import io.basin.core.numerics.Gaussian;
import io.basin.core.numerics.Indices;
import io.basin.core.numerics.KdTree;
import io.basin.core.numerics.Loops;
import io.basin.core.numerics.Points;
import io.basin.core.numerics.Windows;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Looks for places that push the runs which pass through them, over the same balls and slabs as an {@link AnomalyScan}. */
public final class PushScan {
    /** The chance that noise alone gives an anomaly somewhere. */
    private static final double FALSE_ALARM = 0.01;

    /** No wider gap between runs is bridged anyway. */
    private static final double WIDEST_GAP = 0.1;

    private static final int LARGEST_BALL = 256;

    /** Each step is in about this many balls of each size. */
    private static final int OVERLAP = 6;

    /** The balls and slabs at one step count as about this many independent tests. */
    private static final int TESTS = 4;

    /** The narrowest slab has a step for this many segments. A step crosses it in a moment, so a narrower one is the same. */
    private static final int SEGMENTS_PER_STEP = 4;

    /** A shape that explains this much less of the squared scores than the best is a twentieth as likely. */
    private static final double PLAUSIBLE = 6;

    private final Points flow;
    private final Work work;
    private final int d;
    private final int[] learned;
    private final Points sites;
    private final ChiSquared chance;
    private SegmentResiduals residuals;

    /**
     * Some steps, with a model for the push at them.
     *
     * @param exposure the steps
     * @param slab the axis that they lie across, or −1 if they are a ball
     * @param slopes how many slopes the model has beside its offset
     */
    private record Group(SegmentResiduals.Exposure exposure, int slab, int slopes) {
        int[] members() {
            return exposure.steps();
        }
    }

    private record Candidate(Group group, double excess) {}

    private PushScan(SegmentResiduals residuals, Dynamics field, Work work) {
        this.residuals = residuals;

        this.work = work;
        this.d = field.dimension();
        this.learned = residuals.learned();
        this.sites = residuals.sites();
        this.flow = field.values(sites, work);
        this.chance = new ChiSquared(learned.length * (d + 1), FALSE_ALARM / TESTS / residuals.size());
    }

    /** Returns residuals whose typical push at one step is no more than noise, whatever the noise model missed. */
    public static SegmentResiduals standardised(SegmentResiduals residuals) {
        double spread = Arrays.stream(residuals.learned())
                .mapToDouble(k -> Indices.quantile(
                        Arrays.stream(Indices.spread(residuals.size(), LARGEST_BALL * OVERLAP))
                                .mapToDouble(i -> residuals
                                        .estimate(
                                                SegmentResiduals.Exposure.whole(i),
                                                1,
                                                (term, step, component) -> component == k ? 1 : 0)
                                        .squares())
                                .toArray(),
                        0.5))
                .max()
                .orElse(0);
        return residuals.noisier(Math.max(1, Math.sqrt(spread) / Gaussian.MEDIAN_SIZE));
    }

    /** Returns the anomalies, each found in what those before it leave. */
    public static List<Anomaly> of(SegmentResiduals residuals, Dynamics field, Work work) {
        PushScan scan = new PushScan(residuals, field, work);
        List<Candidate> candidates = new ArrayList<>(scan.balls());
        IntStream.range(0, scan.d).forEach(axis -> candidates.addAll(scan.slabs(axis)));
        candidates.sort(Comparator.comparingDouble(Candidate::excess).reversed());
        List<Anomaly> anomalies = new ArrayList<>();
        for (Candidate candidate : candidates) {
            work.checkpoint();
            Group group = candidate.group();
            if (scan.excess(group) > 0) {
                anomalies.addAll(scan.takeAway(group, candidates));
            }
        }
        return anomalies;
    }

    /**
     * Takes a feature out of the residuals, and returns an anomaly for each shape that it may have. One pass of a run
     * cannot tell a spot from a ridge that it touches, nor a narrow feature from a wider and weaker one.
     */
    private List<Anomaly> takeAway(Group best, List<Candidate> candidates) {
        double least = excess(best) - PLAUSIBLE;
        List<Group> plausible = candidates.stream()
                .filter(other -> other.excess() > least)
                .map(Candidate::group)
                .filter(other ->
                        Arrays.stream(other.members()).anyMatch(i -> Arrays.binarySearch(best.members(), i) >= 0))
                .filter(other -> excess(other) > least)
                .toList();
        Stream<Group> widest = IntStream.range(-1, d)
                .boxed()
                .flatMap(slab -> plausible.stream()
                        .filter(other -> other.slab() == slab)
                        .max(Comparator.comparingInt(other -> other.members().length))
                        .stream());
        List<Anomaly> anomalies = Stream.concat(Stream.of(best), widest)
                .distinct()
                .map(this::anomaly)
                .toList();
        residuals =
                residuals.without(best.exposure(), shape(best), estimate(best).coefficients());
        return anomalies;
    }

    private List<Candidate> balls() {
        KdTree tree = new KdTree(sites);
        int n = residuals.size();
        List<Candidate> found = new ArrayList<>();
        for (int size = 1; size <= Math.min(n, LARGEST_BALL); size *= 2) {
            int count = size;
            int[] anchors = Indices.spread(n, OVERLAP * n / size + 1);
            Candidate[] best = new Candidate[anchors.length];
            Indices.forEach(anchors.length, work, a -> {
                KdTree.Neighbours near = tree.nearest(sites.point(anchors[a]), count);
                int[] members =
                        IntStream.range(0, count).map(near::index).sorted().toArray();
                best[a] = (count > 2 * d ? IntStream.of(0, d) : IntStream.of(0))
                        .mapToObj(slopes -> new Group(SegmentResiduals.Exposure.whole(members), -1, slopes))
                        .map(group -> new Candidate(group, excess(group)))
                        .max(Comparator.comparingDouble(Candidate::excess))
                        .orElseThrow();
            });
            Arrays.stream(best).filter(candidate -> candidate.excess() > 0).forEach(found::add);
        }
        return found;
    }

    private List<Candidate> slabs(int axis) {
        int[] order = Indices.order(sites.axis(axis));
        int fewest = residuals.step(order.length - 1).segment() / SEGMENTS_PER_STEP;
        return Windows.standingOut(
                        order.length, (from, to) -> to - from < fewest ? 0 : excess(slab(order, from, to, axis)))
                .stream()
                .map(window -> new Candidate(slab(order, window.from(), window.to(), axis), window.excess()))
                .toList();
    }

    /** Returns the slab that holds some sites. It acts on every step that crosses it, for as long as that takes. */
    private Group slab(int[] order, int from, int to, int axis) {
        double low = sites.get(order[from], axis);
        double high = sites.get(order[to - 1], axis);
        double[] shares = new double[order.length];
        Arrays.setAll(shares, i -> {
            double site = sites.get(i, axis);
            double half = Math.abs(flow.get(i, axis)) * residuals.step(i).duration() / 2;
            return site - half >= low && site + half <= high
                    ? 1
                    : (Math.min(high, site + half) - Math.max(low, site - half)) / (2 * half);
        });
        int[] members = Indices.where(shares.length, i -> shares[i] > 0);
        return new Group(new SegmentResiduals.Exposure(members, Indices.select(shares, members)), axis, 0);
    }

    /** Each learned component has an offset and then its slopes, which are taken from the group's first site. */
    private SegmentResiduals.Shape shape(Group group) {
        int each = 1 + group.slopes();
        int origin = group.members()[0];
        return (term, step, component) -> {
            int axis = term % each - 1;
            return learned[term / each] != component
                    ? 0
                    : axis < 0 ? 1 : sites.get(step, axis) - sites.get(origin, axis);
        };
    }

    private SegmentResiduals.Estimate estimate(Group group) {
        return residuals.estimate(group.exposure(), learned.length * (1 + group.slopes()), shape(group));
    }

    private double excess(Group group) {
        if (group.members().length == 0) {
            return 0;
        }
        SegmentResiduals.Estimate estimate = estimate(group);
        return chance.excess(estimate.squares(), estimate.coefficients().length);
    }

    /** Returns how far the nearest segment is that has none of some steps. A feature may reach that far to the side. */
    private double gap(int[] members, Extent extent) {
        BitSet own = new BitSet();
        Arrays.stream(members).forEach(i -> own.set(residuals.step(i).segment()));
        return IntStream.range(0, residuals.size())
                .filter(i -> !own.get(residuals.step(i).segment()))
                .mapToDouble(i -> extent.distance(sites.point(i)))
                .min()
                .orElse(0);
    }

    private Anomaly anomaly(Group group) {
        SegmentResiduals.Estimate estimate = estimate(group);
        int[] members = group.members();
        SegmentResiduals.Shape shape = shape(group);
        Points pushes = Points.of(
                members.length,
                d,
                (j, k) -> IntStream.range(0, estimate.coefficients().length)
                        .mapToDouble(term -> estimate.coefficients()[term] * shape.at(term, members[j], k))
                        .sum());
        Vector sizes = Vector.of(d, k -> Loops.norm(pushes.axis(k)) / Math.sqrt(members.length));
        Points own = sites.select(members);
        Extent extent = Extent.of(own, group.exposure().shares(), group.slab());
        Points along = flow.select(members);
        // A site stands for its whole step.
        double blur = Indices.quantile(
                Vector.of(members.length, j -> residuals.step(members[j]).duration() * extent.length(along.point(j)))
                        .toArray(),
                0.5);
        Anomaly anomaly = new Anomaly(
                extent.centre(),
                extent.sharpness(
                        Math.max(Math.hypot(extent.radius(), blur), Math.min(WIDEST_GAP, gap(members, extent)) / 2)),
                Vector.of(d, k -> AnomalyScan.DEVIATION * sizes.get(k)),
                Vector.of(d, k -> Arrays.stream(pushes.axis(k)).average().orElseThrow()),
                members.length,
                Math.sqrt(estimate.squares()));
        return estimate.mayStopTheFlow(Loops.norm(sizes.toArray())) ? anomaly.unresolved(along) : anomaly;
    }
}
