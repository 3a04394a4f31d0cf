package io.basin.source.modelica;

import io.basin.api.Table;
import io.basin.api.spi.BasinName;
import io.basin.api.spi.DataSource;
import io.basin.api.spi.Work;
import io.basin.files.read.Signature;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import org.osgi.service.component.annotations.Component;

/** Reads results in MAT version 4. Results in CSV need no source of their own. */
@Component
@BasinName("modelica")
public final class ModelicaSource implements DataSource {
    /** Other MAT files are recognised too, so that their users learn the cure. */
    @Override
    public boolean recognises(Path file) throws IOException {
        return MatFile.isVersion4(file) || isLaterVersion(file);
    }

    private static boolean isLaterVersion(Path file) throws IOException {
        String signature = "MATLAB 5.0 MAT-file";
        return new String(Signature.read(file, signature.length()), StandardCharsets.ISO_8859_1)
                .matches("MATLAB \\d\\.\\d MAT-file");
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
