package io.basin.shell;

import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(
        name = "inspect",
        description = "Show how files are read, and what role each column gets.",
        sortOptions = false,
        abbreviateSynopsis = true,
        footer = {"%nExamples:", "  basin inspect log.txt", "  basin inspect log.txt --states 2,3 --rate 1000"})
final class InspectCommand implements Runnable {
    private final Session session;

    @Mixin
    DataOptions data = new DataOptions();

    InspectCommand(Session session) {
        this.session = session;
    }

    @Override
    public void run() {
        try (InputFiles inputs = new InputFiles(session)) {
            session.out()
                    .println(session.analyzer()
                            .inspect(data.request(inputs).build())
                            .stripTrailing());
        }
    }
}
