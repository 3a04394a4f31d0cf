package io.basin.core.numerics;

import io.basin.api.Box;
import java.util.Arrays;
import java.util.stream.IntStream;

/** The fill distance h = sup over y of min over i of ‖y − xᵢ‖. */
public final class FillDistance {
    private static final int PROBES = 8192;
    private static final int STARTS = 24;
    private static final int HALVINGS = 24;

    private FillDistance() {}

    /** Returns the largest distance from one of the probes to the nearest site. */
    public static double over(Points probes, Points sites) {
        KdTree tree = new KdTree(sites);
        return IntStream.range(0, probes.size())
                .mapToDouble(i -> tree.distance(probes.point(i)))
                .max()
                .orElse(0);
    }

    /** Returns the fill distance in a box, from below: the widest gaps among many probes, each widened by a search. */
    public static double in(Box box, Points sites) {
        KdTree tree = new KdTree(sites);
        Points probes = Sobol.in(box, PROBES);
        double[] gaps = new double[PROBES];
        Arrays.setAll(gaps, i -> -tree.distance(probes.point(i)));
        int[] starts = Thinning.apart(probes, Indices.order(gaps), i -> -gaps[i] / 2, STARTS);
        Points directions = Sobol.directions(box.dimension(), 16 * box.dimension());
        return Arrays.stream(starts)
                .mapToDouble(i -> widen(probes.point(i), box, tree, directions))
                .max()
                .orElseThrow();
    }

    private static double widen(double[] start, Box box, KdTree tree, Points directions) {
        double[] best = start;
        double gap = tree.distance(best);
        double step = gap / 2;
        for (int halvings = 0; halvings < HALVINGS; ) {
            double before = gap;
            for (int i = 0; i < directions.size(); i++) {
                double[] trial = best.clone();
                for (int k = 0; k < trial.length; k++) {
                    trial[k] = Boxes.clamp(box, k, trial[k] + step * directions.get(i, k));
                }
                double wider = tree.distance(trial);
                if (wider > gap) {
                    gap = wider;
                    best = trial;
                }
            }
            if (gap <= before + step / 16) {
                step /= 2;
                halvings++;
            }
        }
        return gap;
    }
}
