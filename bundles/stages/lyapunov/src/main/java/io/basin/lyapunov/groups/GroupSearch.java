package io.basin.lyapunov.groups;

import io.basin.api.LimitingCause;
import io.basin.api.spi.Interpolator;
import io.basin.api.spi.KernelExpansion;
import io.basin.api.spi.Solver;
import io.basin.core.dynamics.Linearisation;
import io.basin.core.kernel.Expansion;
import io.basin.core.levels.Ascent;
import io.basin.core.levels.LevelRange;
import io.basin.core.levels.LevelSets;
import io.basin.core.levels.Readings;
import io.basin.core.levels.RegionProblem;
import io.basin.core.levels.SearchPoint;
import io.basin.core.plan.LyapunovSettings;
import io.basin.core.stage.LyapunovProblem;
import io.basin.core.stage.LyapunovStage;
import io.basin.lyapunov.exchange.ConstraintExchange;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** Enlarges the region of the best quadratic function, and then that of a function in groups which starts from it. */
public final class GroupSearch {
    /** The share of the stage's time that the quadratic function takes. */
    private static final double QUADRATIC_SHARE = 0.1;

    private static final int MOST_HALVINGS = 16;
    private static final int SAFETY_STARTS = 256;
    private static final int SAFETY_MOVES = 20;

    private GroupSearch() {}

    public static LyapunovStage.Search of(LyapunovProblem given, Interpolator interpolator, Solver solver) {
        RegionProblem problem = given.region().orElseThrow();
        SplittableRandom random = new SplittableRandom(1);
        boolean margin = given.settings().kinds().contains(LyapunovSettings.Kind.MARGIN);
        LevelSets linearised = LevelSets.of(
                problem,
                new Expansion(
                        KernelExpansion.of(Linearisation.quadratic(given.restPoint())),
                        given.kernel().profile()));
        GroupProgramme quadratic = new GroupProgramme(
                problem,
                new GroupBasis(problem, linearised.function, safeLevel(linearised, random)),
                Optional.empty(),
                linearised.beta,
                margin,
                interpolator,
                solver,
                random);
        ConstraintExchange.run(quadratic, done -> problem.work.progress(QUADRATIC_SHARE * done));
        if (quadratic.candidate().isEmpty()) {
            return Optional::empty;
        }
        GroupProgramme whole = new GroupProgramme(
                problem,
                new GroupBasis(problem, quadratic.function(), quadratic.level(), random),
                Optional.of(quadratic),
                linearised.beta,
                margin,
                interpolator,
                solver,
                random);
        return new ConstraintExchange(
                whole,
                merit -> quadratic
                        .candidate()
                        .filter(any -> LevelSets.of(problem, quadratic.function())
                                                .ranks
                                                .volume(quadratic.level())
                                        > merit
                                && !(margin && merit > 0)),
                problem.work);
    }

    /** Halves a function's level until no ascent on its edge fails, since the probes alone miss the first failures. */
    private static double safeLevel(LevelSets sets, SplittableRandom random) {
        RegionProblem problem = sets.problem;
        double guess =
                sets.propose(List.of()).band().map(LevelRange::level).orElse(sets.ranks.level(sets.ranks.size() / 2));
        return DoubleStream.iterate(guess / 2, level -> level / 2)
                .limit(MOST_HALVINGS)
                .filter(level -> {
                    Ascent ascent = new Ascent(problem, sets.function, 0, level, true);
                    Readings readings = problem.read(
                            sets.function,
                            SearchPoint.states(
                                    problem.dimension(),
                                    ascent.climb(ascent.fresh(SAFETY_STARTS, 1, random), SAFETY_MOVES)));
                    return IntStream.range(0, readings.size())
                            .allMatch(i -> readings.cause(i, 0)
                                    .filter(cause -> cause != LimitingCause.DATA)
                                    .isEmpty());
                })
                .findFirst()
                .orElse(guess / 2);
    }
}
