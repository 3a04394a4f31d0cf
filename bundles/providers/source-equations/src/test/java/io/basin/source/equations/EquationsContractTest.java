package io.basin.source.equations;

import io.basin.api.spi.Source;
import io.basin.contract.SourceContract;
import java.nio.charset.StandardCharsets;

class EquationsContractTest extends SourceContract {
    @Override
    protected Source source() {
        return new EquationsSource();
    }

    @Override
    protected byte[] sample() {
        return "a = 2\nder(x) = x^3 - a*x\ndomain x = -1 : 1\n".getBytes(StandardCharsets.UTF_8);
    }
}
