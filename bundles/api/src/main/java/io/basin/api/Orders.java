package io.basin.api;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.OptionalInt;
import java.util.stream.IntStream;

/**
 * How many states each column of a log stands for. A column q of order 3 stands for q, q_dot and q_dot2.
 *
 * @param usual the order of every column that is not named. If it is absent that is 1, but Basin chooses the order of a log's only column
 * @param named the orders of some columns, by name
 */
public record Orders(OptionalInt usual, Map<String, Integer> named) {
    /** The highest order. Each further derivative is seen less clearly through a sensor's noise. */
    public static final int HIGHEST = 4;

    /** Leaves the orders to Basin. */
    public static final Orders AUTOMATIC = new Orders(OptionalInt.empty(), Map.of());

    /** Checks that each order is from 1 to {@link #HIGHEST}, and throws {@link InvalidInputException} if not. */
    public Orders {
        named = Collections.unmodifiableMap(new LinkedHashMap<>(named));
        IntStream.concat(usual.stream(), named.values().stream().mapToInt(Integer::intValue))
                .filter(order -> order < 1 || order > HIGHEST)
                .findFirst()
                .ifPresent(order -> {
                    throw new InvalidInputException("The order of a column is " + order + ", and must be from 1 to "
                            + HIGHEST + ". For more states, log another column.");
                });
    }

    /** Returns the same order for every column. */
    public static Orders of(int order) {
        return new Orders(OptionalInt.of(order), Map.of());
    }

    /** Returns the order of a column. */
    public int of(String column) {
        return named.getOrDefault(column, usual.orElse(1));
    }

    /** Says whether any column stands for more than itself. */
    public boolean hideStates() {
        return usual.orElse(1) > 1 || named.values().stream().anyMatch(order -> order > 1);
    }
}
