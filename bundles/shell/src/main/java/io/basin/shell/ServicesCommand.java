package io.basin.shell;

import io.basin.api.Provider;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import picocli.CommandLine.Command;

@Command(
        name = "services",
        description = "List the providers, the preferred one of each kind first.",
        footer = {"%nExample:", "  basin services --deploy plugins"})
final class ServicesCommand implements Runnable {
    private static final List<String> HEADER = List.of("KIND", "NAME", "RANKING", "BUNDLE", "VERSION");

    private final Session session;

    ServicesCommand(Session session) {
        this.session = session;
    }

    @Override
    public void run() {
        List<List<String>> rows = Stream.concat(
                        Stream.of(HEADER),
                        session.analyzer().providers().stream().map(ServicesCommand::row))
                .toList();
        String format = IntStream.range(0, HEADER.size())
                .mapToObj(j -> "%-" + width(rows, j) + "s")
                .collect(Collectors.joining("  "));
        rows.forEach(
                row -> session.out().println(format.formatted(row.toArray()).stripTrailing()));
    }

    private static int width(List<List<String>> rows, int column) {
        return rows.stream().mapToInt(row -> row.get(column).length()).max().orElseThrow();
    }

    private static List<String> row(Provider provider) {
        return List.of(
                provider.kind().name().toLowerCase(Locale.ROOT),
                provider.name(),
                Integer.toString(provider.ranking()),
                provider.bundle(),
                provider.version());
    }
}
