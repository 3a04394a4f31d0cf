package io.basin.shell;

import io.basin.api.AnalysisRequest;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Which files to read, and what their columns mean. */
final class DataOptions {
    @Parameters(
            arity = "1..*",
            paramLabel = "FILE",
            description = "Measurements, simulation results, an FMU or equations; - for standard input.")
    List<Path> files = new ArrayList<>();

    @Mixin
    ColumnOptions columns = new ColumnOptions();

    @Option(
            names = "--inputs",
            paramLabel = "U,V",
            description = "Columns that act on the system. Each needs a --set, a --range or a --feedback.")
    Optional<String> acting = Optional.empty();

    @Option(
            names = "--fit",
            paramLabel = "A,B",
            description = "With equations or an FMU, and logs: the parameters to estimate from the logs.")
    Optional<String> fitted = Optional.empty();

    @Option(
            names = "--discrete",
            description = "Each row is one step of a map. Columns named next(A) say so by themselves.")
    boolean discrete;

    @Option(
            names = "--keep",
            paramLabel = "LIMIT",
            description = "A limit that holds in the whole region, such as 'abs(x) < 1'. May be repeated.")
    List<String> limits = new ArrayList<>();

    @Option(
            names = "--fault",
            paramLabel = "A=0,B=0.3",
            description = "For how long may these values hold, from rest? May be repeated.")
    List<String> faults = new ArrayList<>();

    @Option(
            names = "--before",
            paramLabel = "A=1.8",
            description = "The values before each fault, where they differ from the claim's.")
    Optional<String> before = Optional.empty();

    @Option(
            names = "--step-of",
            paramLabel = "NAME",
            description = "From which other values of this parameter may it jump to the claim's? May be repeated.")
    List<String> steps = new ArrayList<>();

    @Mixin
    SourceOptions source = new SourceOptions();

    AnalysisRequest.Builder request(InputFiles inputs) {
        AnalysisRequest.Builder request = AnalysisRequest.builder().discrete(discrete);
        columns.applyTo(request);
        acting.map(OptionValues::columns).ifPresent(request::inputs);
        fitted.map(OptionValues::columns).ifPresent(request::fit);
        faults.stream().map(OptionValues::values).forEach(request::fault);
        before.map(OptionValues::values).ifPresent(request::before);
        steps.forEach(request::stepOf);
        limits.forEach(request::keep);
        source.applyTo(request);
        files.forEach(file -> request.file(inputs.regular(file)));
        return request;
    }
}
