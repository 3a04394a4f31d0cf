package io.basin.core.levels;

import io.basin.api.Vector;
import io.basin.core.kernel.Expansion;
import io.basin.core.numerics.Boxes;
import io.basin.core.numerics.Jets;
import io.basin.core.numerics.Loops;
import io.basin.core.numerics.Points;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Projected gradient ascent of many {@link SearchPoint}s within a region. Random points do not meet a thin failure in many states, and
 * random moves do not find the way to one.
 */
public final class Ascent {
    private static final int BLOCK = 128;
    private static final double AFTER_SUCCESS = 1.4;
    private static final double AFTER_FAILURE = 0.4;

    /** A move may end this far above a search point's levels. The next one brings it back. */
    private static final double OVERSHOOT = 1.03;

    private static final double ON_A_WALL = 1e-9;
    private static final double LONGEST_STEP = 0.5;

    /** The share of its last move that a search point keeps, which carries it along a ridge. */
    private static final double MOMENTUM = 0.6;

    /** The lowest level at which search points start, as a share of the region's. */
    private static final double INNERMOST = 1e-3;

    /** V may be all but flat over half of the way, so others start at a share of the way: at least this. */
    private static final double NEAREST = 0.05;

    /** No failure is sought below this share of the region's level, so every core holds those levels. */
    public static final double LOWEST_LEVEL = 1e-6;

    private final RegionProblem problem;
    private final Expansion function;
    private final double beta;
    private final double level;
    private final boolean star;
    private final Rays rays;
    private final Retraction retraction;
    private final int d;

    /** Takes whether the region is to be star-shaped, so that V must also rise along every ray. */
    public Ascent(RegionProblem problem, Expansion function, double beta, double level, boolean star) {
        this.problem = problem;
        this.function = function;
        this.beta = beta;
        this.level = level;
        this.rays = new Rays(problem, function, level);
        this.star = star;
        this.retraction = star ? rays : new GradientRetraction(problem, function, rays.atRest, rays.frame);
        this.d = problem.dimension();
    }

    /** Returns a value of V as a share of the way from V at rest to the region's level. */
    public double share(double value) {
        return (value - rays.atRest) / (level - rays.atRest);
    }

    private double value(double share) {
        return rays.atRest + share * (level - rays.atRest);
    }

    public Rays rays() {
        return rays;
    }

    /** Returns new search points for every objective that can find a failure: half on the edge, and half from there down to a share of its level. */
    public List<SearchPoint> fresh(int count, double lowest, SplittableRandom random) {
        double innermost = Math.sqrt(Math.max(INNERMOST, lowest));
        double[] shares = Vector.of(
                        count,
                        i -> random.nextBoolean() ? 1 : Math.pow(innermost + (1 - innermost) * random.nextDouble(), 2))
                .toArray();
        double[] ways = Vector.of(count, i -> shares[i] < 1 && random.nextBoolean() ? random.nextDouble(NEAREST, 1) : 1)
                .toArray();
        Points ends = rays.toLevels(
                rays.varied(count, random),
                Vector.of(count, i -> ways[i] < 1 ? level : value(shares[i])).toArray());
        Points starts = problem.towards(ends, ways);
        double[] values = function.values(starts, problem.work);
        Arrays.setAll(
                shares,
                i -> ways[i] < 1 && values[i] < level
                        ? Math.max(Math.max(lowest, LOWEST_LEVEL), share(values[i]))
                        : shares[i]);
        int nodes = problem.field.variants().fields().size();
        int firstNode = random.nextInt(nodes);
        return IntStream.range(0, count)
                .mapToObj(i -> {
                    Vector start = Vector.of(starts.point(i));
                    if (i % 8 == 0) {
                        double top = random.nextBoolean() ? 1 : random.nextDouble(0.7, 1);
                        return new SearchPoint(
                                start,
                                top / 2,
                                top,
                                problem.field.limits().isEmpty() || random.nextBoolean()
                                        ? new SearchObjective.Wall()
                                        : new SearchObjective.Limit(),
                                random.nextInt(2 * d),
                                SearchPoint.USUAL_STEP);
                    }
                    // A few nodes at a time keep the blocks full.
                    SearchPoint searchPoint = SearchPoint.on(
                            shares[i],
                            start.toArray(),
                            star && i % 8 == 1
                                    ? new SearchObjective.Dip()
                                    : new SearchObjective.Rise((firstNode + i % 8) % nodes));
                    // Within the region, a search point may also rise or sink to the level at which a failure lies.
                    return shares[i] < 1
                            ? searchPoint.between(Math.max(lowest, shares[i] / 2), Math.min(1, 2 * shares[i]))
                            : searchPoint;
                })
                .toList();
    }

    /** Returns the search points after so many moves, in their order. With none, it only brings them to their levels. */
    public List<SearchPoint> climb(List<SearchPoint> searchPoints, int moves) {
        List<List<Integer>> blocks = IntStream.range(0, searchPoints.size())
                .boxed()
                .collect(Collectors.groupingBy(
                        i -> searchPoints.get(i).objective(), LinkedHashMap::new, Collectors.toList()))
                .values()
                .stream()
                .flatMap(alike -> IntStream.iterate(0, from -> from < alike.size(), from -> from + BLOCK)
                        .mapToObj(from -> alike.subList(from, Math.min(alike.size(), from + BLOCK))))
                .toList();
        SearchPoint[] ends = new SearchPoint[searchPoints.size()];
        problem.work.forEach(blocks.size(), b -> {
            List<SearchPoint> own =
                    blocks.get(b).stream().map(searchPoints::get).toList();
            Points states = new Block(own).climb(moves);
            IntStream.range(0, own.size())
                    .forEach(j -> ends[blocks.get(b).get(j)] = own.get(j).at(states.point(j)));
        });
        return List.of(ends);
    }

    private final class Block {
        private final List<SearchPoint> searchPoints;
        private final Frame frame;
        private final Points states;
        private final double[] lows;
        private final double[] highs;
        private final double[] steps;
        private final double[] best;

        /** Unit vectors, in the frame's round coordinates. */
        private final double[][] headings;

        Block(List<SearchPoint> searchPoints) {
            this.searchPoints = searchPoints;
            this.frame = searchPoints.get(0).objective() instanceof SearchObjective.Near
                    ? Frame.of(problem.box)
                    : rays.frame;
            this.states = Boxes.clamp(problem.box, SearchPoint.states(d, searchPoints));
            this.lows =
                    searchPoints.stream().mapToDouble(each -> value(each.low())).toArray();
            this.highs = searchPoints.stream()
                    .mapToDouble(each -> value(each.high()))
                    .toArray();
            this.steps = searchPoints.stream().mapToDouble(SearchPoint::step).toArray();

            this.best = new double[searchPoints.size()];
            this.headings = new double[searchPoints.size()][d];
            Arrays.fill(best, Double.NEGATIVE_INFINITY);
        }

        Points climb(int moves) {
            retraction.settle(states, lows, highs);
            if (moves > 0) {
                ObjectiveFunction objectiveFunction =
                        new ObjectiveFunction(problem, function, rays.atRest, beta, searchPoints, states);
                consider(states, objectiveFunction, true);
                for (int move = 0; move < moves; move++) {
                    problem.work.checkpoint();
                    Points tried = proposals();
                    retraction.step(tried, lows, highs);
                    consider(tried, objectiveFunction, move < moves - 1);
                }
                retraction.settle(states, lows, highs);
            }
            return states;
        }

        private Points proposals() {
            Points offsets = problem.offsets(states);
            Points tried = states.slice(0, steps.length);
            for (int i = 0; i < steps.length; i++) {
                double length = steps[i] * frame.length(offsets.point(i));
                double[] move = frame.offset(headings[i]);
                for (int k = 0; k < d; k++) {
                    tried.axis(k)[i] = Boxes.clamp(problem.box, k, states.get(i, k) + length * move[k]);
                }
            }
            return tried;
        }

        private void consider(Points tried, ObjectiveFunction objectiveFunction, boolean steers) {
            Jets v = function.jets(tried);
            ObjectiveFunction.Values found = objectiveFunction.at(tried, v);
            IntStream.Builder accepted = IntStream.builder();
            for (int i = 0; i < steps.length; i++) {
                // A state at which the field is not defined fails, so a search point that finds one stays.
                double value = Double.isNaN(found.values()[i]) ? Double.MAX_VALUE : found.values()[i];
                if (best[i] == Double.NEGATIVE_INFINITY
                        || (share(v.value(i)) < OVERSHOOT * share(highs[i]) && value > best[i])) {
                    for (int k = 0; k < d; k++) {
                        states.axis(k)[i] = tried.get(i, k);
                    }
                    best[i] = value;
                    accepted.add(i);
                    steps[i] = Math.min(LONGEST_STEP, AFTER_SUCCESS * steps[i]);
                } else {
                    steps[i] *= AFTER_FAILURE;
                }
            }
            int[] moved = accepted.build().toArray();
            if (moved.length > 0 && steers) {
                Points uphill = found.gradients().apply(moved);
                for (int j = 0; j < moved.length; j++) {
                    steer(moved[j], uphill.point(j), v);
                }
            }
        }

        /** Heads along a gradient, less what would lead through a wall or off the search point's levels. */
        private void steer(int i, double[] uphill, Jets v) {
            double[] outwards = v.gradient(i);
            for (int k = 0; k < d; k++) {
                if (uphill[k] > 0
                        ? states.get(i, k) >= problem.box.upper().get(k) - ON_A_WALL
                        : states.get(i, k) <= problem.box.lower().get(k) + ON_A_WALL) {
                    uphill[k] = 0;
                    outwards[k] = 0;
                }
            }
            double[] gradient = frame.slope(uphill);
            double[] normal = frame.slope(outwards);
            double across = Loops.dot(gradient, normal);
            if (across > 0
                    ? OVERSHOOT * share(v.value(i)) > share(highs[i])
                    : share(v.value(i)) < OVERSHOOT * share(lows[i])) {
                Loops.addScaled(-across / Loops.dot(normal, normal), normal, gradient);
            }
            double size = Loops.norm(gradient);
            if (size > 0 && Double.isFinite(size)) {
                Loops.scale(MOMENTUM, headings[i]);
                Loops.addScaled(1 / size, gradient, headings[i]);
                Loops.scale(1 / Loops.norm(headings[i]), headings[i]);
            }
        }
    }
}
