package io.basin.core.data;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import org.junit.jupiter.api.Test;

class SegmentResidualsTest {
    private static final SegmentResiduals.Exposure BOTH = SegmentResiduals.Exposure.whole(0, 1);

    /** Two segments, whose pushes show as (3, 4) and (0, 0, 12), and whose residuals are twice those. */
    private final SegmentResiduals residuals = new SegmentResiduals(
            List.of(
                    new SegmentResiduals.Step(0, new double[] {0}, 0.1, new double[][] {{3, 4}}, new double[1][0]),
                    new SegmentResiduals.Step(1, new double[] {1}, 0.3, new double[][] {{0, 0, 12}}, new double[1][0])),
            new double[][] {{6, 8}, {0, 0, 24}},
            new double[0]);

    @Test
    void theScoreIsThatOfTheMatchedFilter() {
        SegmentResiduals.Estimate estimate = residuals.estimate(BOTH, 1, (term, step, k) -> 1);
        assertEquals(26 * 26, estimate.squares(), 1e-12);
        assertArrayEquals(new double[] {2}, estimate.coefficients(), 1e-14);
        assertEquals(0.2, estimate.duration(), 1e-15);
        assertEquals(
                13 * 13,
                residuals.noisier(2).estimate(BOTH, 1, (term, step, k) -> 1).squares(),
                1e-12);
    }

    @Test
    void aTermThatRepeatsAnotherAddsNothing() {
        SegmentResiduals.Shape twice = (term, step, k) -> 1;
        SegmentResiduals.Estimate estimate = residuals.estimate(BOTH, 2, twice);
        assertEquals(26 * 26, estimate.squares(), 1e-12);
        assertEquals(
                0,
                residuals
                        .without(BOTH, twice, estimate.coefficients())
                        .estimate(BOTH, 2, twice)
                        .squares(),
                1e-20);
    }

    @Test
    void aFeatureThatActsForPartOfAStepIsThatMuchStronger() {
        SegmentResiduals.Estimate estimate = residuals.estimate(
                new SegmentResiduals.Exposure(new int[] {0, 1}, new double[] {0.25, 0.25}), 1, (term, step, k) -> 1);
        assertArrayEquals(new double[] {8}, estimate.coefficients(), 1e-14);
        assertEquals(0.05, estimate.duration(), 1e-15);
    }

    /** With D = (2, 0), the covariance is diag(5, 1). A push (3, 4) then has the information 9/5 + 16. */
    @Test
    void whatTheFitCouldAbsorbCountsLessAndDoesNotBiasTheSize() {
        double w = 2 / Math.sqrt(5);
        SegmentResiduals bent = new SegmentResiduals(
                List.of(new SegmentResiduals.Step(
                        0, new double[] {0}, 0.1, new double[][] {{3, 4}}, new double[][] {{3 * w}})),
                new double[][] {{6, 8}},
                new double[] {6 * w});
        SegmentResiduals.Estimate estimate = bent.estimate(SegmentResiduals.Exposure.whole(0), 1, (term, step, k) -> 1);
        assertArrayEquals(new double[] {2}, estimate.coefficients(), 1e-14);
        assertEquals(4 * 17.8, estimate.squares(), 1e-12);
    }
}
