package io.basin.api.spi;

import io.basin.api.Matrix;
import io.basin.api.Vector;
import java.util.BitSet;
import java.util.Optional;

/**
 * What a {@link Prover} made of a {@link Conjecture}.
 *
 * @param verification the levels that it proved, if any. The checker bounds in its own way, so they should leave it some room
 * @param cells the cells that the region may reach, the first axis running fastest. V is above the level where they end
 * @param contraction a set around rest that holds the core, which a proof without ranges needs
 * @param obstacle what stopped it, as a clause such as "V does not fall"
 * @param place the scaled state near which that was
 */
public record ProofAttempt(
        Verification verification, BitSet cells, Optional<Contraction> contraction, String obstacle, Vector place) {
    /**
     * An ellipsoid (x − centre)ᵀ P (x − centre) ≤ 1 in the user's units, in which the field draws any two states together.
     *
     * @param shape P
     * @param reach a bound on its half-widths
     * @param rate the rate of contraction, in the norm of P
     */
    public record Contraction(Matrix shape, Vector reach, double rate) {}
}
