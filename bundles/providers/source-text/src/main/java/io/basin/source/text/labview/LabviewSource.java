package io.basin.source.text.labview;

import io.basin.api.Table;
import io.basin.api.spi.BasinName;
import io.basin.api.spi.DataSource;
import io.basin.api.spi.Work;
import io.basin.files.decode.DecodedText;
import io.basin.source.text.table.Layout;
import io.basin.source.text.table.Sheet;
import io.basin.source.text.table.TableReader;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.osgi.service.component.annotations.Component;

/** Reads LabVIEW's measurement files in text, whose ending is lvm. */
@Component
@BasinName("labview")
public final class LabviewSource implements DataSource {
    @Override
    public boolean recognises(Path file) throws IOException {
        return DecodedText.head(file)
                .filter(head -> head.startsWith(Segments.SIGNATURE))
                .isPresent();
    }

    @Override
    public Table read(Path file, String name, Work work) throws IOException {
        Layout layout;
        try (Sheet sheet = new Segments(DecodedText.open(file, name, work), name)) {
            layout = Layout.of(sheet).orElseThrow(() -> Layout.absent(name));
        }
        try (Segments sheet = new Segments(DecodedText.open(file, name, work), name)) {
            Table table = TableReader.read(sheet, layout, List.of());
            return new Table(
                    table.name(),
                    table.columns(),
                    table.lines(),
                    Stream.concat(sheet.notes().stream(), table.notes().stream())
                            .toList());
        }
    }
}
