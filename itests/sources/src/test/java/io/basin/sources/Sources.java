package io.basin.sources;

import static org.junit.jupiter.api.Assertions.assertTrue;

import io.basin.api.Column;
import io.basin.api.Table;
import io.basin.api.spi.DataSource;
import io.basin.api.spi.Source;
import io.basin.api.spi.Work;
import io.basin.source.equations.EquationsSource;
import io.basin.source.fmi.FmiSource;
import io.basin.source.hdf5.Hdf5Source;
import io.basin.source.matlab.MatlabSource;
import io.basin.source.modelica.ModelicaSource;
import io.basin.source.numpy.NumpySource;
import io.basin.source.text.TextSource;
import io.basin.source.text.labview.LabviewSource;
import io.basin.source.text.xlsx.XlsxSource;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** The sources, and the choice between them. */
final class Sources {
    private static final List<Source> SPECIAL = List.of(
            new XlsxSource(),
            new ModelicaSource(),
            new EquationsSource(),
            new FmiSource(),
            new MatlabSource(),
            new Hdf5Source(),
            new NumpySource(),
            new LabviewSource());

    private Sources() {}

    /** Returns the source that takes a file. The special ones rank equally, so no two may want the same file. */
    static Optional<Source> choose(Path file) throws IOException {
        List<Source> willing = new ArrayList<>();
        for (Source source : SPECIAL) {
            if (source.recognises(file)) {
                willing.add(source);
            }
        }
        assertTrue(willing.size() <= 1, willing::toString);
        Source text = new TextSource();
        return willing.isEmpty() && text.recognises(file)
                ? Optional.of(text)
                : willing.stream().findFirst();
    }

    static Table read(Path file) throws IOException {
        return ((DataSource) choose(file).orElseThrow())
                .read(file, file.getFileName().toString(), Work.serial());
    }

    static List<String> names(Table table) {
        return table.columns().stream().map(Column::name).toList();
    }
}
