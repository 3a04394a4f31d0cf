package io.basin.core.dynamics;

import io.basin.api.Box;
import io.basin.api.Matrix;
import io.basin.api.Vector;
import io.basin.core.numerics.Indices;
import io.basin.core.numerics.Jets;
import io.basin.core.numerics.Loops;
import io.basin.core.numerics.Points;
import io.basin.core.numerics.Sobol;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The states, in small groups that act on each other strongly. That only guides searches: no claim rests on it.
 *
 * @param groups each state is in one
 * @param links which other groups drive each group, strongest first
 */
public record Subsystems(List<List<Integer>> groups, List<List<Integer>> links) {
    private static final int LARGEST = 3;
    private static final int PLACES = 128;

    /** Two states are of one group if they drive each other with this share of the strongest such loop that either has. */
    private static final double TIGHT = 0.3;

    /** A link that is weaker than this share of a group's own dynamics is left out. */
    private static final double SLIGHT = 0.002;

    private record Link(int group, int driver, double strength) {}

    /** Takes the most links that there may be. */
    public static Subsystems of(Dynamics field, Box box, double[] rest, int mostLinks) {
        int d = rest.length;
        Points all = Sobol.in(box, PLACES);
        List<Jets> jets = field.forSimulation().jets(Points.of(PLACES, d, (i, k) -> (all.get(i, k) + rest[k]) / 2));
        Matrix slopes = Matrix.of(
                d,
                d,
                (k, l) -> Math.sqrt(Arrays.stream(jets.get(k).gradients().axis(l))
                                .filter(Double::isFinite)
                                .map(x -> x * x)
                                .average()
                                .orElse(0))
                        * box.width(l)
                        / box.width(k));
        List<List<Integer>> groups =
                partition(Matrix.of(d, d, (k, l) -> k == l ? 0 : Math.sqrt(slopes.get(k, l) * slopes.get(l, k))));
        int m = groups.size();
        List<Link> links = IntStream.range(0, m * m)
                .filter(e -> e / m != e % m)
                .mapToObj(e -> new Link(
                        e / m,
                        e % m,
                        size(slopes, groups.get(e / m), groups.get(e % m))
                                / (size(slopes, groups.get(e / m), groups.get(e / m)) + Double.MIN_NORMAL)))
                .filter(link -> link.strength() > SLIGHT)
                .sorted(Comparator.comparingDouble(Link::strength).reversed())
                .limit(mostLinks)
                .toList();
        return new Subsystems(
                groups,
                IntStream.range(0, m)
                        .mapToObj(g -> links.stream()
                                .filter(link -> link.group() == g)
                                .map(Link::driver)
                                .toList())
                        .toList());
    }

    private static double size(Matrix slopes, List<Integer> rows, List<Integer> columns) {
        return Loops.norm(rows.stream()
                .flatMapToDouble(k -> columns.stream().mapToDouble(l -> slopes.get(k, l)))
                .toArray());
    }

    /** Joins the states along their loops, strongest first. */
    private static List<List<Integer>> partition(Matrix loops) {
        int d = loops.rows();
        List<List<Integer>> owners =
                new ArrayList<>(IntStream.range(0, d).mapToObj(List::of).toList());
        Vector strongest = Vector.of(d, k -> loops.row(k).stream().max().orElseThrow());
        for (int e :
                Indices.order(Vector.of(d * d, at -> -loops.get(at / d, at % d)).toArray())) {
            List<Integer> joined = Structure.union(List.of(owners.get(e / d), owners.get(e % d)));
            if (joined.size() <= LARGEST
                    && loops.get(e / d, e % d) > TIGHT * Math.max(strongest.get(e / d), strongest.get(e % d))) {
                joined.forEach(k -> owners.set(k, joined));
            }
        }
        return owners.stream().distinct().toList();
    }
}
