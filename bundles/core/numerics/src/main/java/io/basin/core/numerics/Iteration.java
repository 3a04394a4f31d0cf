package io.basin.core.numerics;

import io.basin.api.Box;
import io.basin.api.spi.Work;
import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/**
 * Follows many trajectories of a map. Iterations that hardly differ count as one step, so that an observer sees about as
 * many steps in a turn as a {@link Flow} would take, however fast the map was sampled.
 *
 * @param increments the next state less the present one, on a block
 * @param box the box whose widths are the units of length
 * @param stride about the longest step of several iterations, in those units
 */
public record Iteration(UnaryOperator<Points> increments, Box box, double stride) implements Motion {
    /** A step ends once the increment has changed by this share of itself, or after so many iterations. */
    private static final double CHANGE = 0.3;

    private static final int MOST_ITERATIONS = 256;

    private static final class Trajectory {
        final int number;
        double[] start;
        double[] state;
        double[] firstIncrement = {};
        int iterations;
        int steps;

        Trajectory(int number, double[] state) {
            this.number = number;
            this.start = state;
            this.state = state;
        }
    }

    @Override
    public void follow(Points starts, int mostSteps, Observer observer, Work work) {
        List<Trajectory> live = IntStream.range(0, starts.size())
                .mapToObj(i -> new Trajectory(i, starts.point(i)))
                .toList();
        while (!live.isEmpty()) {
            work.checkpoint();
            Points moves = increments.apply(Points.of(
                    box.dimension(), live.stream().map(each -> each.state).toList()));
            List<Trajectory> going = new ArrayList<>();
            for (int i = 0; i < live.size(); i++) {
                if (iterate(live.get(i), moves.point(i), observer) && live.get(i).steps < mostSteps) {
                    going.add(live.get(i));
                }
            }
            live = going;
        }
    }

    private boolean iterate(Trajectory trajectory, double[] increment, Observer observer) {
        trajectory.firstIncrement = trajectory.iterations++ == 0 ? increment : trajectory.firstIncrement;
        trajectory.state = trajectory.state.clone();
        Loops.addScaled(1, increment, trajectory.state);
        double size = distance(increment, new double[increment.length]);
        if (distance(increment, trajectory.firstIncrement) < CHANGE * size
                && distance(trajectory.state, trajectory.start) + size < stride
                && trajectory.iterations < MOST_ITERATIONS) {
            return true;
        }
        boolean goes = Double.isFinite(size)
                && observer.stepped(trajectory.number, trajectory.start, trajectory.state, trajectory.iterations);
        trajectory.start = trajectory.state;
        trajectory.iterations = 0;
        trajectory.steps++;
        return goes;
    }

    private double distance(double[] a, double[] b) {
        double sum = 0;
        for (int k = 0; k < a.length; k++) {
            sum += Math.pow((a[k] - b[k]) / box.width(k), 2);
        }
        return Math.sqrt(sum);
    }
}
