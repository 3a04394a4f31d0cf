package io.basin.shell;

import io.basin.api.AnalysisRequest;
import io.basin.api.InvalidInputException;
import io.basin.api.SweepCase;
import io.basin.shell.sweep.Basis;
import io.basin.shell.sweep.Slurm;
import io.basin.shell.sweep.Study;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.concurrent.CancellationException;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

@Command(
        name = "sweep",
        description = "Analyse a system for each value of a parameter or an input, and tabulate the margins.",
        sortOptions = false,
        abbreviateSynopsis = true,
        footer = {
            "%nExamples:",
            "  basin sweep examples/van-der-pol.eq --vary mu=0.5:2:4",
            "  basin sweep loads.csv --inputs load --vary load=0.5,0.7,0.9 --out loads",
            "  basin sweep plant.fmu --vary gain=1:20:20 --vary load=0:1:11 --slurm --shards 40",
            "%nExit codes: 0 every case has an answer, which may be that there is no region, 2 bad input or a case with some, 1 a case failed otherwise."
        })
final class SweepCommand implements Callable<Integer> {
    private static final int USUAL_SHARDS = 16;

    /** Marks a task of a job array, which may start long after it was submitted. */
    private static final String QUEUED = "--queued";

    /** The options that say how and where cases are run, and change no answer. */
    private static final Set<String> RUNNING = Set.of("--shard", "--slurm", "--shards", "--sbatch", QUEUED);

    private static final Set<String> PLACING = Set.of("--vary", "--out", Commands.DEPLOY);

    private final Session session;

    @Spec
    @Nullable
    CommandSpec spec;

    @Option(
            names = "--vary",
            required = true,
            paramLabel = "NAME=A,B,C",
            description =
                    "The values of a parameter or an input; or NAME=LO:HI:COUNT. If repeated, every combination is a case.")
    List<String> vary = new ArrayList<>();

    @Option(
            names = "--out",
            paramLabel = "DIR",
            description = "The folder for the table, the page and the cases. Default: basin-sweep.")
    Path out = Path.of("basin-sweep");

    @Option(
            names = "--shard",
            paramLabel = "I/N",
            description = "Run only the Ith of N shares of the cases, counted from 1.")
    Optional<String> shard = Optional.empty();

    @Option(names = "--slurm", description = "Submit the shares as a Slurm job array, and return.")
    boolean slurm;

    @Option(
            names = "--shards",
            paramLabel = "N",
            description = "With --slurm, the number of shares. Default: 16, or one for each case if that is fewer.")
    Optional<Integer> shards = Optional.empty();

    @Option(
            names = "--sbatch",
            paramLabel = "OPTION",
            description = "With --slurm, an option for sbatch, as in --sbatch=--cpus-per-task=4. May be repeated.")
    List<String> sbatch = new ArrayList<>();

    @Option(names = QUEUED, hidden = true)
    boolean queued;

    @Mixin
    DataOptions data = new DataOptions();

    @Mixin
    MethodOptions method = new MethodOptions();

    SweepCommand(Session session) {
        this.session = session;
    }

    @Override
    public Integer call() {
        if (slurm ? shard.isPresent() || shards.orElse(1) < 1 : shards.isPresent() || !sbatch.isEmpty()) {
            throw new InvalidInputException(
                    "Give --shard I/N to run one share here, or --slurm with --shards from 1 up and any --sbatch to submit them all.");
        }
        List<SweepCase> cases = SweepCase.combinations(OptionValues.varied(vary));
        List<SweepCase> own =
                shard.map(share -> OptionValues.share(share, cases)).orElse(cases);
        OutputFolder folder = new OutputFolder(out);
        folder.check();
        try (InputFiles inputs = new InputFiles(session)) {
            AnalysisRequest.Builder builder = data.request(inputs);
            List<Path> files = new ArrayList<>(builder.build().files());
            method.applyTo(builder, named -> {
                Path file = inputs.regular(named);
                files.add(file);
                return inputs.read(file);
            });
            AnalysisRequest common = builder.build();
            cases.get(0).values().keySet().stream()
                    .filter(common.parameters()::containsKey)
                    .findFirst()
                    .ifPresent(name -> {
                        throw new InvalidInputException(
                                "\"" + name + "\" is given by both --vary and --set. Keep one.");
                    });
            if (slurm && inputs.hasCopies()) {
                throw new InvalidInputException(
                        "--slurm cannot pass on a pipe. Save the data in a file that the nodes can read.");
            }
            Study study = new Study(
                    out,
                    cases,
                    new Basis(settings(), files, session.analyzer()),
                    new Study.Request(
                            data.files.stream().map(Path::toString).toList(),
                            options(RUNNING::contains).toList()));
            if (queued) {
                study.join();
            } else {
                study.begin();
            }
            if (!slurm) {
                return new SweepRun(session, study, common).of(own);
            }
            session.line(Slurm.submit(
                    out,
                    command(),
                    data.files.stream().map(Path::toString).toList(),
                    Math.min(cases.size(), shards.orElse(USUAL_SHARDS)),
                    sbatch));
            session.err()
                    .println(
                            "As the shares end, they fill in " + out.resolve(Study.TABLE) + " and " + Study.PAGE + ".");
            return ExitCode.DONE;
        } catch (IOException e) {
            throw folder.unusable(FileErrors.cause(e));
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new CancellationException("The sweep was cancelled. Run it again to go on.");
        }
    }

    /** Returns the options that were given, as words, except for those that some names stand for. */
    private Stream<String> options(Predicate<String> leftOut) {
        return Objects.requireNonNull(spec).commandLine().getParseResult().matchedOptionsSet().stream()
                .filter(option -> !leftOut.test(option.longestName()))
                .sorted(Comparator.comparing(option -> option.longestName()))
                .flatMap(option -> option.arity().max() == 0
                        ? Stream.of(option.longestName()).filter(flag -> Boolean.TRUE.equals(option.getValue()))
                        : option.originalStringValues().stream().map(value -> option.longestName() + "=" + value));
    }

    private List<String> settings() {
        return options(name -> RUNNING.contains(name) || PLACING.contains(name)).toList();
    }

    private List<String> command() {
        String home = System.getProperty("basin.home");
        if (home == null) {
            throw new InvalidInputException(
                    "--slurm needs the launcher, which the nodes run too. Use bin/basin of the Felix archive.");
        }
        CommandSpec top = Objects.requireNonNull(spec).root();
        return Stream.of(
                        Stream.of(Path.of(home, "bin", "basin").toAbsolutePath().toString(), "sweep", QUEUED),
                        top.findOption(Commands.DEPLOY).originalStringValues().stream()
                                .map(folder -> Commands.DEPLOY + "=" + folder),
                        options(RUNNING::contains))
                .flatMap(words -> words)
                .toList();
    }
}
