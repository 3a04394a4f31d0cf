package io.basin.example.providers;

import io.basin.api.spi.Interpolator;
import io.basin.contract.InterpolatorContract;

class DirectInterpolatorTest extends InterpolatorContract {
    @Override
    protected Interpolator interpolator() {
        return new DirectInterpolator();
    }
}
