package io.basin.expression;

import java.util.List;

/**
 * Bounds on a field f over a box. For all x and y in it, fₖ(x) lies in values[k], and fₖ(x) − fₖ(y) lies in
 * Σⱼ slopes[k][j] · (xⱼ − yⱼ), where 0 · ∞ = 0.
 *
 * <p>A component that may jump has the whole line as its slope along the axes that move the jump's arguments. One that
 * may be undefined has it as its value, and as its slope along each axis that it depends on.
 *
 * @param values by component
 * @param slopes by component, then by axis
 */
public record Enclosure(List<Interval> values, List<List<Interval>> slopes) {
    public Enclosure {
        values = List.copyOf(values);
        slopes = slopes.stream().map(List::copyOf).toList();
    }
}
