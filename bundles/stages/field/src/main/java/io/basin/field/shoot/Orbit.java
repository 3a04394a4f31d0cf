package io.basin.field.shoot;

import io.basin.api.Box;
import io.basin.api.spi.Work;
import io.basin.core.dynamics.Dynamics;
import io.basin.core.numerics.Boxes;
import io.basin.core.numerics.Jets;
import io.basin.core.numerics.Loops;
import io.basin.core.numerics.Points;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The trajectory of a field along a segment, by the classical Runge–Kutta method. It keeps every <em>node</em> at which
 * the field was evaluated, so that the readings can be differentiated exactly with respect to the field's values there.
 * An adaptive integrator would make them jump with the field.
 */
final class Orbit {
    static final int STAGES = 4;

    /** Each stage starts this share of a step along the slope of the one before. */
    private static final double[] LEADS = {0, 0.5, 0.5, 1};

    private static final double[] WHOLE_STEP = denseWeights(1);

    /** Segments that are followed together, so that the kernel is called with blocks of points. */
    private static final int TOGETHER = 32;

    /** An orbit that strays this share of the data's range beyond them is lost. */
    private static final double ASTRAY = 0.5;

    private final Segment segment;
    /** By node and then by state. Node {@code STAGES * s} is the state at the start of step s. */
    private final double[][] nodes;

    private final double[][] slopes;
    private final double[][][] jacobians;

    private Orbit(Segment segment, double[] start) {
        this.segment = segment;
        nodes = new double[STAGES * segment.steps()][];
        slopes = new double[nodes.length][];
        jacobians = new double[nodes.length][][];
        nodes[0] = start;
    }

    /** Returns the weights of the stages' slopes that give the state at this share of a step, to third order. */
    static double[] denseWeights(double share) {
        double square = share * share;
        double cube = 2 * square * share / 3;
        return new double[] {share - 1.5 * square + cube, square - cube, square - cube, cube - square / 2};
    }

    static List<Orbit> follow(Dynamics field, List<Segment> segments, List<double[]> starts, Work work) {
        List<Orbit> orbits = IntStream.range(0, segments.size())
                .mapToObj(s -> new Orbit(segments.get(s), starts.get(s)))
                .toList();
        work.forEach((orbits.size() + TOGETHER - 1) / TOGETHER, group -> {
            List<Orbit> live = orbits.subList(group * TOGETHER, Math.min(orbits.size(), (group + 1) * TOGETHER));
            for (int node = 0; !live.isEmpty(); node++) {
                int at = node;
                List<Jets> jets = field.jets(Points.of(
                        field.dimension(),
                        live.stream().map(orbit -> orbit.nodes[at]).toList()));
                for (int i = 0; i < live.size(); i++) {
                    live.get(i).advance(node, jets, i);
                }
                live = live.stream().filter(orbit -> at + 1 < orbit.size()).toList();
            }
        });
        return orbits;
    }

    private void advance(int node, List<Jets> jets, int point) {
        slopes[node] = Jets.field(jets, point);
        jacobians[node] = Jets.jacobian(jets, point);
        if (node + 1 < size()) {
            int first = node - node % STAGES;
            nodes[node + 1] = moved(nodes[first], towardsNext(node), Arrays.copyOfRange(slopes, first, node + 1));
        }
    }

    /** Returns the multiples of its step's slopes so far that lead from that step's start to the next node. */
    private double[] towardsNext(int node) {
        int stage = node % STAGES;
        double[] weights = stage == STAGES - 1 ? WHOLE_STEP.clone() : new double[stage + 1];
        if (stage < STAGES - 1) {
            weights[stage] = LEADS[stage + 1];
        }
        Loops.scale(segment.step(), weights);
        return weights;
    }

    private static double[] moved(double[] from, double[] weights, double[][] directions) {
        double[] moved = from.clone();
        for (int i = 0; i < weights.length; i++) {
            Loops.addScaled(weights[i], directions[i], moved);
        }
        return moved;
    }

    Segment segment() {
        return segment;
    }

    /** Returns the number of nodes. */
    int size() {
        return nodes.length;
    }

    double[] start() {
        return nodes[0];
    }

    /** Returns the state at the start of the last step. */
    double[] lastState() {
        return nodes[size() - STAGES];
    }

    /** Returns the state at the start of each step that holds a reading. */
    Stream<double[]> statesRead() {
        return segment.readings().stream().map(reading -> nodes[STAGES * reading.step()]);
    }

    boolean isLost(Box box) {
        return !Arrays.stream(nodes)
                .allMatch(x -> IntStream.range(0, x.length)
                        .allMatch(k -> Math.abs(x[k] - Boxes.clamp(box, k, x[k])) < ASTRAY * box.width(k)));
    }

    /** Returns the state in the middle of a step. */
    double[] middle(int step) {
        return nodes[STAGES * step + 2];
    }

    /** Returns the nodes, by coordinate. */
    Points nodes() {
        return Points.of(start().length, Arrays.asList(nodes));
    }

    /** Returns one component of the field at the nodes. */
    double[] slopes(int state) {
        return Arrays.stream(slopes).mapToDouble(slope -> slope[state]).toArray();
    }

    /** Returns what the trajectory leaves of each reading of one logged state. */
    double[] residuals(int column, int state) {
        return segment.readings().stream()
                .mapToDouble(reading -> {
                    int first = STAGES * reading.step();
                    double[][] stages = Arrays.copyOfRange(slopes, first, first + STAGES);
                    return reading.values()[column] - moved(nodes[first], reading.stages(), stages)[state];
                })
                .toArray();
    }

    /**
     * Returns the readings' derivatives, by state and then by reading. Each is a row with an entry for each state of
     * the start, and then, for each unknown component in turn, for its value at each node.
     */
    double[][][] sensitivities(int[] unknown) {
        int d = start().length;
        int width = d + unknown.length * size();
        double[][][] rows = new double[d][segment.readings().size()][];
        double[][] atStart = new double[d][width];
        IntStream.range(0, d).forEach(k -> atStart[k][k] = 1);
        double[][] atNode = atStart.clone();
        double[][][] ofSlopes = new double[d][STAGES][];
        for (int node = 0, next = 0; next < segment.readings().size(); node++) {
            for (int k = 0; k < d; k++) {
                ofSlopes[k][node % STAGES] = moved(new double[width], jacobians[node][k], atNode);
            }
            for (int j = 0; j < unknown.length; j++) {
                ofSlopes[unknown[j]][node % STAGES][d + j * size() + node] += 1;
            }
            for (int k = 0; k < d; k++) {
                atNode[k] = moved(atStart[k], towardsNext(node), ofSlopes[k]);
            }
            if (node % STAGES == STAGES - 1) {
                Segment.Reading reading = segment.readings().get(next);
                if (reading.step() == node / STAGES) {
                    for (int k = 0; k < d; k++) {
                        rows[k][next] = moved(atStart[k], reading.stages(), ofSlopes[k]);
                    }
                    next++;
                }
                System.arraycopy(atNode, 0, atStart, 0, d);
            }
        }
        return rows;
    }
}
