package io.basin.example.providers;

import io.basin.api.spi.Source;
import io.basin.contract.SourceContract;
import java.nio.charset.StandardCharsets;

class KeyValueSourceTest extends SourceContract {
    @Override
    protected Source source() {
        return new KeyValueSource();
    }

    @Override
    protected byte[] sample() {
        return "t=0 x=1.5\nt=0.1 x=1.4\nt=0.2\n".getBytes(StandardCharsets.UTF_8);
    }
}
