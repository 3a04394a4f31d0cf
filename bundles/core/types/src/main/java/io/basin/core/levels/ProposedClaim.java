package io.basin.core.levels;

import io.basin.api.Box;
import io.basin.api.Matrix;
import io.basin.api.Vector;
import io.basin.api.spi.Claim;
import io.basin.api.spi.KernelExpansion;
import io.basin.api.spi.RadialProfile;
import io.basin.core.claim.Violation;
import io.basin.core.numerics.Points;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** A proposal that has a range, as a verifier is shown it. */
public class ProposedClaim implements Claim {
    private final Proposal proposal;
    private final LevelSets sets;

    public ProposedClaim(Proposal proposal) {
        this.proposal = proposal;
        this.sets = proposal.sets();
    }

    /** Returns the proposal, which spares a verifier that imports this package from testing the probes again. */
    public Proposal proposal() {
        return proposal;
    }

    @Override
    public Box box() {
        return sets.problem.box;
    }

    @Override
    public Vector equilibrium() {
        return sets.problem.equilibrium.state();
    }

    @Override
    public KernelExpansion function() {
        return sets.function.data();
    }

    @Override
    public List<KernelExpansion> parts() {
        return sets.function.parts();
    }

    @Override
    public RadialProfile kernel() {
        return sets.function.kernel();
    }

    @Override
    public Levels levels() {
        return proposal.band().orElseThrow().levels();
    }

    @Override
    public List<Reading> read(Matrix states) {
        if (states.columns() != box().dimension()
                || !IntStream.range(0, states.rows())
                        .allMatch(i -> box().contains(states.row(i).toArray()))) {
            throw new IllegalArgumentException("Only states of the box " + box() + " can be read.");
        }
        Readings readings = sets.problem.read(sets.function, Points.of(states));
        return IntStream.range(0, readings.size())
                .mapToObj(i -> {
                    double level = sets.level(readings, i);
                    Optional<Violation> failure = sets.violation(readings, i, sets.beta, level);
                    return new Reading(
                            failure.map(Violation::low).orElse(level),
                            readings.score(i, sets.beta),
                            failure.map(Violation::cause));
                })
                .toList();
    }
}
