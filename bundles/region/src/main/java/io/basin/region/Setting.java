package io.basin.region;

import io.basin.api.Box;
import io.basin.api.Equilibrium;
import io.basin.api.Vector;
import io.basin.api.spi.Work;
import io.basin.internal.dynamics.Dynamics;
import io.basin.internal.math.Boxes;
import io.basin.internal.math.Expansion;
import io.basin.internal.math.PointSets;
import io.basin.internal.stage.LearnedField;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/** What stays the same for every function that is judged around one equilibrium. */
final class Setting {
    final LearnedField data;
    final Dynamics field;
    final Equilibrium equilibrium;
    final double[] rest;
    final List<Equilibrium> others;
    final Box box;
    final Work work;

    Setting(LearnedField data, Dynamics field, Equilibrium equilibrium, List<Equilibrium> all, Work work) {
        this.data = data;
        this.field = field;
        this.equilibrium = equilibrium;
        this.rest = equilibrium.state().toArray();
        this.others = all.stream().filter(other -> !other.equals(equilibrium)).toList();
        this.work = work;
        // Data that come to rest from one side leave the equilibrium on a wall, with no room for a core.
        Box around = data.box();
        IntToDoubleFunction room = k -> Equilibria.RESOLUTION * around.width(k);
        this.box = new Box(
                Vector.of(
                        rest.length, k -> allowed(k, Math.min(around.lower().get(k), rest[k] - room.applyAsDouble(k)))),
                Vector.of(
                        rest.length,
                        k -> allowed(k, Math.max(around.upper().get(k), rest[k] + room.applyAsDouble(k)))));
    }

    private double allowed(int axis, double x) {
        return data.domain().map(domain -> Boxes.clamp(domain, axis, x)).orElse(x);
    }

    int dimension() {
        return rest.length;
    }

    /** Returns rows with f, then rows with s, then a row with the distance to the nearest sample. */
    double[][] survey(double[][] points) {
        int d = dimension();
        return PointSets.map(points, 2 * d + 1, blockFor(points), work, block -> {
            double[][] rows = Arrays.copyOf(field.values(block), 2 * d + 1);
            System.arraycopy(field.deviations(block), 0, rows, d, d);
            rows[2 * d] = IntStream.range(0, PointSets.size(block))
                    .mapToDouble(i -> data.support().gap(PointSets.point(block, i)))
                    .toArray();
            return rows;
        });
    }

    /** Evaluates all that the check needs at some points. */
    Readings read(Expansion function, double[][] points) {
        return read(function, points, survey(points));
    }

    Readings read(Expansion function, double[][] points, double[][] survey) {
        return new Readings(
                this, points, survey, PointSets.map(points, dimension() + 1, blockFor(points), work, function::jets));
    }

    /** Halves a small set, so that it is still shared between cores. */
    private static int blockFor(double[][] points) {
        return Math.max(32, Math.min(PointSets.BLOCK, (PointSets.size(points) + 1) / 2));
    }
}
