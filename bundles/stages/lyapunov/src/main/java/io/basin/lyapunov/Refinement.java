package io.basin.lyapunov;

import io.basin.core.levels.Assessment;
import io.basin.core.numerics.KdTree;
import io.basin.core.numerics.Points;
import io.basin.core.numerics.Thinning;
import io.basin.lyapunov.exchange.ConstraintExchange;
import io.basin.lyapunov.exchange.Programme;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Adaptive collocation of an equation, which is the programme whose constraints are all equalities. Each round adds points where the check fails. */
final class Refinement implements Programme {
    /** The points that the budget allows are added in so many rounds. */
    private static final int ROUNDS = 8;

    /** In spacings: how far a new point keeps from the old ones, which keeps the matrix regular, and from other new ones. */
    private static final double FROM_OLD = 0.3;

    private static final double FROM_NEW = 0.7;

    private final LearnedBasin basin;
    private final FunctionBuilder builder;
    private final double spacing;
    private final int batch;
    private int rounds;
    private Solution best;
    private Solution last;

    private Refinement(Solution start, LearnedBasin basin, FunctionBuilder builder, int budget) {
        this.basin = basin;
        this.builder = builder;
        this.spacing = LearnedBasin.spacing(start.points());
        this.batch = (budget - start.sites().size()) / ROUNDS;
        this.best = start;
        this.last = start;
    }

    /** Returns the best of a solution and its refinements, with at most so many points. */
    static Solution improve(Solution start, LearnedBasin basin, FunctionBuilder builder, int budget) {
        Refinement refinement = new Refinement(start, basin, builder, budget);
        ConstraintExchange.run(refinement, any -> {});
        return refinement.best;
    }

    @Override
    public Optional<Round> round(double stride, Effort effort) {
        List<Site> added = rounds++ < ROUNDS ? basin.convergingSites(failing(), best.attempt()) : List.of();
        return Optional.of(added)
                .filter(any -> !added.isEmpty())
                .flatMap(more -> builder.solve(
                        last.equation(),
                        Stream.concat(last.sites().stream(), more.stream()).toList(),
                        last.radius()))
                .map(next -> {
                    boolean gains = next.merit() > best.merit();
                    last = next;
                    best = gains ? next : best;
                    return new Round(best.merit(), 0, !gains && best.merit() > 0);
                });
    }

    private Points failing() {
        KdTree taken = new KdTree(last.points());
        Assessment assessment = last.attempt().assessment();
        Points points = Points.of(
                last.points().dimension(),
                assessment.violations().stream()
                        .filter(violation -> violation.low() >= assessment.level())
                        .map(violation -> violation.state().toArray())
                        .filter(x -> taken.distance(x) > FROM_OLD * spacing)
                        .toList());
        int[] order = IntStream.range(0, points.size()).toArray();
        return points.select(Thinning.apart(points, order, i -> FROM_NEW * spacing, batch));
    }

    @Override
    public int patience() {
        return 1;
    }
}
