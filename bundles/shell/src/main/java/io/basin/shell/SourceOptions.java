package io.basin.shell;

import io.basin.api.AnalysisRequest;
import io.basin.api.Box;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import picocli.CommandLine.Option;

/** The options of every command that opens data or a system. */
final class SourceOptions {
    @Option(
            names = "--domain",
            paramLabel = "LO:HI,LO:HI",
            description = "The box of states to look in. Default: that of the data or the system.")
    Optional<Box> domain = Optional.empty();

    @Option(
            names = "--set",
            paramLabel = "NAME=VALUE",
            description = "A parameter or input of an FMU or a file of equations. May be repeated.")
    Map<String, String> parameters = new LinkedHashMap<>();

    @Option(
            names = "--source",
            paramLabel = "NAME",
            description = "The reader of the files. Default: the one that recognises the content.")
    Optional<String> source = Optional.empty();

    void applyTo(AnalysisRequest.Builder request) {
        domain.ifPresent(request::domain);
        parameters.forEach(request::parameter);
        source.ifPresent(request::source);
    }
}
