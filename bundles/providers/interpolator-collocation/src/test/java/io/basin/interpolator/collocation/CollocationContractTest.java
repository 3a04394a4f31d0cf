package io.basin.interpolator.collocation;

import io.basin.api.spi.Interpolator;
import io.basin.contract.InterpolatorContract;

class CollocationContractTest extends InterpolatorContract {
    @Override
    protected Interpolator interpolator() {
        return new Collocation();
    }
}
