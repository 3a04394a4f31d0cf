package io.basin.core.levels;

import io.basin.api.Vector;
import io.basin.core.kernel.Expansion;
import io.basin.core.numerics.Boxes;
import io.basin.core.numerics.Jets;
import io.basin.core.numerics.Loops;
import io.basin.core.numerics.Points;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.SplittableRandom;

/** Moves states along their rays from rest, along which V is taken to rise. */
public final class Rays implements Retraction {
    private final RegionProblem problem;
    private final Expansion function;
    private final double level;

    /** V at rest. */
    final double atRest;

    private final int d;

    /** For each state, the mean of how far it alone can move either way. */
    private final double[] extents;

    public final Frame frame;

    private final Points axisEnds;

    public Rays(RegionProblem problem, Expansion function, double level) {
        this.problem = problem;
        this.function = function;
        this.level = level;
        this.atRest = function.value(problem.rest);
        this.d = problem.dimension();
        this.axisEnds = toEdge(Points.of(2 * d, d, (i, k) -> i / 2 != k ? 0 : i % 2 == 0 ? -1 : 1));
        this.extents = Vector.of(d, k -> (axisEnds.get(2 * k + 1, k) - axisEnds.get(2 * k, k)) / 2)
                .toArray();
        this.frame = Frame.of(problem.rest, function, extents);
    }

    /** Returns where the rays down and up each axis in turn leave the region. */
    public Points axisEnds() {
        return axisEnds;
    }

    public Vector extents() {
        return Vector.of(extents);
    }

    /** Returns where the rays in some directions first leave the region. */
    public Points toEdge(Points directions) {
        double[] levels = new double[directions.size()];
        Arrays.fill(levels, level);
        return toLevels(directions, levels);
    }

    /** Returns where the rays in some directions first reach their levels, or a wall. */
    public Points toLevels(Points directions, double[] levels) {
        double[] first = Vector.of(levels.length, i -> Math.min(toWall(directions, i) / 8, 1e300))
                .toArray();
        Points starts = Points.of(levels.length, d, (i, k) -> problem.rest[k] + first[i] * directions.get(i, k));
        return starts.withAxes(Points.byAxis(levels)).map(d, problem.work, block -> {
            Points states = block.firstAxes(d);
            settle(states, block.axis(d), block.axis(d));
            return states;
        });
    }

    private double toWall(Points offsets, int i) {
        return Boxes.toWall(problem.box, problem.rest, offsets.point(i));
    }

    /** Steps as if V were a power of the distance. */
    @Override
    public BitSet step(Points block, double[] lows, double[] highs) {
        Jets jets = function.jets(block);
        Points offsets = problem.offsets(block);
        BitSet moved = new BitSet();
        for (int i = 0; i < block.size(); i++) {
            double factor = Math.min(
                    toWall(offsets, i),
                    factor(
                            jets.value(i) - atRest,
                            Loops.dot(jets.gradient(i), offsets.point(i)),
                            lows[i] - atRest,
                            highs[i] - atRest));
            moved.set(i, Math.abs(factor - 1) > 30 * CLOSE);
            for (int k = 0; k < d; k++) {
                block.axis(k)[i] = Boxes.clamp(problem.box, k, problem.rest[k] + factor * offsets.get(i, k));
            }
        }
        return moved;
    }

    /** Takes the height of V above rest, and its rise along the ray times the distance. */
    private static double factor(double value, double rise, double low, double high) {
        double goal = Math.max(low, Math.min(high, value));
        double factor = !(value > 0 && rise > 0)
                ? 1 / Math.sqrt(STRIDE)
                : goal == value ? 1 : (1 - CLOSE) * Math.pow(goal / value, value / rise);
        return Math.max(1 / STRIDE, Math.min(STRIDE, factor));
    }

    /** Returns directions in which all states move alike, each against its own way to the wall. */
    public Points even(int count, SplittableRandom random) {
        return Points.of(count, d, (i, k) -> {
            double size = random.nextGaussian();
            return size
                    * (size > 0
                            ? problem.box.upper().get(k) - problem.rest[k]
                            : problem.rest[k] - problem.box.lower().get(k));
        });
    }

    /** Returns directions of every kind: in all states, far out in every subsystem at once, in a few subsystems, and on a few axes. */
    public Points varied(int count, SplittableRandom random) {
        List<List<Integer>> groups = problem.subsystems().groups();
        Points directions = Points.of(count, d, (i, k) -> random.nextGaussian());
        for (int i = 0; i < count; i++) {
            double[] direction = directions.point(i);
            int kind = random.nextInt(8);
            if (kind >= 6 || (kind == 0 && random.nextBoolean())) {
                double[] round = frame.offset(direction);
                for (int k = 0; k < d; k++) {
                    directions.axis(k)[i] = round[k];
                }
                continue;
            }
            int lead = random.nextInt(groups.size());
            for (int g = 0; g < groups.size(); g++) {
                double size = Loops.norm(
                        groups.get(g).stream().mapToDouble(k -> direction[k]).toArray());
                boolean near =
                        g == lead || (problem.subsystems().links().get(lead).contains(g) && random.nextBoolean());
                double factor = switch (kind) {
                    case 0, 1 -> random.nextDouble(0.5, 1) / size;
                    case 2, 3, 4 -> (near ? random.nextDouble(0.5, 1) : 0.3 * Math.pow(random.nextDouble(), 3)) / size;
                    default -> 1;
                };
                for (int k : groups.get(g)) {
                    directions.axis(k)[i] *= extents[k] * (kind == 5 && random.nextInt(d) > 1 ? 1e-3 : factor);
                }
            }
        }
        return directions;
    }
}
