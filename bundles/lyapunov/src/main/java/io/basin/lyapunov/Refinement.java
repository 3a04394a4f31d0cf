package io.basin.lyapunov;

import io.basin.internal.math.KdTree;
import io.basin.internal.math.PointSets;
import io.basin.internal.math.Thinning;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** Adaptive collocation: adds points where the check fails, for as long as that pays and the budget lasts. */
final class Refinement {
    private static final int MOST_ROUNDS = 12;
    private static final int PATIENCE = 4;

    private final LearnedBasin basin;
    private final Workshop workshop;
    private final int budget;
    private final double spacing;

    Refinement(LearnedBasin basin, Workshop workshop, int budget, double spacing) {
        this.basin = basin;
        this.workshop = workshop;
        this.budget = budget;
        this.spacing = spacing;
    }

    Attempt improve(Attempt start) {
        Attempt best = start;
        Attempt last = start;
        int step = (budget - start.plan().sites().size()) / 8;
        for (int round = 0, idle = 0; round < MOST_ROUNDS && idle < PATIENCE; round++) {
            Attempt.Plan old = last.plan();
            boolean zubov = old.equation() instanceof Equation.Zubov;
            List<Site> sites = new ArrayList<>(old.sites());
            basin.sitesAt(failing(last, Math.min(step, budget - sites.size()))).stream()
                    .filter(site -> zubov || site.converges())
                    .forEach(sites::add);
            Attempt.Plan plan = new Attempt.Plan(old.equation(), sites, old.radius());
            Optional<Attempt> next = zubov ? workshop.attemptAgainst(plan, last) : workshop.attempt(plan);
            if (next.isEmpty()) {
                break;
            }
            last = next.get();
            idle = last.merit() > 1.002 * best.merit() ? 0 : idle + 1;
            best = last.merit() > best.merit() ? last : best;
        }
        return best;
    }

    private double[][] failing(Attempt attempt, int most) {
        int d = attempt.function().data().dimension();
        KdTree taken = new KdTree(Site.points(attempt.plan().sites(), d));
        double[][] points = PointSets.of(
                d,
                attempt.assessment().violations().stream()
                        .filter(v -> v.level() >= attempt.assessment().level())
                        .map(v -> v.state().toArray())
                        .filter(x -> taken.distance(x) > spacing * 0.15)
                        .toList());
        int[] order = IntStream.range(0, PointSets.size(points)).toArray();
        return PointSets.select(points, Thinning.apart(points, order, i -> spacing * 0.7, most));
    }
}
