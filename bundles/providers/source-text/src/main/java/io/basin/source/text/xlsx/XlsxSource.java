package io.basin.source.text.xlsx;

import io.basin.api.InvalidInputException;
import io.basin.api.Table;
import io.basin.api.spi.BasinName;
import io.basin.api.spi.DataSource;
import io.basin.api.spi.Work;
import io.basin.files.decode.Archive;
import io.basin.files.read.Excerpt;
import io.basin.files.read.Signature;
import io.basin.source.text.table.Layout;
import io.basin.source.text.table.Sheet;
import io.basin.source.text.table.TableReader;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.osgi.service.component.annotations.Component;

/** Reads the first visible sheet of a workbook that holds a table of numbers. */
@Component
@BasinName("xlsx")
public final class XlsxSource implements DataSource {
    /** A sheet with fewer rows of numbers is taken for a cover or a summary, if another has more. */
    private static final int FEWEST_ROWS = 10;

    private record Found(Workbook.Tab tab, Layout layout) {}

    @Override
    public boolean recognises(Path file) throws IOException {
        return Archive.holds(file, Workbook.PART) || isOldFormat(file);
    }

    /** The container of xls files, and of workbooks with a password. It is recognised so that its user learns the cure. */
    private static boolean isOldFormat(Path file) throws IOException {
        return Signature.opens(file, 0xD0, 0xCF, 0x11, 0xE0);
    }

    @Override
    public Table read(Path file, String name, Work work) throws IOException {
        if (isOldFormat(file)) {
            throw new InvalidInputException(name
                    + ": it is an old Office file, or has a password. Save it as xlsx or CSV, without a password.");
        }
        try (Archive archive = Archive.open(file, name, work)) {
            Workbook workbook = Workbook.read(archive, name);
            Found found = choose(archive, workbook, name);
            List<String> notes = new ArrayList<>();
            notes.add("The data are from sheet " + Excerpt.of(found.tab().name()) + " of an xlsx workbook.");
            List<String> others = workbook.tabs().stream()
                    .filter(tab -> !tab.equals(found.tab()))
                    .map(Workbook.Tab::name)
                    .toList();
            if (!others.isEmpty()) {
                notes.add("Other sheets are left out: " + Excerpt.of(others) + ".");
            }
            try (Sheet sheet = new Worksheet(archive.xml(found.tab().part()), workbook, name)) {
                return TableReader.read(sheet, found.layout(), notes);
            }
        }
    }

    private static Found choose(Archive archive, Workbook workbook, String name) throws IOException {
        Optional<Found> small = Optional.empty();
        for (Workbook.Tab tab : workbook.tabs()) {
            try (Sheet sheet = new Worksheet(archive.xml(tab.part()), workbook, name)) {
                Optional<Found> found = Layout.of(sheet).map(layout -> new Found(tab, layout));
                if (found.isPresent() && found.get().layout().rows().size() >= FEWEST_ROWS) {
                    return found.get();
                }
                small = small.or(() -> found);
            }
        }
        return small.orElseThrow(() -> Layout.absent(name));
    }
}
