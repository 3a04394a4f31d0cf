package io.basin.core.levels;

import io.basin.core.claim.Violation;
import java.util.List;

/**
 * How good a function's region is, which is what the search for a function goes by.
 *
 * @param merit the region's share of the box, less a charge for its core; or 0 if there is none
 * @param level the region's level
 * @param beta the multiple of the standard deviation that was allowed for
 * @param violations the known failures, nearest to rest first
 */
public record Assessment(double merit, double level, double beta, List<Violation> violations) {
    public static final Assessment NONE = new Assessment(0, Double.NEGATIVE_INFINITY, 0, List.of());
}
