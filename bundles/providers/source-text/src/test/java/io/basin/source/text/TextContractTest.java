package io.basin.source.text;

import io.basin.api.spi.Source;
import io.basin.contract.SourceContract;
import java.nio.charset.StandardCharsets;

class TextContractTest extends SourceContract {
    @Override
    protected Source source() {
        return new TextSource();
    }

    @Override
    protected byte[] sample() {
        return "t,x\n0,1.5\n0.1,1.4\n0.2,1.3\n".getBytes(StandardCharsets.UTF_8);
    }
}
