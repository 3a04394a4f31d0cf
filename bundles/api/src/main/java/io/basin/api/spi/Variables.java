package io.basin.api.spi;

import io.basin.api.Matrix;
import io.basin.api.Vector;
import java.util.List;
import java.util.stream.IntStream;

/**
 * What the numbers of a {@link LearningProblem} stand for. Along axis k, a site ξ is the user's origin[k] + scale[k] ξ. A
 * target is the derivative of such a scaled state or, for a map, its step.
 *
 * @param names a name for each axis of the sites: the states, and then any inputs
 * @param origin the user's value where a site has 0
 * @param scale the user's length of a site's unit
 * @param components for each target, the axis whose derivative it is. A position whose velocity is a state has no target
 * @param discrete whether this is a map, so that a target is the next state less the present one
 * @param inputs how many of the axes, at the end, are inputs
 */
public record Variables(
        List<String> names, Vector origin, Vector scale, List<Integer> components, boolean discrete, int inputs) {
    /** Makes the variables of a system that has no inputs. */
    public Variables(List<String> names, Vector origin, Vector scale, List<Integer> components, boolean discrete) {
        this(names, origin, scale, components, discrete, 0);
    }

    /** Refuses parts that do not fit each other. */
    public Variables {
        names = List.copyOf(names);
        components = List.copyOf(components);
    }

    /** Returns the variables of a problem of which nothing else is known: x1, x2 and so on, unscaled. */
    public static Variables of(LearningProblem problem) {
        int d = problem.sites().columns();
        return new Variables(
                IntStream.rangeClosed(1, d).mapToObj(k -> "x" + k).toList(),
                Vector.of(d, k -> 0),
                Vector.of(d, k -> 1),
                IntStream.range(0, problem.targets().size()).boxed().toList(),
                false);
    }

    /** Returns sites in the user's units. */
    public Matrix toUser(Matrix sites) {
        return Matrix.of(sites.rows(), sites.columns(), (i, k) -> origin.get(k) + scale.get(k) * sites.get(i, k));
    }

    /** Returns the values of a target, given by its place in the problem, in the user's units. */
    public Vector toUser(int target, Vector values) {
        return Vector.of(values.size(), i -> scale.get(components.get(target)) * values.get(i));
    }

    /** Returns what a formula calls an axis. That is its name if all names are plain words, and otherwise x1, x2 and so on. */
    public String symbol(int axis) {
        return names.stream().allMatch(name -> name.matches("[A-Za-z_][A-Za-z0-9_]*") && !name.equals("pi"))
                ? names.get(axis)
                : "x" + (axis + 1);
    }
}
