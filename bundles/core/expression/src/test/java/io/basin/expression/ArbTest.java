package io.basin.expression;

import static org.junit.jupiter.api.Assertions.assertTrue;

import io.basin.api.Matrix;
import io.basin.fixtures.ReferenceValues;
import org.junit.jupiter.api.Test;

class ArbTest {
    @Test
    void everyOperationEnclosesArbsValueAtAPointAndFromEitherSide() {
        Matrix rows = ReferenceValues.matrix("arb");
        for (int i = 0; i < rows.rows(); i++) {
            double[] row = rows.row(i).toArray();
            String formula = ReferenceValues.ARB_FORMULAS.get((int) row[0]);
            for (double[] room : new double[][] {{0, 0}, {0.3, 0}, {1e-3, 2}}) {
                Interval value = EquationsTest.system(formula)
                        .enclose(new double[] {row[1] - room[0], row[2]}, new double[] {row[1] + room[1], row[2]})
                        .values()
                        .get(0);
                assertTrue(
                        value.low() <= row[3] && row[4] <= value.high(),
                        formula + " at " + rows.row(i) + " is not in " + value);
            }
        }
    }
}
