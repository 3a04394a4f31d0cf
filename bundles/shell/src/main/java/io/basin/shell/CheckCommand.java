package io.basin.shell;

import io.basin.api.AnalysisRequest;
import io.basin.api.Column;
import io.basin.api.InvalidInputException;
import io.basin.api.Matrix;
import io.basin.api.Model;
import io.basin.api.RunCheck;
import io.basin.api.Vector;
import io.basin.files.write.Csv;
import io.basin.files.write.WholeFiles;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.concurrent.Callable;
import java.util.function.Predicate;
import java.util.stream.Stream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "check",
        description = "Say whether new logs agree with a saved model, and when they leave its region.",
        sortOptions = false,
        abbreviateSynopsis = true,
        footer = {
            "%nPrints CSV, a row for each run: run; enters and leaves, the first and the last time of its first stay in the region,"
                    + " if it leaves; and agrees, whether it was compared with the model and the model explains it within noise.",
            "%nExample:",
            "  basin check basin-result/model.json monday.csv tuesday.csv",
            "%nExit codes: 0 all runs agree, 3 some do not or were not compared, 2 bad input, 1 a fault in Basin."
        })
final class CheckCommand implements Callable<Integer> {
    /** A plant that has changed gives much the same cause in every run. */
    private static final int MOST_CAUSES = 3;

    private final Session session;

    @Parameters(index = "0", paramLabel = "MODEL", description = "The model.json that analyze wrote.")
    Path modelFile = Path.of("");

    @Parameters(
            index = "1..*",
            arity = "1..*",
            paramLabel = "LOG",
            description = "Logs with a column for each state; - for standard input.")
    List<Path> logs = new ArrayList<>();

    @Mixin
    ColumnOptions columns = new ColumnOptions();

    @Option(names = "--picture", paramLabel = "FILE", description = "Also draw how far each run is from rest, as SVG.")
    Optional<Path> picture = Optional.empty();

    @Option(
            names = "--simulated",
            paramLabel = "FILE",
            description = "Also write, as CSV, what the model gives when it runs freely on the inputs of the logs.")
    Optional<Path> simulated = Optional.empty();

    CheckCommand(Session session) {
        this.session = session;
    }

    @Override
    public Integer call() {
        List<RunCheck> runs = check();
        picture.ifPresent(file -> save(CheckPicture.of(runs), file, "--picture"));
        session.line("run,enters,leaves,agrees");
        runs.forEach(run -> session.line(
                String.join(",", run.run(), time(run.enters()), time(run.leaves()), Boolean.toString(run.agrees()))));
        session.out().flush();
        explain(
                runs,
                RunCheck::compared,
                "The model does not explain",
                "If nothing acted that the log lacks, the plant has changed: analyse new data. If something did, leave those times out with --from and --to.");
        explain(
                runs,
                run -> !run.compared(),
                "The model could not be compared with",
                "Nothing is known of such a run. To check the rest of it, leave those times out with --from and --to.");
        return runs.stream().allMatch(RunCheck::agrees) ? ExitCode.DONE : ExitCode.NO_REGION;
    }

    /** Says why those runs of one kind do not agree, if there are any. */
    private void explain(List<RunCheck> runs, Predicate<RunCheck> kind, String lead, String cure) {
        List<String> causes = runs.stream()
                .filter(kind)
                .flatMap(run -> run.disagreement().map(cause -> "In run " + run.run() + ", " + cause + ".").stream())
                .toList();
        if (!causes.isEmpty()) {
            session.err().println(lead + " " + causes.size() + " of " + runs.size() + " runs.");
            causes.stream().limit(MOST_CAUSES).forEach(cause -> session.err().println("  " + cause));
            session.err().println(cure);
        }
    }

    private List<RunCheck> check() {
        try (InputFiles inputs = new InputFiles(session)) {
            Model model = session.analyzer().load(inputs.regular(modelFile));
            AnalysisRequest.Builder request = AnalysisRequest.builder();
            columns.applyTo(request);
            logs.forEach(log -> request.file(inputs.regular(log)));
            List<RunCheck> runs = session.analyzer().check(model, request.build());
            simulated.ifPresent(file -> {
                List<Column> table =
                        session.analyzer().simulate(model, request.build()).columns();
                save(
                        Csv.table(
                                table.stream().map(Column::name).toList(),
                                Matrix.ofColumns(
                                        table.stream().map(Column::values).toList())),
                        file,
                        "--simulated");
            });
            return runs;
        }
    }

    private void save(String text, Path file, String option) {
        try {
            for (Path given : Stream.concat(Stream.of(modelFile), logs.stream()).toList()) {
                if (Files.exists(given) && Files.exists(file) && Files.isSameFile(given, file)) {
                    throw new InvalidInputException(option + " would overwrite " + given + ". Name another file.");
                }
            }
            WholeFiles.write(Map.of(file, text));
        } catch (IOException e) {
            throw new InvalidInputException(
                    file + " cannot be saved: " + FileErrors.cause(e) + ". Name another file with " + option + ".", e);
        }
    }

    private static String time(OptionalDouble time) {
        return time.isPresent() ? Csv.numbers(Vector.of(time.getAsDouble())) : "";
    }
}
