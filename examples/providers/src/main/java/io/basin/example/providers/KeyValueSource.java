package io.basin.example.providers;

import io.basin.api.Column;
import io.basin.api.InvalidInputException;
import io.basin.api.Table;
import io.basin.api.spi.BasinName;
import io.basin.api.spi.DataSource;
import io.basin.api.spi.Work;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.osgi.service.component.annotations.Component;

/** Reads logs whose lines are like {@code t=0.1 x=1.5 y=-2}. It ranks above the text source, which would take any text. */
@Component(property = "service.ranking:Integer=50")
@BasinName("key-value")
public final class KeyValueSource implements DataSource {
    private static final Pattern PAIR = Pattern.compile("([A-Za-z][\\w()]*)=([-+]?\\d+\\.?\\d*(?:[eE][-+]?\\d+)?)");
    private static final Pattern START = Pattern.compile(PAIR + " " + PAIR);
    private static final int HEAD_BYTES = 200;

    @Override
    public boolean recognises(Path file) throws IOException {
        try (InputStream content = Files.newInputStream(file)) {
            return START.matcher(new String(content.readNBytes(HEAD_BYTES), StandardCharsets.ISO_8859_1))
                    .lookingAt();
        }
    }

    @Override
    public Table read(Path file, String name, Work work) throws IOException {
        List<Map<String, Double>> rows = new ArrayList<>();
        try (BufferedReader lines = Files.newBufferedReader(file, StandardCharsets.ISO_8859_1)) {
            for (String line = lines.readLine(); line != null; line = lines.readLine()) {
                work.checkpoint();
                rows.add(row(line, name + ", line " + (rows.size() + 1)));
            }
        }
        // A key that a line lacks is a missing value.
        return Table.of(
                name,
                rows.stream()
                        .flatMap(row -> row.keySet().stream())
                        .distinct()
                        .map(key -> Column.of(
                                key,
                                rows.stream()
                                        .mapToDouble(row -> row.getOrDefault(key, Double.NaN))
                                        .toArray()))
                        .toArray(Column[]::new));
    }

    private static Map<String, Double> row(String line, String place) {
        Map<String, Double> row = new LinkedHashMap<>();
        for (String word : line.isBlank() ? new String[0] : line.strip().split("\\s+", -1)) {
            Matcher pair = PAIR.matcher(word);
            if (!pair.matches() || row.put(pair.group(1), Double.valueOf(pair.group(2))) != null) {
                throw new InvalidInputException(
                        place + ": \"" + word + "\" cannot be read. Write each key once, as NAME=NUMBER.");
            }
        }
        return row;
    }
}
