package io.basin.analysis.source;

import io.basin.analysis.Drive;
import io.basin.analysis.job.JobWork;
import io.basin.analysis.provider.Blame;
import io.basin.analysis.provider.Events;
import io.basin.analysis.provider.Providers;
import io.basin.analysis.provider.Ranking;
import io.basin.api.AnalysisRequest;
import io.basin.api.DynamicalSystem;
import io.basin.api.InvalidInputException;
import io.basin.api.Table;
import io.basin.api.spi.DataSource;
import io.basin.api.spi.Source;
import io.basin.api.spi.SystemSource;
import io.basin.files.read.FileProblems;
import io.basin.files.read.ForeignFormats;
import io.basin.files.read.Signature;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.stream.Stream;

/** The data or the system of a request, opened with leased sources. */
public final class Inputs implements AutoCloseable {
    private final List<Table> tables = new ArrayList<>();
    private Optional<DynamicalSystem> opened = Optional.empty();
    private Optional<SystemSampler> sampler = Optional.empty();

    private Optional<FittedSource> fitted = Optional.empty();

    private AnalysisRequest completed;

    private Inputs(AnalysisRequest request) {
        completed = request;
    }

    public static Inputs open(AnalysisRequest request, Providers providers, JobWork work) {
        Inputs inputs = new Inputs(request);
        try {
            inputs.load(request, providers, work);
            return inputs;
        } catch (RuntimeException e) {
            inputs.close();
            throw e;
        }
    }

    private void load(AnalysisRequest request, Providers providers, JobWork work) {
        int count = request.files().size()
                + request.tables().size()
                + (int) Stream.of(request.system(), request.systemName())
                        .filter(Optional::isPresent)
                        .count();
        BiConsumer<DynamicalSystem, String> sample = (system, name) -> {
            if (fitted.isPresent()) {
                throw new InvalidInputException(
                        fitted.get().name() + " and " + name + " are both systems. Give one, with its logs.");
            }
            completed = SystemTurns.during(system, work, () -> DrivenPlant.withStartValues(system, request));
            if (!request.fit().isEmpty()) {
                fitted = Optional.of(SystemTurns.during(
                        system, work, () -> new FittedSource(system, name, completed, opened.isPresent(), work)));
                return;
            }
            if (count > 1) {
                throw new InvalidInputException(
                        name
                                + " is a system, and there are other data too. Give it alone, or name its parameters to estimate from logs with --fit.");
            }
            sampler = Optional.of(SystemTurns.during(
                    system, work, () -> new SystemSampler(system, name, completed, opened.isPresent(), work)));
        };
        request.system().ifPresent(system -> {
            work.lease().blame().addHostsSystem(system);
            sample.accept(system, "the system");
        });
        request.systemName()
                .ifPresent(name -> sample.accept(
                        work.lease()
                                .hold(providers
                                        .systems
                                        .ranking()
                                        .named(request.systemName())
                                        .best()),
                        name));
        Ranking<Source> sources = providers.sources.ranking();
        for (Path file : request.files()) {
            String name = String.valueOf(file.getFileName());
            boolean isSystem;
            try {
                Source source = choose(
                        sources.named(request.source()), request.source().isPresent(), file, providers.events(), work);
                isSystem = !(source instanceof DataSource);
                if (source instanceof DataSource data) {
                    tables.add(named(data.tables(file, name, work), request));
                } else {
                    close();
                    opened = Optional.of(((SystemSource) source)
                            .open(file, name, request.parameters(), Drive.inputsOfAFile(request), work));
                }
            } catch (IOException e) {
                throw FileProblems.unreadable(file, e);
            } catch (InvalidInputException e) {
                throw FileProblems.in(name, e);
            }
            if (isSystem) {
                sample.accept(opened.orElseThrow(), name);
            }
        }
        tables.addAll(request.tables());
        if (!request.fit().isEmpty() && (fitted.isEmpty() || tables.isEmpty())) {
            throw new InvalidInputException("--fit estimates the parameters of a system from logs of it. Give "
                    + (fitted.isEmpty() ? "its equations or its FMU" : "the logs") + " too, or leave --fit out.");
        }
    }

    /** A source that fails to say whether it knows a file is passed over. */
    private static Source choose(Ranking<Source> sources, boolean named, Path file, Events events, JobWork work)
            throws IOException {
        FileProblems.requireFile(file);
        StringBuilder failures = new StringBuilder();
        for (Ranking.Entry<Source> entry : sources.entries()) {
            Optional<Source> source = entry.peek();
            try {
                if (source.isEmpty() || !(named || source.get().recognises(file))) {
                    continue;
                }
            } catch (IOException | RuntimeException | LinkageError | AssertionError e) {
                // If the file itself is at fault, this says so.
                Signature.read(file, 1);
                String failure =
                        "The " + Blame.name(entry.description()) + " failed to look at " + file + ": " + e + ".";
                events.warn(failure + " It is passed over.");
                failures.append(' ').append(failure);
                continue;
            }
            return work.lease().hold(entry);
        }
        ForeignFormats.of(file).ifPresent(what -> {
            throw new InvalidInputException(file + ": " + what);
        });
        throw new InvalidInputException(file + ": no source recognises its content. The sources are: " + sources.names()
                + ". Save the data as CSV. If it is UTF-16 without a byte-order mark, save it as UTF-8." + failures);
    }

    /** Returns the first of a file's tables that has the most of the columns which the request names. */
    private static Table named(List<Table> alternatives, AnalysisRequest request) {
        List<String> wanted = Stream.of(request.states().stream(), request.inputs().stream(), request.time().stream())
                .flatMap(names -> names)
                .toList();
        return Collections.max(
                alternatives,
                Comparator.comparingLong(table -> wanted.stream()
                        .filter(name -> table.columns().stream()
                                .anyMatch(column ->
                                        (column.name() + ".").regionMatches(true, 0, name + ".", 0, name.length() + 1)))
                        .count()));
    }

    /** Returns the tables that were read or given. There are none if there is a system that is not to be fitted. */
    public List<Table> tables() {
        return List.copyOf(tables);
    }

    /** Returns the request, with the system's own values of what its faults change. */
    public AnalysisRequest request() {
        return completed;
    }

    public Optional<SystemSampler> sampler() {
        return sampler;
    }

    /** Returns the system, if its parameters are to be fitted to the tables. */
    public Optional<FittedSource> fitted() {
        return fitted;
    }

    @Override
    public void close() {
        opened.ifPresent(DynamicalSystem::close);
    }
}
