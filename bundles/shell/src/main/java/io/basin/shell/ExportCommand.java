package io.basin.shell;

import io.basin.api.Model;
import java.nio.file.Path;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "export",
        description = "Print a saved model's V and its test for \"inside\" as self-contained source.",
        footer = {
            "%nExamples:",
            "  basin export basin-result/model.json --to c > basin.c",
            "  basin export basin-result/model.json --to python > basin.py",
            "  basin export basin-result/model.json --to modelica > Basin.mo"
        })
final class ExportCommand implements Runnable {
    private final Session session;

    @Parameters(paramLabel = "MODEL", description = "The model.json that analyze wrote.")
    Path modelFile = Path.of("");

    @Option(names = "--to", required = true, paramLabel = "c|python|modelica", description = "The language.")
    Model.Language language = Model.Language.C;

    ExportCommand(Session session) {
        this.session = session;
    }

    @Override
    public void run() {
        try (InputFiles inputs = new InputFiles(session)) {
            session.out()
                    .print(session.analyzer().load(inputs.regular(modelFile)).export(language));
        }
    }
}
