package io.basin.core.levels;

import io.basin.core.kernel.Expansion;
import io.basin.core.numerics.Boxes;
import io.basin.core.numerics.Jets;
import io.basin.core.numerics.Loops;
import io.basin.core.numerics.Points;
import java.util.BitSet;

/**
 * Moves states along ∇V in round coordinates, for a region that rays from rest may leave and enter again.
 *
 * @param atRest V there
 */
record GradientRetraction(RegionProblem problem, Expansion function, double atRest, Frame frame) implements Retraction {
    @Override
    public BitSet step(Points block, double[] lows, double[] highs) {
        Jets jets = function.jets(block);
        Points offsets = problem.offsets(block);
        BitSet moved = new BitSet();
        for (int i = 0; i < block.size(); i++) {
            double goal = Math.max(lows[i], Math.min(highs[i], jets.value(i)));
            if (goal == jets.value(i)) {
                continue;
            }
            double[] slope = frame.slope(jets.gradient(i));
            double steepness = Loops.norm(slope) + Double.MIN_NORMAL;
            double distance = frame.length(offsets.point(i));
            double longest = (1 - 1 / STRIDE) * distance;
            double length =
                    Math.max(-longest, Math.min(longest, (goal - CLOSE * (goal - atRest) - jets.value(i)) / steepness));
            double[] direction = frame.offset(slope);
            for (int k = 0; k < direction.length; k++) {
                block.axis(k)[i] = Boxes.clamp(problem.box, k, block.get(i, k) + direction[k] / steepness * length);
            }
            moved.set(i, Math.abs(length) > CLOSE * distance);
        }
        return moved;
    }
}
