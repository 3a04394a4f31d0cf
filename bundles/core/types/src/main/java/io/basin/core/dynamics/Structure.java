package io.basin.core.dynamics;

import io.basin.api.spi.LearnedComponent;
import io.basin.core.numerics.Loops;
import io.basin.expression.Equations;
import io.basin.expression.Operation;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Which states each derivative depends on.
 *
 * @param terms for each derivative, the groups of states of the terms that it is a sum of. None holds another
 */
public record Structure(List<List<List<Integer>>> terms) {
    /** A learned slope counts once it is this many of its standard deviations from 0. */
    private static final double SIGNIFICANT = 5.5;

    /** Reads it off the syntax tree. Arguments after the states are left out. */
    static Structure of(Equations equations) {
        int d = equations.outputs().length;
        List<List<List<Integer>>> found = new ArrayList<>();
        for (Operation operation : equations.operations()) {
            List<List<List<Integer>>> operands =
                    operation.operands().stream().map(found::get).toList();
            List<List<Integer>> all = operands.stream().flatMap(List::stream).toList();
            found.add(largest(
                    switch (operation.operator()) {
                        case "state" ->
                            operation.constant() < d ? List.of(List.of((int) operation.constant())) : List.of();
                        case "+", "-", "negate" -> all;
                        case "*" -> product(operands.get(0), operands.get(1));
                        case "/" -> product(operands.get(0), List.of(union(operands.get(1))));
                        default -> List.of(union(all));
                    }));
        }
        return new Structure(
                Arrays.stream(equations.outputs()).mapToObj(found::get).toList());
    }

    /** Reads it off a fit: its groups of kernels, and the slopes of its trend that stand out from their errors. */
    public static Structure of(List<LearnedComponent> components) {
        int d = components.size();
        return new Structure(components.stream()
                .map(component -> largest(Stream.concat(
                                component.mean().groups().stream()
                                        .filter(group -> group.centres() > 0)
                                        .map(group -> group.axes().stream()
                                                .filter(k -> k < d)
                                                .toList()),
                                IntStream.range(0, d)
                                        .filter(k -> Math.abs(component
                                                        .mean()
                                                        .trend()
                                                        .linear()
                                                        .get(k))
                                                > SIGNIFICANT
                                                        * Loops.norm(component
                                                                .uncertainty()
                                                                .factor()
                                                                .column(1 + k)
                                                                .toArray()))
                                        .mapToObj(List::of))
                        .toList()))
                .toList());
    }

    private static List<List<Integer>> product(List<List<Integer>> left, List<List<Integer>> right) {
        return Stream.of(
                        left.stream(),
                        right.stream(),
                        left.stream().flatMap(a -> right.stream().map(b -> union(List.of(a, b)))))
                .flatMap(groups -> groups)
                .toList();
    }

    public static List<Integer> union(List<List<Integer>> groups) {
        return groups.stream().flatMap(List::stream).distinct().sorted().toList();
    }

    /** Returns those of some groups that no other holds, in a fixed order. */
    public static List<List<Integer>> largest(List<List<Integer>> groups) {
        List<List<Integer>> distinct =
                groups.stream().filter(group -> !group.isEmpty()).distinct().toList();
        return distinct.stream()
                .filter(group ->
                        distinct.stream().noneMatch(other -> other.size() > group.size() && other.containsAll(group)))
                .sorted(Comparator.comparing(
                        group -> group.stream().mapToInt(k -> k).toArray(), Arrays::compare))
                .toList();
    }

    /** Returns the groups of all derivatives together. */
    public List<List<Integer>> groups() {
        return largest(terms.stream().flatMap(List::stream).toList());
    }

    /** Returns the same by the states' names. */
    public List<List<List<String>>> named(List<String> names) {
        return terms.stream()
                .map(own -> own.stream()
                        .map(group -> group.stream().map(names::get).toList())
                        .toList())
                .toList();
    }
}
