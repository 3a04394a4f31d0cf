package io.basin.field.scan;

import io.basin.api.Vector;
import io.basin.api.spi.Work;
import io.basin.core.dynamics.Anomaly;
import io.basin.core.dynamics.Dynamics;
import io.basin.core.numerics.Indices;
import io.basin.core.numerics.Loops;
import io.basin.core.numerics.Points;
import io.basin.core.numerics.Windows;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/**
 * Looks for places where residuals agree too well to be noise. It tries balls of a few samples up to all of them, for a
 * common offset and for a common slope, which is what a pocket or a small cycle gives; and slabs across each state,
 * which is what a resonance or a stop gives. Lengths are in the scaled states.
 */
public final class AnomalyScan {
    /** The chance that noise alone gives an anomaly somewhere. */
    private static final double FALSE_ALARM = 0.01;

    /** The groups in a ball. Those of the next level are {@link #POOLING} times as large. */
    private static final int[] BALLS = {3, 4, 6, 9, 14, PooledResiduals.NEIGHBOURS};

    private static final int POOLING = 4;

    /** The balls around one group, at all levels, count as about this many independent tests. */
    private static final int BALL_TESTS = 4;

    /**
     * An anomaly's standard deviation, relative to its residuals' root mean square. β times that is about one and a
     * half times the peak of a Gaussian bump, over the ball that shows it best.
     */
    static final double DEVIATION = 0.7;

    /** A misfit below this share of the fit's own standard deviation is already allowed for. */
    private static final double ALLOWED_FOR = 0.5;

    /** A feature is taken to be at most this many times narrower than the groups that showed it. */
    private static final double MOST_FOCUS = 3;

    /** An anomaly that raises no deviation by more than this factor is one that was found before. */
    private static final double REPEAT = 1.1;

    private final int[] learned;
    private final Dynamics field;
    private final double blur;
    private final boolean isolated;
    private final Work work;
    private final List<PooledResiduals> levels = new ArrayList<>();
    private final ChiSquared chance;

    /** For each level, the standard deviations that the fit and the anomalies so far give at its groups. */
    private final List<Points> allowed = new ArrayList<>();

    /**
     * Some groups of one level, with a model for their residuals.
     *
     * @param slab the axis that they lie across, or −1 if they are a ball
     * @param sloped whether the model has slopes beside its offset
     */
    @SuppressWarnings("ArrayRecordComponent") // It is never compared.
    private record Candidate(int level, int[] members, int slab, boolean sloped, double excess) {}

    private AnomalyScan(
            PooledResiduals residuals, Dynamics field, double blur, boolean isolated, int scans, Work work) {
        int d = field.dimension();
        this.learned = Indices.where(d, k -> residuals.deviations.get(0, k) > 0);
        this.field = field;
        this.blur = blur;
        this.isolated = isolated;
        this.work = work;
        levels.add(residuals);
        for (int groups = residuals.size() / POOLING;
                groups >= PooledResiduals.NEIGHBOURS / POOLING;
                groups /= POOLING) {
            levels.add(levels.get(levels.size() - 1).pooled(groups, work));
        }
        double tests = (double) BALL_TESTS * residuals.size() + d * Windows.independent(residuals.size());
        chance = new ChiSquared(learned.length * (d + 1), FALSE_ALARM / tests / scans);
    }

    /**
     * Returns the anomalies, strongest first.
     *
     * @param blur how far from its site the cause of a residual may lie
     * @param isolated whether nothing was measured between the sites, as there is along a run
     */
    public static List<Anomaly> of(
            PooledResiduals residuals, Dynamics field, double blur, boolean isolated, Work work) {
        return of(residuals, field, blur, isolated, 1, work);
    }

    /** The same, as one of so many scans that share the chance of a false alarm. */
    static List<Anomaly> of(
            PooledResiduals residuals, Dynamics field, double blur, boolean isolated, int scans, Work work) {
        AnomalyScan scan = new AnomalyScan(residuals, field, blur, isolated, scans, work);
        List<Candidate> candidates = new ArrayList<>();
        IntStream.range(0, scan.levels.size()).forEach(level -> candidates.addAll(scan.balls(level)));
        IntStream.range(0, field.dimension()).forEach(axis -> candidates.addAll(scan.slabs(axis)));
        return candidates.isEmpty() ? List.of() : scan.distinct(candidates);
    }

    /** Returns the ball around each group that stands out most, if one does. */
    private List<Candidate> balls(int level) {
        PooledResiduals groups = levels.get(level);
        Candidate[] best = new Candidate[groups.size()];
        Indices.forEach(best.length, work, i -> {
            double most = 0;
            for (int size : BALLS) {
                int[] members = Arrays.copyOf(groups.neighbours[i], Math.min(size, groups.size()));
                // Slopes need more groups than they have terms, and add little at every size.
                boolean slopes = size % 2 == 0 && size > 2 * field.dimension();
                for (int model = 0; model < (slopes ? 2 : 1); model++) {
                    double excess = excess(groups, members, model == 1, member -> true);
                    if (excess > most) {
                        most = excess;
                        best[i] = new Candidate(level, members, -1, model == 1, excess);
                    }
                }
            }
        });
        return Arrays.stream(best).filter(Objects::nonNull).toList();
    }

    /** Returns the slabs across an axis that stand out, and share no group with one that stands out more. */
    private List<Candidate> slabs(int axis) {
        PooledResiduals groups = levels.get(0);
        int[] order = Indices.order(groups.sites.axis(axis));
        Points sums = Points.byAxis(Arrays.stream(learned)
                .mapToObj(k -> Windows.runningSums(Indices.select(groups.scores.axis(k), order)))
                .toArray(double[][]::new));
        return Windows.standingOut(order.length, (from, to) -> {
                    double squares = 0;
                    for (double[] sum : sums.axes()) {
                        squares += (sum[to] - sum[from]) * (sum[to] - sum[from]) / (to - from);
                    }
                    return chance.excess(squares, learned.length);
                })
                .stream()
                .map(w -> new Candidate(0, Arrays.copyOfRange(order, w.from(), w.to()), axis, false, w.excess()))
                .toList();
    }

    private AffineBasis basis(PooledResiduals groups, int[] members, boolean sloped) {
        double[] weights = Indices.select(groups.counts, members);
        Loops.squareRoots(weights);
        int d = field.dimension();
        return new AffineBasis(sloped ? groups.sites.select(members) : groups.sites, weights, sloped ? d : 0);
    }

    /** Returns how far beyond chance a model explains the scores of some groups, of which only some count. */
    private double excess(PooledResiduals groups, int[] members, boolean sloped, IntPredicate counts) {
        AffineBasis basis = basis(groups, members, sloped);
        double[] scores = new double[members.length];
        double squares = 0;
        for (int k : learned) {
            for (int j = 0; j < members.length; j++) {
                scores[j] = counts.test(members[j]) ? groups.scores.get(members[j], k) : 0;
            }
            double[] coordinates = basis.project(scores);
            squares += Loops.dot(coordinates, coordinates);
        }
        return chance.excess(squares, learned.length * basis.size());
    }

    /** Takes the candidates, strongest first, that still stand out without the groups that are already allowed for. */
    private List<Anomaly> distinct(List<Candidate> candidates) {
        for (PooledResiduals groups : levels) {
            Points own = field.deviations(groups.sites, work);
            Arrays.stream(own.axes()).forEach(row -> Loops.scale(ALLOWED_FOR, row));
            allowed.add(own);
        }
        candidates.sort(Comparator.comparingDouble(Candidate::excess).reversed());
        List<Anomaly> anomalies = new ArrayList<>();
        for (Candidate candidate : candidates) {
            work.checkpoint();
            PooledResiduals groups = levels.get(candidate.level());
            Points covered = allowed.get(candidate.level());
            Anomaly anomaly = anomaly(candidate);
            IntPredicate exposed = i -> Arrays.stream(learned)
                    .anyMatch(k -> 2 * covered.get(i, k) < anomaly.deviation().get(k));
            if (excess(groups, candidate.members(), candidate.sloped(), exposed) > 0
                    && adds(anomaly, groups, candidate.members(), covered)) {
                anomalies.add(anomaly);
                IntStream.range(0, levels.size())
                        .forEach(level -> anomaly.raise(levels.get(level).sites, allowed.get(level)));
            }
        }
        return anomalies;
    }

    /** Says whether an anomaly is more than a repeat of those that cover its groups. */
    private boolean adds(Anomaly anomaly, PooledResiduals groups, int[] members, Points covered) {
        return Arrays.stream(members)
                .anyMatch(i -> Arrays.stream(learned)
                        .anyMatch(k -> anomaly.weight(groups.sites, i)
                                        * anomaly.deviation().get(k)
                                > REPEAT * covered.get(i, k)));
    }

    private Anomaly anomaly(Candidate candidate) {
        PooledResiduals groups = levels.get(candidate.level());
        int[] members = candidate.members();
        int d = field.dimension();
        double[] counts = Indices.select(groups.counts, members);
        double total = Arrays.stream(counts).sum();
        Points sites = groups.sites.select(members);

        double[] energies = new double[members.length];
        for (int k : learned) {
            double[] means = Indices.select(groups.means.axis(k), members);
            Loops.addProduct(1, means, means, energies);
        }
        Arrays.setAll(energies, j -> counts[j] * energies[j] + Double.MIN_NORMAL);
        // The feature is where the residuals are large, which may be a small part of the groups that showed it.
        Extent whole = Extent.of(sites, counts, candidate.slab());
        Extent own = Extent.of(sites, energies, candidate.slab());
        // Samples at one state, or on one line of a grid, show nothing of how far their feature reaches.
        double reach = whole.radius() > 0
                ? Math.max(own.radius(), whole.radius() / MOST_FOCUS)
                : distance(groups, members[0], PooledResiduals.NEIGHBOURS);
        double focus = Math.pow(Math.max(1, whole.radius() / reach), whole.axes() / 2.0);
        AffineBasis basis = basis(groups, members, candidate.sloped());
        double[] roots = counts.clone();
        Loops.squareRoots(roots);
        // So few samples fix neither a feature's middle nor its peak: it may lie anywhere in the gap around them.
        double carriers =
                Math.pow(Arrays.stream(energies).sum(), 2) / Loops.dot(energies, energies) * total / members.length;
        boolean glimpsed = isolated && carriers < Anomaly.enclosing(whole.axes());
        int clearest = members[Indices.order(energies)[members.length - 1]];
        // The samples of a slab are not each other's neighbours, so its width is given its sampling error instead.
        double radius = whole.axes() < d
                ? reach * (1 + 1 / Math.sqrt(carriers))
                : Math.max(reach, glimpsed ? distance(groups, clearest, Anomaly.enclosing(d)) : 0);
        Anomaly anomaly = new Anomaly(
                own.centre(),
                own.sharpness(Math.hypot(radius, blur)),
                Vector.of(d, k -> {
                    double[] weighted = new double[members.length];
                    Loops.addProduct(1, roots, Indices.select(groups.means.axis(k), members), weighted);
                    return DEVIATION * focus * Loops.norm(basis.project(weighted)) / Math.sqrt(total);
                }),
                Vector.of(d, k -> Loops.dot(counts, Indices.select(groups.means.axis(k), members)) / total),
                (int) total,
                Math.sqrt(candidate.excess() - chance.excess(0, learned.length * basis.size())));
        return glimpsed ? anomaly.glimpsed(field.at(own.centre().toArray())) : anomaly;
    }

    /** Returns the distance from a group to its neighbour of some rank, or to the farthest that is known. */
    private static double distance(PooledResiduals groups, int group, int rank) {
        int[] neighbours = groups.neighbours[group];
        return groups.sites.distance(group, neighbours[Math.min(rank, neighbours.length - 1)]);
    }
}
