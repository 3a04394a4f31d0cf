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

    @Mixin
    SourceOptions source = new SourceOptions();

    AnalysisRequest.Builder request(InputFiles inputs) {
        AnalysisRequest.Builder request = AnalysisRequest.builder().discrete(discrete);
        columns.applyTo(request);
        acting.map(OptionValues::columns).ifPresent(request::inputs);
        fitted.map(OptionValues::columns).ifPresent(request::fit);
        limits.forEach(request::keep);
        source.applyTo(request);
        files.forEach(file -> request.file(inputs.regular(file)));
        return request;
    }
}
