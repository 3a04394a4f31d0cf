package io.basin.internal.stage;

import io.basin.api.Box;
import io.basin.api.Matrix;
import io.basin.api.Vector;
import io.basin.api.spi.LearnedComponent;
import io.basin.internal.math.DataSupport;
import io.basin.internal.math.PointSets;
import io.basin.internal.math.Scaling;
import java.util.List;
import java.util.Optional;
import java.util.Random;

/**
 * A field, with what later stages need to know of the data behind it.
 *
 * @param scaling from the scaled states to the user's
 * @param box the smallest box around the samples
 * @param domain the user's domain, if there is one
 * @param components one for each state
 * @param sites the samples that the fit used
 * @param shown a few of those, with their measured derivatives, for a report to show
 * @param support which states are near them
 * @param misfits places where the measurements agree with each other and not with the field
 * @param tracks states along the trajectories, if there were any
 * @param figures what the result reports of the fit
 * @param warnings sentences for the user
 */
public record LearnedField(
        Scaling scaling,
        Box box,
        Optional<Box> domain,
        List<LearnedComponent> components,
        Matrix sites,
        Shown shown,
        DataSupport support,
        List<Misfit> misfits,
        List<Track> tracks,
        Figures figures,
        List<String> warnings) {

    /** States and their measured derivatives, a row for each sample. */
    public record Shown(Matrix states, Matrix derivatives) {
        /** More dots than these would only blacken a picture. */
        private static final int MOST = 2500;

        /** Draws from samples that are held by coordinate. A fixed stride could keep step with an oscillation. */
        public static Shown of(double[][] states, double[][] derivatives) {
            int n = PointSets.size(states);
            int[] some = n <= MOST
                    ? PointSets.spread(n, n)
                    : new Random(0).ints(0, n).distinct().limit(MOST).sorted().toArray();
            return new Shown(
                    PointSets.toMatrix(PointSets.select(states, some)),
                    PointSets.toMatrix(PointSets.select(derivatives, some)));
        }
    }

    /** A state, and the derivative that was measured around it. */
    public record Misfit(Vector state, Vector derivative) {}

    /** Smoothed states along a stretch of trajectory, which the fit either used or held out. */
    public record Track(Vector times, Matrix states, boolean heldOut) {}

    /**
     * Facts about the fit.
     *
     * @param outsideDomain samples that lie outside the user's domain
     * @param outliers samples that were left out because they contradict their neighbours
     * @param window the rows that one derivative is estimated from, or 0 if derivatives were measured
     * @param segments the segments of trajectory that the field was fitted to, or 0 if it was fitted to samples
     * @param weighting the name of the weights
     * @param theorem the computable parts of the paper's error bound, with Voronoi weights
     */
    public record Figures(
            int outsideDomain, int outliers, int window, int segments, String weighting, Optional<Theorem> theorem) {}

    /**
     * The computable parts of the paper's bound, in scaled units.
     *
     * @param fillDistance that of the samples in the domain
     * @param weightNorm ‖w‖
     * @param sampleErrors ‖w‖ σ κ² / (λ √δ) for each component
     */
    public record Theorem(double fillDistance, double weightNorm, Vector sampleErrors) {}

    /** Names a scaled state for a message, in the user's units. */
    public String describe(Vector state) {
        return Wording.state(scaling.toUser(state), scaling.toUser(box));
    }
}
