package io.basin.api.spi;

import io.basin.api.Matrix;
import io.basin.api.Vector;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Consecutive centres whose kernel looks only at some axes. A function of many states is a sum of such groups.
 *
 * @param axes those axes, rising
 * @param radii the kernel's radius along each of them
 * @param centres how many centres the group has
 */
public record KernelGroup(List<Integer> axes, Vector radii, int centres) {
    /** Refuses parts that do not fit each other. */
    public KernelGroup {
        axes = List.copyOf(axes);
        if (axes.size() != radii.size()
                || centres < 0
                || !radii.stream().allMatch(radius -> radius > 0)
                || !axes.equals(axes.stream()
                        .filter(axis -> axis >= 0)
                        .sorted()
                        .distinct()
                        .toList())) {
            throw new IllegalArgumentException("A group needs rising axes, and a positive radius for each.");
        }
    }

    /** Returns the group of some centres whose kernel looks at every axis. */
    public static KernelGroup whole(Vector radii, int centres) {
        return new KernelGroup(IntStream.range(0, radii.size()).boxed().toList(), radii, centres);
    }

    /** Returns the radius along an axis, which is infinite if the kernel does not look at it. */
    public double radius(int axis) {
        return axes.contains(axis) ? radii.get(axes.indexOf(axis)) : Double.POSITIVE_INFINITY;
    }

    static boolean share(List<KernelGroup> groups, Matrix centres) {
        return groups.stream().mapToInt(KernelGroup::centres).sum() == centres.rows()
                && groups.stream().flatMap(group -> group.axes.stream()).allMatch(axis -> axis < centres.columns());
    }
}
