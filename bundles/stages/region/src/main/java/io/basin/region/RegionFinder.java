package io.basin.region;

import io.basin.api.Box;
import io.basin.api.Equilibrium;
import io.basin.api.Matrix;
import io.basin.api.Vector;
import io.basin.api.spi.Verifier;
import io.basin.api.spi.Work;
import io.basin.core.claim.Region;
import io.basin.core.data.KnownField;
import io.basin.core.dynamics.Dynamics;
import io.basin.core.dynamics.RestPoint;
import io.basin.core.kernel.Expansion;
import io.basin.core.levels.RegionProblem;
import io.basin.core.numerics.Boxes;
import io.basin.core.numerics.Points;
import io.basin.core.numerics.Sobol;
import io.basin.core.space.Scaling;
import io.basin.core.stage.RegionStage;
import io.basin.core.text.Remedy;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.osgi.service.component.annotations.Component;

/** The stage that finds equilibria and regions. */
@Component
public final class RegionFinder implements RegionStage {
    /** A swing that keeps this share of its size is not seen to die down: few samples may miss its peaks. */
    private static final double UNDIMINISHED = 0.8;

    @Override
    public List<RestPoint> equilibria(KnownField data, Dynamics field, Work work) {
        return new Equilibria(data, field).find(work);
    }

    @Override
    public String explain(KnownField data, Dynamics field, Optional<RestPoint> candidate, Work work) {
        Optional<Equilibrium> equilibrium = candidate.map(RestPoint::equilibrium);
        Optional<String> broken = candidate
                .filter(RestPoint::isStable)
                .map(rest -> "the equilibrium at " + data.space().describe(rest.state()) + " itself breaks the limit "
                        + String.join(
                                " and ", field.limits().brokenAt(rest.state().toArray())) + ". " + Remedy.LOOSER_LIMIT);
        if (broken.isPresent()) {
            return broken.get();
        }
        Optional<String> exact = data.isExact() ? explainExact(data, field, candidate, work) : Optional.empty();
        if (exact.isPresent()) {
            return exact.get();
        }
        if (equilibrium.isEmpty() && data.tracks().stream().anyMatch(track -> keepsSwinging(track, data.box()))) {
            return "the data circle a closed orbit: they keep swinging as widely as before, and the learned field has"
                    + " no equilibrium that they reach or surround.";
        }
        if (equilibrium.isEmpty()) {
            return "the data never come near rest: the learned field has no equilibrium that they reach or surround."
                    + " Record until the system has settled.";
        }
        Equilibrium found = equilibrium.get();
        String subject = "the equilibrium at " + data.space().describe(found.state());
        String rates = " (" + data.eigenvalues(found) + ").";
        if (found.type() == Equilibrium.Type.SADDLE
                && found.eigenvalues().get(0).imaginary() == 0) {
            return subject + " is a saddle" + rates;
        }
        Equilibrium.Eigenvalue leading = found.eigenvalues().get(0);
        if (field.isMap()) {
            return subject + " has an eigenvalue " + (leading.real() > 0 ? "outside" : "on") + " the unit circle"
                    + rates;
        }
        if (leading.real() < 0.01 * leading.imaginary()) {
            return subject + " shows no damping" + rates;
        }
        return (circles(data, field, work)
                        ? (data.isExact() ? "trajectories" : "the data") + " circle a closed orbit, and "
                        : "")
                + subject + " repels" + rates;
    }

    /** Gives the reasons that only an exact field can show. */
    private static Optional<String> explainExact(
            KnownField data, Dynamics field, Optional<RestPoint> candidate, Work work) {
        Optional<String> jump = new RestSets(field, data.space(), work)
                .heldByAJump()
                .flatMap(state -> Refusals.jumpNear(data, field, Vector.of(state), work));
        if (jump.isPresent()) {
            return Optional.of(
                    jump.get() + ". States stick to the jump or slide along it, and no stable rest was found. "
                            + Refusals.SMOOTH_THE_JUMP);
        }
        if (candidate.isEmpty()) {
            return Optional.of("the field has no equilibrium in the domain. " + Remedy.OTHER_DOMAIN);
        }
        return candidate
                .filter(rest -> rest.radius() > 0)
                .map(
                        rest -> "the equilibria around " + data.space().describe(rest.state())
                                + " form a whole line or surface, along which nothing"
                                + " brings the state back. Leave out a state that only adds up the others, or that is conserved.");
    }

    /** Says whether a track goes to and fro across the box, as widely in its second half as in its first. */
    private static boolean keepsSwinging(KnownField.Track track, Box box) {
        Points states = Points.of(Scaling.of(box).toScaled(track.states()));
        int n = states.size();
        double travelled = IntStream.range(n / 2 + 1, n)
                .mapToDouble(i -> states.distance(i - 1, i))
                .sum();
        double late = diameter(states.slice(n / 2, n));
        return late > 0.5 && travelled > 2 * late && late > UNDIMINISHED * diameter(states.slice(0, n / 2));
    }

    private static double diameter(Points points) {
        return Boxes.around(points.toMatrix()).map(Boxes::diameter).orElse(0.0);
    }

    /** Says whether the learned flow from some sample keeps moving among the data for many times their extent. */
    private static boolean circles(KnownField data, Dynamics field, Work work) {
        Points starts = data.isExact() ? Sobol.in(data.box(), 16) : Points.some(data.sites(), 16);
        double[] travelled = new double[starts.size()];
        field.motion(field, data.box(), 0.1)
                .follow(
                        starts,
                        1000,
                        (i, from, to, duration) -> {
                            travelled[i] += data.space().distance(from, to);
                            return data.isExact()
                                    ? data.box().contains(to)
                                    : data.support().gap(to)
                                            < 2 * data.support().reach();
                        },
                        work);
        return Arrays.stream(travelled).anyMatch(length -> length > 10);
    }

    @Override
    public Checked check(RegionProblem problem, Expansion function, Verifier verifier) {
        return CheckedRegion.of(problem, function, verifier);
    }

    @Override
    public Matrix nextStates(RegionProblem problem, Expansion function, Region region) {
        return NextStates.of(problem, function, region);
    }
}
