package io.basin.core.levels;

import io.basin.api.Box;
import io.basin.api.Matrix;
import io.basin.api.Vector;
import io.basin.api.spi.Claim;
import io.basin.api.spi.KernelExpansion;
import io.basin.api.spi.RadialProfile;
import io.basin.core.numerics.Points;
import java.util.List;
import java.util.stream.IntStream;

/** A search's range of levels, as a verifier is shown it. This is the only kind of claim. */
public final class ProposedClaim implements Claim {
    private final LevelSetSearch search;

    /** Takes a search that has a range, and that is left as it is until the verifier returns. */
    public ProposedClaim(LevelSetSearch search) {
        this.search = search;
    }

    /** Returns a search to go on with, which spares Basin's own verifiers from testing the probes again. */
    public LevelSetSearch search() {
        return new LevelSetSearch(search);
    }

    @Override
    public Box box() {
        return search.problem.box;
    }

    @Override
    public Vector equilibrium() {
        return search.problem.equilibrium.state();
    }

    @Override
    public KernelExpansion function() {
        return search.function.data();
    }

    @Override
    public List<KernelExpansion> parts() {
        return search.function.parts();
    }

    @Override
    public RadialProfile kernel() {
        return search.function.kernel();
    }

    @Override
    public Levels levels() {
        return search.band().orElseThrow().levels();
    }

    @Override
    public List<Reading> read(Matrix states) {
        if (states.columns() != box().dimension()
                || !IntStream.range(0, states.rows())
                        .allMatch(i -> box().contains(states.row(i).toArray()))) {
            throw new IllegalArgumentException("Only states of the box " + box() + " can be read.");
        }
        Readings readings = search.problem.read(search.function, Points.of(states));
        double top = levels().region();
        return IntStream.range(0, readings.size())
                .mapToObj(i -> new Reading(
                        search.observedLevel(readings, i, top),
                        readings.score(i, search.beta),
                        readings.cause(i, search.beta)))
                .toList();
    }
}
