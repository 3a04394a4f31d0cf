package io.basin.field.sample;

import io.basin.api.spi.DenseMatrix;
import io.basin.api.spi.Work;
import io.basin.core.innovations.Changes;
import io.basin.core.innovations.Regression;
import io.basin.core.numerics.Indices;
import io.basin.core.numerics.Points;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/**
 * The regression of samples' residuals. A change of one column shows only in that column, and only at its own site.
 *
 * @param standardised by column, each residual over its standard deviation
 * @param precisions 1 over that standard deviation
 * @param products gives A Aᵀ
 */
record SampleRegression(Points standardised, Points precisions, UnaryOperator<DenseMatrix> products, Work work)
        implements Regression {
    @Override
    public DenseMatrix sums(Changes changes, int first, int end) {
        int[] columns = changes.columns();
        int last = columns.length;
        // The regressors of each column, and then the residuals.
        List<int[]> members = IntStream.range(0, standardised.dimension())
                .mapToObj(c -> Indices.where(last + 1, j -> j == last || columns[j] == c))
                .toList();
        DenseMatrix sums = new DenseMatrix(last + 1, last + 1);
        for (int from = first; from < end; from += 2 * Points.BLOCK) {
            work.checkpoint();
            int count = Math.min(2 * Points.BLOCK, end - from);
            double[][] values = changes.values(from, from + count);
            for (int c = 0; c < members.size(); c++) {
                int[] own = members.get(c);
                double[] weights = precisions.axis(c);
                DenseMatrix block = new DenseMatrix(own.length, count);
                for (int j = 0; j + 1 < own.length; j++) {
                    for (int i = 0; i < count; i++) {
                        block.set(j, i, values[own[j]][i] * weights[from + i]);
                    }
                }
                System.arraycopy(standardised.axis(c), from, block.data(), (own.length - 1) * count, count);
                DenseMatrix part = products.apply(block);
                for (int j = 0; j < own.length; j++) {
                    for (int l = 0; l < own.length; l++) {
                        sums.set(own[j], own[l], sums.get(own[j], own[l]) + part.get(j, l));
                    }
                }
            }
        }
        return sums;
    }
}
