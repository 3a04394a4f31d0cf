package io.basin.example.providers;

import io.basin.api.spi.Verifier;
import io.basin.contract.VerifierContract;

class RandomVerifierTest extends VerifierContract {
    @Override
    protected Verifier verifier() {
        return new RandomVerifier();
    }
}
