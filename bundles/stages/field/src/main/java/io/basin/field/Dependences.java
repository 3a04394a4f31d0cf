package io.basin.field;

import io.basin.core.claim.Cause;
import io.basin.core.claim.NoRegionException;
import io.basin.core.numerics.Indices;
import io.basin.core.numerics.Loops;
import io.basin.core.numerics.Points;
import io.basin.core.numerics.SmallMatrix;
import io.basin.core.space.State;
import io.basin.core.text.Wording;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Refuses columns that are constant, or affine functions of other columns, and names the relations. */
final class Dependences {
    /** A column depends on others if they give it to this share of its spread, as in a single-precision file. */
    private static final double DEPENDENT = 1e-5;

    /** The search costs the fourth power of the columns, and many more than these are refused for their number. */
    static final int MOST_COLUMNS = 32;

    private static final int TRIAL_ROWS = 1000;
    private static final int MOST_NAMED = 3;

    private final List<State> states;
    private final Points centred;
    private final double[] means;

    /** A sum of columns with these weights that never changes. */
    private record Relation(List<Integer> columns, List<Double> weights) {}

    private Dependences(List<State> states, Points rows) {
        this.states = states;
        centred = rows.select(Indices.spread(rows.size(), TRIAL_ROWS));
        means = Arrays.stream(centred.axes())
                .mapToDouble(column -> Arrays.stream(column).average().orElseThrow())
                .toArray();
        Arrays.setAll(
                centred.axes(),
                k -> Arrays.stream(centred.axis(k)).map(x -> x - means[k]).toArray());
    }

    /** Checks rows that are held by column. */
    static void refuse(List<State> states, Points rows) {
        for (int k = 0; k < rows.dimension(); k++) {
            double first = rows.get(0, k);
            if (Arrays.stream(rows.axis(k)).allMatch(x -> x == first)) {
                throw new NoRegionException(
                        Cause.NOT_A_STATE,
                        "column \"" + states.get(k).name() + "\" is always " + Wording.number(first)
                                + ", so it is not a state.");
            }
        }
        Dependences search = new Dependences(states, rows);
        List<Relation> relations = search.relations();
        if (!relations.isEmpty()) {
            throw new NoRegionException(Cause.CONSERVED, search.describe(relations));
        }
    }

    /** Gives each dependent column in terms of as few of the independent ones before it as will do. */
    private List<Relation> relations() {
        List<Relation> relations = new ArrayList<>();
        List<Integer> free = new ArrayList<>();
        for (int k = 0; k < centred.dimension(); k++) {
            Optional<Relation> found = relation(free, k);
            if (found.isEmpty()) {
                free.add(k);
                continue;
            }
            Relation shortest = found.get();
            for (int j = free.size() - 1; j >= 0; j--) {
                List<Integer> others = new ArrayList<>(
                        shortest.columns().subList(0, shortest.columns().size() - 1));
                others.remove(free.get(j));
                shortest = relation(others, k).orElse(shortest);
            }
            relations.add(shortest);
        }
        return relations;
    }

    private Optional<Relation> relation(List<Integer> others, int column) {
        double size = Loops.norm(centred.axis(column));
        if (others.isEmpty() || size == 0) {
            return Optional.empty();
        }
        double[][] basis = others.stream().map(j -> centred.axis(j)).toArray(double[][]::new);
        double[] weights = Arrays.copyOf(
                SmallMatrix.ofColumns(basis).pseudoInverse().times(centred.axis(column)), basis.length + 1);
        weights[basis.length] = -1;
        double[] left = centred.axis(column).clone();
        IntStream.range(0, basis.length).forEach(j -> Loops.addScaled(-weights[j], basis[j], left));
        List<Integer> columns = new ArrayList<>(others);
        columns.add(column);
        return Loops.norm(left) <= DEPENDENT * size
                ? Optional.of(new Relation(
                        columns,
                        Arrays.stream(weights).mapToObj(w -> w / weights[0]).toList()))
                : Optional.empty();
    }

    /** Plain sums come first, and the longer of them: a conserved quantity says more than a repeated column. */
    private String describe(List<Relation> relations) {
        String named = relations.stream()
                .sorted(Comparator.comparing((Relation r) ->
                                !r.weights().stream().allMatch(w -> factor(w).isEmpty()))
                        .thenComparing(r -> -r.columns().size()))
                .limit(MOST_NAMED)
                .map(this::describe)
                .collect(Collectors.joining("; "));
        int more = relations.size() - MOST_NAMED;
        return named + (more > 0 ? "; and " + more + " more columns follow from others" : "")
                + ", so the data lie on a " + (states.size() == 2 ? "line" : "plane")
                + " and show nothing off it.";
    }

    private String describe(Relation relation) {
        StringBuilder sum = new StringBuilder();
        double total = 0;
        double size = 0;
        for (int term = 0; term < relation.columns().size(); term++) {
            int j = relation.columns().get(term);
            double weight = relation.weights().get(term);
            sum.append(term == 0 ? "" : weight < 0 ? " - " : " + ")
                    .append(factor(weight))
                    .append(states.get(j).name());
            total += weight * means[j];
            size += Math.abs(weight)
                    * (Math.abs(means[j]) + Loops.norm(centred.axis(j)) / Math.sqrt(centred.axis(j).length));
        }
        return sum + " is always " + Wording.number(Math.abs(total) < DEPENDENT * size ? 0 : total);
    }

    private static String factor(double weight) {
        String digits = Wording.number(Math.abs(weight));
        return digits.equals("1") ? "" : digits + " ";
    }
}
