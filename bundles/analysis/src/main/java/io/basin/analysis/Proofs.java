package io.basin.analysis;

import io.basin.analysis.model.KernelModel;
import io.basin.analysis.source.SystemSampler;
import io.basin.api.AnalysisRequest;
import io.basin.api.Box;
import io.basin.api.InvalidInputException;
import io.basin.api.Vector;
import io.basin.api.spi.Work;
import io.basin.checker.Checker;
import io.basin.checker.Theorem;
import io.basin.checker.Unreadable;
import io.basin.core.claim.Cause;
import io.basin.core.claim.ModelData;
import io.basin.core.claim.Outcome;
import io.basin.core.claim.Proof;
import io.basin.core.claim.Refusal;
import io.basin.core.claim.Region;
import io.basin.core.claim.Verdict;
import io.basin.core.numerics.Boxes;
import io.basin.core.plan.Plan;
import io.basin.core.space.Scaling;
import io.basin.core.space.State;
import io.basin.core.space.StateSpace;
import io.basin.files.read.PlainSpelling;
import java.io.ByteArrayInputStream;
import java.math.BigDecimal;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** What a job needs around a prover: a request that can be proved, and the checker's word on the result. */
final class Proofs {

    /** A decimal that is scaled there and back is rounded six times, each by less than one unit in the last place. */
    private static final int ROUNDINGS = 6;

    /** The checker takes no more. */
    private static final int MOST_RANGES = 7;

    private Proofs() {}

    static void require(AnalysisRequest request, Optional<SystemSampler> given, boolean proves) {
        if (!proves) {
            if (request.model().isPresent()) {
                throw new InvalidInputException(
                        "A model is given only for a proof. Name the verifier \"interval\", or leave the model out.");
            }
            return;
        }
        SystemSampler system = given.filter(each -> each.formulas().isPresent())
                .orElseThrow(() -> new InvalidInputException(
                        "A proof needs a file of equations. For data or a simulator, use analyze."));
        Drive.operating(request).unprovable(system.formulas().orElseThrow()).ifPresent(clause -> {
            throw new InvalidInputException(
                    clause + ", which a certificate cannot state. Solve it by hand, or use analyze.");
        });
        if (system.states().size() > Plan.MOST_ON_A_GRID) {
            throw new InvalidInputException("The equations have "
                    + system.states().size() + " states, and a proof's cells grow too many beyond "
                    + Plan.MOST_ON_A_GRID + ". Prove a reduced model.");
        }
        int ranges = request.ranges().size() + request.fit().size();
        if (ranges > MOST_RANGES) {
            throw new InvalidInputException(
                    "There are " + ranges + " ranges and fitted parameters, and a proof takes at most " + MOST_RANGES
                            + ". Take some from elsewhere, or use analyze.");
        }
        if (request.fit().isEmpty() && !Defaults.leavesExact(request, system.states())) {
            throw new InvalidInputException(
                    "A proof is of the equations as they are. Leave out the options that say how to sample or learn them.");
        }
        requireAngles(request, system);
        if (request.model().isPresent() && !model(request).states().equals(system.states())) {
            throw new InvalidInputException(
                    "The model has the states " + model(request).states() + ", and the equations " + system.states()
                            + ". Give the same in the same order.");
        }
    }

    private static void requireAngles(AnalysisRequest request, SystemSampler system) {
        List<State> angles = system.wrapping().stream()
                .filter(state -> state.angle().isPresent())
                .toList();
        if (angles.isEmpty()) {
            return;
        }
        String cure = " Leave out --angles, and give one turn as the domain.";
        if (angles.stream().anyMatch(state -> state.angle().orElseThrow().period() != 2 * Math.PI)) {
            throw new InvalidInputException("A proof takes angles in radians only, with the period 2π." + cure);
        }
        try {
            Checker.requireAngles(
                    PlainSpelling.ofFile(system.formulas().orElseThrow().text()),
                    Stream.concat(
                                    Stream.concat(
                                            request.parameters().entrySet().stream()
                                                    .filter(value ->
                                                            !request.fit().contains(value.getKey()))
                                                    .map(value -> value.getKey() + " = " + value.getValue()),
                                            // A value that is not whole shows as little as one that varies.
                                            Stream.concat(request.ranges().keySet().stream(), request.fit().stream())
                                                    .map(name -> name + " = 0.5")),
                                    request.feedback().stream())
                            .map(PlainSpelling::of)
                            .toList(),
                    request.limits().stream().map(PlainSpelling::of).toList(),
                    State.names(angles));
        } catch (Unreadable e) {
            throw new InvalidInputException(
                    "A proof cannot show that the equations repeat with an angle: " + e.getMessage() + "." + cure, e);
        }
    }

    static KernelModel model(AnalysisRequest request) {
        if (request.model().orElseThrow() instanceof KernelModel own
                && own.data().region().isPresent()) {
            return own;
        }
        throw new InvalidInputException(
                "The model has no region, or was not made by this service. Give one that has, or none.");
    }

    /** Returns the space of the equations: with a model, its scaling, and what its box shares with theirs. */
    static StateSpace space(AnalysisRequest request, List<State> states, Box domain) {
        if (request.model().isEmpty()) {
            return new StateSpace(states, Scaling.of(domain), Scaling.of(domain).toScaled(domain));
        }
        ModelData model = model(request).data();
        Box own = model.region().orElseThrow().shape().box();
        Box given = model.scaling().toScaled(domain);
        Vector lower =
                Vector.of(states.size(), k -> Boxes.clamp(own, k, given.lower().get(k)));
        Vector upper =
                Vector.of(states.size(), k -> Boxes.clamp(own, k, given.upper().get(k)));
        if (IntStream.range(0, states.size()).anyMatch(k -> lower.get(k) == upper.get(k))) {
            throw new InvalidInputException(
                    "The model's region lies outside the domain of the equations. Give a --domain that holds it.");
        }
        return new StateSpace(states, model.scaling(), new Box(lower, upper));
    }

    /** Returns the outcome with the checker's box around its core, or a refusal if the checker rejects its proof. */
    static Outcome confirmed(Outcome outcome, Work work) {
        if (outcome.proof().isEmpty()) {
            return outcome;
        }
        Proof proof = outcome.proof().get();
        Region region = outcome.region().orElseThrow();
        Checker.Verdict checked = check(proof, work);
        // The model's core is wider than the certificate's by their rounding, and the box is to hold both.
        Verdict verdict = checked.theorem()
                .<Verdict>map(theorem -> withCoreIn(
                        region,
                        theorem.boxAroundCore(region.set().coreLevel() + proof.discrepancy()),
                        outcome.field().orElseThrow().scaling()))
                .orElseGet(() -> new Refusal(
                        Cause.NO_PROOF, "the checker rejected the proof that was found. " + checked.text()));
        return outcome.diagnosed(verdict, any -> true);
    }

    private static Checker.Verdict check(Proof proof, Work work) {
        try {
            return Checker.check(new ByteArrayInputStream(proof.certificate()), work::forEach);
        } catch (Unreadable e) {
            return new Checker.Verdict(Optional.empty(), String.valueOf(e.getMessage()));
        }
    }

    private static Region withCoreIn(Region region, List<Theorem.Side> box, Scaling scaling) {

        return new Region(
                region.set(),
                region.merit(),
                region.beta(),
                region.plan(),
                region.check(),
                region.outer(),
                new Region.Core(
                        region.core().share(),
                        new Box(
                                Vector.of(
                                        box.size(),
                                        k -> scaledOutwards(
                                                scaling, k, box.get(k).lower(), -1)),
                                Vector.of(
                                        box.size(),
                                        k -> scaledOutwards(
                                                scaling, k, box.get(k).upper(), 1)))),
                region.limit(),
                region.touchedLimits(),
                region.largestGap(),
                region.restObserved(),
                region.rest(),
                region.trial(),
                region.freshStarts(),
                region.proof());
    }

    /** Scales a bound, and moves it to one side by more than scaling it there and back can round it. */
    private static double scaledOutwards(Scaling scaling, int axis, BigDecimal bound, int side) {
        double x = bound.doubleValue();
        double rounding = Math.ulp(Math.abs(x) + Math.abs(scaling.origin().get(axis)));
        return scaling.toScaled(axis, x + side * ROUNDINGS * rounding);
    }
}
