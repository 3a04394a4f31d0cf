package io.basin.source.text;

import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.CsvRecord;
import io.basin.api.Column;
import io.basin.api.InvalidInputException;
import io.basin.api.Table;
import io.basin.api.Vector;
import io.basin.api.spi.BasinName;
import io.basin.api.spi.DataSource;
import io.basin.api.spi.Work;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.DoubleStream;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.propertytypes.ServiceRanking;

/** Reads comma-separated numbers under a header. It ranks lowest, as nearly any file may be text. */
@Component
@BasinName("text")
@ServiceRanking(-100)
public final class TextSource implements DataSource {
    @Override
    public boolean recognises(Path file) {
        return true;
    }

    @Override
    public Table read(Path file, String name, Work work) throws IOException {
        List<String> names = List.of();
        List<DoubleStream.Builder> values = new ArrayList<>();
        DoubleStream.Builder lines = DoubleStream.builder();
        try (CsvReader<CsvRecord> reader = CsvReader.builder().ofCsvRecord(file)) {
            for (CsvRecord row : reader) {
                if (names.isEmpty()) {
                    names = row.getFields();
                    names.forEach(column -> values.add(DoubleStream.builder()));
                    continue;
                }
                lines.add((double) row.getStartingLineNumber());
                for (int k = 0; k < names.size(); k++) {
                    String cell = row.getField(k);
                    try {
                        values.get(k).add(cell.isBlank() ? Double.NaN : Double.parseDouble(cell));
                    } catch (NumberFormatException e) {
                        throw new InvalidInputException(
                                name + ", line " + row.getStartingLineNumber() + ": \"" + cell
                                        + "\" is not a number. Leave the cell empty to skip the row.",
                                e);
                    }
                }
            }
        }
        List<Column> columns = new ArrayList<>();
        for (int k = 0; k < names.size(); k++) {
            columns.add(Column.of(names.get(k).strip(), values.get(k).build().toArray()));
        }
        return new Table(name, columns, Vector.of(lines.build().toArray()), List.of());
    }
}
