package io.basin.shell;

import io.basin.api.AnalysisRequest;
import io.basin.api.Column;
import io.basin.api.InvalidInputException;
import io.basin.api.Matrix;
import io.basin.api.Sampling;
import io.basin.api.Table;
import io.basin.api.Vector;
import io.basin.files.write.Csv;
import java.nio.file.Path;
import java.util.Optional;
import java.util.stream.IntStream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "sample",
        description = "Print data drawn from a file of equations or an FMU, as CSV.",
        sortOptions = false,
        abbreviateSynopsis = true,
        footer = {
            "%nExamples:",
            "  basin sample plant.eq --pairs 2000 --noise 0.05 > pairs.csv",
            "  basin sample plant.fmu --domain -2:2,-3:3 --runs 40 --duration 10 --step 0.05 > runs.csv"
        })
final class SampleCommand implements Runnable {
    private static final int DEFAULT_PAIRS = 2000;

    private final Session session;

    @Parameters(paramLabel = "FILE", description = "Equations or an FMU; - for standard input.")
    Path file = Path.of("");

    @Option(
            names = "--pairs",
            paramLabel = "N",
            description = "Draw this many states, with their derivatives. Default: " + DEFAULT_PAIRS + ".")
    Optional<Integer> pairs = Optional.empty();

    @Option(names = "--runs", paramLabel = "N", description = "Draw this many trajectories instead.")
    Optional<Integer> runs = Optional.empty();

    @Option(names = "--duration", paramLabel = "T", description = "With --runs: how long each is.")
    Optional<Double> duration = Optional.empty();

    @Option(names = "--step", paramLabel = "DT", description = "With --runs: the time between rows.")
    Optional<Double> step = Optional.empty();

    @Option(
            names = "--start",
            paramLabel = "A,B",
            description = "With --runs: the state at which each begins. Default: random.")
    Optional<Vector> start = Optional.empty();

    @Option(
            names = "--noise",
            paramLabel = "SD",
            description = "Gaussian noise on the derivatives of pairs, or on the states of runs. Default: 0.")
    double noise;

    @Option(names = "--seed", paramLabel = "N", description = "The same seed gives the same data. Default: 1.")
    long seed = 1;

    @Mixin
    SourceOptions source = new SourceOptions();

    SampleCommand(Session session) {
        this.session = session;
    }

    @Override
    public void run() {
        Sampling sampling = sampling();
        try (InputFiles inputs = new InputFiles(session)) {
            AnalysisRequest.Builder request = AnalysisRequest.builder().file(inputs.regular(file));
            source.applyTo(request);
            Table table = session.analyzer().sample(request.build(), sampling);
            print(table);
            table.notes().forEach(session.err()::println);
        }
    }

    private Sampling sampling() {
        if (runs.isEmpty() && duration.isEmpty() && step.isEmpty() && start.isEmpty()) {
            return new Sampling.Pairs(pairs.orElse(DEFAULT_PAIRS), noise, seed);
        }
        if (pairs.isPresent() || runs.isEmpty() || duration.isEmpty() || step.isEmpty()) {
            throw new InvalidInputException(
                    "Give either --pairs, or all of --runs, --duration and --step. See \"basin sample --help\".");
        }
        return new Sampling.Runs(runs.get(), duration.get(), step.get(), noise, seed, start);
    }

    private void print(Table table) {
        session.line(Csv.header(table.columns().stream().map(Column::name).toList()));
        Matrix rows =
                Matrix.ofColumns(table.columns().stream().map(Column::values).toList());
        IntStream.range(0, rows.rows()).forEach(row -> session.line(Csv.numbers(rows.row(row))));
    }
}
