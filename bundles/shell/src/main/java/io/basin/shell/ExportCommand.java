package io.basin.shell;

import io.basin.api.Model;
import java.nio.file.Path;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "export",
        description = "Print a saved model's V, its test for \"inside\" and its margin as self-contained source.",
        footer = {
            "%nExamples:",
            "  basin export basin-result/model.json --to c > basin.c",
            "  basin export basin-result/model.json --to python > basin.py",
            "  basin export basin-result/model.json --to modelica > Basin.mo",
            "  basin export basin-result/model.json --to java --name pump > Pump.java"
        })
final class ExportCommand implements Runnable {
    private final Session session;

    @Parameters(paramLabel = "MODEL", description = "The model.json that analyze wrote.")
    Path modelFile = Path.of("");

    @Option(names = "--to", required = true, paramLabel = "c|python|modelica|java", description = "The language.")
    Model.Language language = Model.Language.C;

    @Option(
            names = "--name",
            paramLabel = "PREFIX",
            description =
                    "The prefix of C's names, and with a capital the Java class or the Modelica package. Default: basin.")
    String name = "basin";

    ExportCommand(Session session) {
        this.session = session;
    }

    @Override
    public void run() {
        try (InputFiles inputs = new InputFiles(session)) {
            session.out()
                    .print(session.analyzer().load(inputs.regular(modelFile)).export(language, name));
        }
    }
}
