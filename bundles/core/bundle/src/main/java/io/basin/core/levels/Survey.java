package io.basin.core.levels;

import io.basin.core.data.DataSupport;
import io.basin.core.dynamics.DecreaseCondition;
import io.basin.core.dynamics.Dynamics;
import io.basin.core.numerics.Indices;
import io.basin.core.numerics.Points;

/**
 * What is known of the field at some states, whatever the function.
 *
 * @param flow f at each
 * @param deviations s at each
 * @param gaps the distance from each to the nearest sample
 */
@SuppressWarnings("ArrayRecordComponent") // Bulk data, which is never compared.
record Survey(Points states, Points flow, Points deviations, double[] gaps) {
    /** Surveys one block. */
    static Survey of(Points block, Dynamics field, DataSupport support) {
        return new Survey(
                block,
                field.values(block),
                field.deviations(block),
                block.stream().mapToDouble(support::gap).toArray());
    }

    /** Returns a survey that is still to be filled in. */
    static Survey blank(Points states) {
        int d = states.dimension();
        return new Survey(
                states, Points.zeros(d, states.size()), Points.zeros(d, states.size()), new double[states.size()]);
    }

    /** Fills in some states from a survey of them alone. */
    void fill(int[] indices, int from, Survey part) {
        for (int j = 0; j < part.gaps.length; j++) {
            int i = indices[from + j];
            gaps[i] = part.gaps[j];
            for (int k = 0; k < flow.dimension(); k++) {
                flow.axis(k)[i] = part.flow.get(j, k);
                deviations.axis(k)[i] = part.deviations.get(j, k);
            }
        }
    }

    Survey select(int[] indices) {
        return new Survey(
                states.select(indices),
                flow.select(indices),
                deviations.select(indices),
                Indices.select(gaps, indices));
    }

    DecreaseCondition condition() {
        return new DecreaseCondition(states, flow, deviations);
    }
}
