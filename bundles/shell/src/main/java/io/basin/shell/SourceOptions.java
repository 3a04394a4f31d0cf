package io.basin.shell;

import io.basin.api.AnalysisRequest;
import io.basin.api.Box;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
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
            description = "The constant value of a parameter or an input. May be repeated.")
    Map<String, String> parameters = new LinkedHashMap<>();

    @Option(
            names = "--range",
            paramLabel = "NAME=LO:HI",
            description = "A parameter or an input that may vary in any way within a range. May be repeated.")
    List<String> ranges = new ArrayList<>();

    @Option(
            names = "--feedback",
            paramLabel = "LAW",
            description = "A law that gives an input, such as 'u = -2*x'. May be repeated.")
    List<String> feedback = new ArrayList<>();

    @Option(
            names = "--angles",
            paramLabel = "A,B:360",
            description = "The states that wrap, each with its period. Default period: 2 pi.")
    Optional<String> angles = Optional.empty();

    @Option(
            names = "--source",
            paramLabel = "NAME",
            description = "The reader of the files. Default: the one that recognises the content.")
    Optional<String> source = Optional.empty();

    void applyTo(AnalysisRequest.Builder request) {
        domain.ifPresent(request::domain);
        parameters.forEach(request::parameter);
        OptionValues.ranges(ranges).forEach(request::range);
        feedback.forEach(request::feedback);
        angles.map(OptionValues::periods).ifPresent(periods -> periods.forEach(request::angle));
        source.ifPresent(request::source);
    }
}
