package io.basin.lyapunov.groups;

import io.basin.api.Matrix;
import io.basin.api.Vector;
import io.basin.api.spi.RadialProfile;
import io.basin.core.dynamics.Structure;
import io.basin.core.kernel.Expansion;
import io.basin.core.levels.Rays;
import io.basin.core.levels.RegionProblem;
import io.basin.core.numerics.Indices;
import io.basin.core.numerics.Points;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/**
 * The functions V = u₀ + ln Σ exp uᵢ among which the search moves. Each subsystem has a part uᵢ, with kernels in its own
 * states and in those of each subsystem that drives it. Near rest V is a sum, which lets subsystems trade energy. Far
 * out it is the largest part, so that its levels can fill the product of their basins, as no sum of quadratics does.
 */
final class GroupBasis {
    /** About the level at which the largest part has taken over. */
    static final double LEVEL = 4;

    /** The most centres in a subsystem of one, two and three states; in a link; and in all states at once. */
    private static final int[] OWN_CENTRES = {16, 100, 200};

    private static final int LINK_CENTRES = 1200;
    private static final int WHOLE_CENTRES = 640;
    private static final int MOST_WHOLE = 8;
    private static final int CENTRES_PER_STATE = 60;
    private static final int PAIRINGS = 2000;

    private final RegionProblem problem;
    private final RadialProfile kernel;
    private final Vector rest;
    private final List<Block> blocks = new ArrayList<>();
    private final int parts;
    private final int size;
    private final Matrix first;

    /** The level of the first function that is about as safe as the quadratic's was. */
    final double firstLevel;

    /** Makes the basis of the quadratic functions, around one of them and a level of it that is safe. */
    GroupBasis(RegionProblem problem, Expansion quadratic, double safe) {
        this.problem = problem;
        this.kernel = quadratic.kernel();
        this.rest = problem.equilibrium.state();
        int d = problem.dimension();
        blocks.add(Block.Products.among(
                Block.SHARED,
                IntStream.range(0, d).boxed().toList(),
                rest,
                new Rays(problem, quadratic, safe).extents()));
        this.parts = 0;
        this.size = blocks.get(0).size();
        this.first =
                Matrix.of(d, d, (k, l) -> quadratic.data().trend().quadratic().get(k, l) / safe);
        this.firstLevel = 1;
    }

    boolean isQuadratic() {
        return blocks.size() == 1;
    }

    /** Makes the whole basis, likewise. */
    GroupBasis(RegionProblem problem, Expansion quadratic, double safe, SplittableRandom random) {
        this.problem = problem;
        this.kernel = quadratic.kernel();
        this.rest = problem.equilibrium.state();
        int d = problem.dimension();
        List<Integer> all = IntStream.range(0, d).boxed().toList();
        List<List<Integer>> groups = problem.subsystems().groups();
        List<Points> reaches = groups.stream()
                .map(axes -> Reach.in(axes, problem, quadratic, safe, random))
                .toList();
        double[] sizes = new double[d];
        for (int g = 0; g < groups.size(); g++) {
            for (int j = 0; j < groups.get(g).size(); j++) {
                int k = groups.get(g).get(j);
                sizes[k] = Indices.quantile(
                        Arrays.stream(reaches.get(g).axis(j))
                                .map(x -> Math.abs(x - rest.get(k)))
                                .toArray(),
                        0.99);
            }
        }
        Vector extents = Vector.of(sizes);
        this.parts = groups.size() > 1 ? groups.size() : 0;
        blocks.add(Block.Products.among(Block.SHARED, all, rest, extents));
        int links = problem.subsystems().links().stream().mapToInt(List::size).sum();
        // Where most subsystems drive most others, there is no structure to lean on.
        boolean whole = d <= MOST_WHOLE && groups.size() > 2 && 2 * links > groups.size() * (groups.size() - 1);
        for (int g = 0; g < groups.size(); g++) {
            int part = parts > 0 ? g : Block.SHARED;
            List<Integer> own = groups.get(g);
            blocks.add(Block.Products.among(part, own, rest, extents));
            blocks.add(new Block.Bumps(
                    part, own, reaches.get(g), OWN_CENTRES[own.size() - 1], rest, extents, kernel, problem.work));
            for (int driver :
                    whole ? List.<Integer>of() : problem.subsystems().links().get(g)) {
                List<Integer> both = Structure.union(List.of(own, groups.get(driver)));
                Points places = drawn(reaches.get(g), random)
                        .within(own, new double[d])
                        .plus(drawn(reaches.get(driver), random).within(groups.get(driver), new double[d]))
                        .on(both);
                blocks.add(new Block.Bumps(
                        part,
                        both,
                        places,
                        Math.min(CENTRES_PER_STATE * both.size(), LINK_CENTRES / links),
                        rest,
                        extents,
                        kernel,
                        problem.work));
            }
        }
        if (whole) {
            blocks.add(new Block.Bumps(
                    Block.SHARED,
                    all,
                    Reach.in(all, problem, quadratic, safe, random),
                    WHOLE_CENTRES,
                    rest,
                    extents,
                    kernel,
                    problem.work));
        }
        this.size = blocks.stream().mapToInt(Block::size).sum();
        // A typical subsystem has its edge at about LEVEL.
        double typical = Indices.quantile(
                IntStream.range(0, groups.size())
                        .mapToDouble(g -> Indices.quantile(
                                quadratic.values(reaches.get(g).within(groups.get(g), problem.rest), problem.work),
                                0.9))
                        .toArray(),
                0.5);
        double scale = (LEVEL + Math.log(groups.size())) / typical / groups.size();
        Matrix p = quadratic.data().trend().quadratic();
        this.first = Matrix.of(d, d, (k, l) -> scale * p.get(k, l));
        this.firstLevel = scale * safe;
    }

    private static Points drawn(Points from, SplittableRandom random) {
        return from.select(random.ints(PAIRINGS, 0, from.size()).toArray());
    }

    int size() {
        return size;
    }

    /** Returns V for some coefficients. With none it is, near rest, a multiple of the quadratic function. */
    Expansion function(double[] coefficients) {
        List<Sum> sums = IntStream.rangeClosed(0, parts)
                .mapToObj(p -> new Sum(rest, p == 0 && parts > 0 ? -Math.log(parts) : 0))
                .toList();
        List<List<Integer>> groups = problem.subsystems().groups();
        for (int g = 0; g < groups.size(); g++) {
            for (int k : groups.get(g)) {
                for (int l = 0; l < rest.size(); l++) {
                    boolean own = parts > 0 && groups.get(g).contains(l);
                    sums.get(own ? 1 + g : 0).addProduct((own ? parts : 1) * first.get(k, l), k, l);
                }
            }
        }
        int from = 0;
        for (Block block : blocks) {
            block.addTo(sums.get(1 + block.part()), Arrays.copyOfRange(coefficients, from, from + block.size()));
            from += block.size();
        }
        return new Expansion(
                sums.get(0).expansion(),
                sums.stream().skip(1).map(Sum::expansion).toList(),
                kernel,
                Optional.empty());
    }

    /** Adds to each of some rows a multiple of the derivative of V, at a state of its own, in the coefficients. */
    void addSlopes(Expansion function, Points states, double[] factors, List<double[]> rows) {
        Points shares = function.shares(states);
        int column = 0;
        for (Block block : blocks) {
            double[] weights = factors.clone();
            if (block.part() != Block.SHARED) {
                Arrays.setAll(weights, i -> factors[i] * shares.get(i, block.part()));
            }
            double[][] values = block.values(states);
            for (int i = 0; i < weights.length; i++) {
                double[] row = rows.get(i);
                for (int j = 0; j < values.length; j++) {
                    row[column + j] += weights[i] * values[j][i];
                }
            }
            column += values.length;
        }
    }
}
