package io.basin.core.claim;

import io.basin.api.Box;
import io.basin.api.Vector;
import io.basin.core.dynamics.RestPoint;
import io.basin.core.plan.Plan;
import java.util.List;
import java.util.Optional;

/**
 * A region that a verifier passed, and that the data do not contradict.
 *
 * @param set the region and its core
 * @param merit its share of the box, less a charge for its core
 * @param beta the multiple of the standard deviation that the check allowed for
 * @param plan the methods that found it
 * @param check the verifier's word for the check that backs it
 * @param outer the size of the region
 * @param core the size of the core
 * @param limit what stops it from being larger, unless it fills the box
 * @param touchedLimits those of the user's limits that it comes up against
 * @param largestGap the largest distance to a sample that was found in it, outside the core
 * @param restObserved whether the equilibrium is near data
 * @param rest the place of rest that the core holds
 * @param trial what came of trying it against the data
 * @param freshStarts the random states of it that were then followed with no failure, if any were
 * @param proof its proof, if it has one
 */
public record Region(
        SublevelSet set,
        double merit,
        double beta,
        Plan plan,
        String check,
        Size outer,
        Core core,
        Optional<Violation> limit,
        List<String> touchedLimits,
        double largestGap,
        boolean restObserved,
        RestPoint rest,

        TrialFindings trial,
        Optional<FreshStarts> freshStarts,
        Optional<Proof> proof)
        implements Verdict {
    /**
     * Random states of a region that all came back.
     *
     * @param count how many were spread over its volume
     * @param doubtfulShare the share of its volume that could fail all the same, at the claim's confidence
     */
    public record FreshStarts(int count, double doubtfulShare) {}

    /** The share of the box's volume that the core has, and a box that holds it. */
    public record Core(double share, Box bounds) {}

    /**
     * What came of trying a region against the data.
     *
     * @param objections a clause for each contradiction that shrank the region or widened its core
     * @param smallestFeature the least that the data in it could have shown, if it rests on data
     */
    public record TrialFindings(List<String> objections, Optional<Feature> smallestFeature) {}

    /** A bump in the field: its width along each state, and its height in each component. */
    public record Feature(Vector width, Vector strength) {}

    /**
     * The size of a region. Every state that these figures give is in it.
     *
     * @param share of the box's volume
     * @param lowest the least value of each state in it
     * @param highest the greatest
     * @param down how far each state alone can fall from rest and stay in it
     * @param up how far it can rise
     * @param nearest the shortest displacement from rest that reaches its boundary
     */
    public record Size(double share, Vector lowest, Vector highest, Vector down, Vector up, Vector nearest) {}
}
