package io.basin.core.levels;

import io.basin.core.dynamics.DecreaseCondition;
import io.basin.core.numerics.Indices;
import io.basin.core.numerics.Points;
import java.util.List;
import java.util.stream.Stream;

/**
 * What is known of the field at some states, whatever the function.
 *
 * @param gaps the distance from each to the nearest sample
 */
@SuppressWarnings("ArrayRecordComponent") // Bulk data, which is never compared.
record Survey(DecreaseCondition condition, double[] gaps) {
    static Survey of(Points states, RegionProblem problem) {
        List<Survey> blocks = states.inBlocks(
                states.sharedBlock(),
                problem.work,
                block -> new Survey(
                        DecreaseCondition.of(block, problem.field),
                        block.stream().mapToDouble(problem.data.support()::gap).toArray()));
        return new Survey(DecreaseCondition.of(states.slice(0, 0), problem.field), new double[0]).and(blocks);
    }

    Survey and(List<Survey> more) {
        return new Survey(
                condition.and(more.stream().map(Survey::condition).toList()),
                Indices.join(Stream.concat(Stream.of(this), more.stream())
                        .map(Survey::gaps)
                        .toList()));
    }

    Survey select(int[] indices) {
        return new Survey(condition.select(indices), Indices.select(gaps, indices));
    }
}
