package io.basin.source.text;

import io.basin.api.InvalidInputException;
import io.basin.api.Table;
import io.basin.api.spi.BasinName;
import io.basin.api.spi.DataSource;
import io.basin.api.spi.Work;
import io.basin.files.decode.DecodedText;
import io.basin.files.read.ForeignFormats;
import io.basin.source.text.table.Sheet;
import io.basin.source.text.table.TableReader;
import java.io.EOFException;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.zip.ZipException;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.propertytypes.ServiceRanking;

/** Reads delimited text. It ranks lowest, because files of other kinds may be text too. */
@Component
@BasinName("text")
@ServiceRanking(-100)
public final class TextSource implements DataSource {
    @Override
    public boolean recognises(Path file) throws IOException {
        return DecodedText.isPacked(file)
                || (DecodedText.head(file).isPresent()
                        && ForeignFormats.of(file).isEmpty());
    }

    @Override
    public Table read(Path file, String name, Work work) throws IOException {
        try (DecodedText text = DecodedText.open(file, name, work)) {
            if (DecodedText.head(file).isEmpty()) {
                throw new InvalidInputException(name + ": it does not hold text. Unpack it, or export the data as CSV."
                        + " If it is UTF-16 without a byte-order mark, save it as UTF-8.");
            }
            Dialect dialect = Dialect.of(file, name, text.head(), work);
            boolean packed = DecodedText.isPacked(file);
            if (!packed) {
                TableReader.requireRoom(RowEstimate.atLeast(file), dialect.layout(), name);
            }
            List<String> notes = List.of(
                    "The file is " + text.charset().name() + " text" + (packed ? ", packed with gzip." : "."),
                    dialect.note());
            try (Sheet sheet = new DelimitedSheet(text, name, dialect.separator())) {
                return TableReader.read(sheet, dialect.layout(), notes);
            }
        } catch (ZipException | EOFException e) {
            throw DecodedText.damaged(name, e);
        }
    }
}
