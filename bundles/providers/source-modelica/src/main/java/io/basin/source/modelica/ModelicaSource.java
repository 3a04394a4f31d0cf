package io.basin.source.modelica;

import io.basin.api.Table;
import io.basin.api.spi.BasinName;
import io.basin.api.spi.DataSource;
import io.basin.api.spi.Work;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import org.osgi.service.component.annotations.Component;

/** Reads results in MAT version 4. Results in CSV need no source of their own. */
@Component
@BasinName("modelica")
public final class ModelicaSource implements DataSource {

    @Override
    public boolean recognises(Path file) throws IOException {
        return MatFile.isVersion4(file);
    }

    @Override
    public Table read(Path file, String name, Work work) throws IOException {
        if (!MatFile.isVersion4(file)) {
            throw Result.foreign(name);
        }
        try (FileChannel channel = FileChannel.open(file)) {
            return new Result(new MatFile(channel, name, work), name).table();
        }
    }
}
