package io.basin.core.dynamics;

import io.basin.api.ParameterSet;
import io.basin.api.Vector;
import io.basin.core.numerics.Loops;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * The few parameters of a {@link ParameterSet} at which a quantity is evaluated, to bound how far it moves over the whole set. The
 * estimate, the ends of each axis and a point between each two axes give its quadratic model b·z + zᵀ Q z, which stays within
 * ‖b‖ + ‖Q‖ on the unit ball. A kink bites first where one parameter is extreme, so the bound covers those points too.
 */
public final class ParameterProbes {
    /** That of no parameters, whose one probe has no entries. */
    static final ParameterProbes NONE = new ParameterProbes(0, List.of(Vector.of()));

    private static final double DIAGONAL = Math.sqrt(0.5);

    /** The quadratic part is allowed for this many times, which covers the terms of higher order. */
    private static final double CURVATURE = 2;

    private final int size;
    private final List<Vector> parameters;

    private ParameterProbes(int size, List<Vector> parameters) {
        this.size = size;
        this.parameters = parameters;
    }

    public static ParameterProbes of(ParameterSet set) {
        int p = set.size();
        List<Vector> probes = new ArrayList<>(List.of(set.values()));
        IntStream.range(0, 2 * p).forEach(j -> probes.add(set.at(Vector.of(p, k -> k == j / 2 ? side(j) : 0))));
        IntStream.range(0, p)
                .forEach(i -> IntStream.range(0, i)
                        .forEach(j -> probes.add(set.at(Vector.of(p, k -> k == i || k == j ? DIAGONAL : 0)))));
        // The first parameter is extreme at the ends of the first axis.
        IntStream.range(2, 2 * p).forEach(j -> probes.add(set.extreme(j / 2, side(j))));
        return new ParameterProbes(p, List.copyOf(probes));
    }

    private static int side(int index) {
        return index % 2 == 0 ? 1 : -1;
    }

    /** Returns the parameters of each probe, the estimate first. */
    public List<Vector> parameters() {
        return parameters;
    }

    /** Returns how far a quantity may be from its value at the estimate, given it at each probe. It is NaN if one of those is. */
    public double bound(IntToDoubleFunction quantity) {
        double middle = quantity.applyAsDouble(0);
        double[] slopes = new double[size];
        double[] bends = new double[size];
        double mixed = 0;
        int probe = 1;
        for (int i = 0; i < size; i++) {
            double up = quantity.applyAsDouble(probe++) - middle;
            double down = quantity.applyAsDouble(probe++) - middle;
            slopes[i] = (up - down) / 2;
            bends[i] = (up + down) / 2;
        }
        for (int i = 0; i < size; i++) {
            for (int j = 0; j < i; j++) {
                double twist = quantity.applyAsDouble(probe++)
                        - middle
                        - DIAGONAL * (slopes[i] + slopes[j])
                        - (bends[i] + bends[j]) / 2;
                mixed += 2 * twist * twist;
            }
        }
        double bound = Loops.norm(slopes) + CURVATURE * Math.sqrt(Loops.dot(bends, bends) + mixed);
        for (; probe < parameters.size(); probe++) {
            bound = Math.max(bound, Math.abs(quantity.applyAsDouble(probe) - middle));
        }
        return bound;
    }
}
