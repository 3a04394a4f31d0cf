package io.basin.analysis.job;

import io.basin.api.AnalysisRequest;
import io.basin.api.InvalidInputException;
import java.lang.reflect.Method;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Words a fault for a host. Messages are written with the command line's options, and a host has the request's methods instead. */
public final class HostWording {
    /** The options whose method is not their name in camel case. */
    private static final Map<String, String> METHODS = Map.of(
            "set",
            "parameter",
            "order",
            "orders",
            "angles",
            "angle",
            "lambda",
            "regularization",
            "weights",
            "weighting");

    private static final Map<String, String> PHRASES = Map.of(
            "LO:HI",
            "two bounds",
            "BASIN_OPTS=",
            "",
            "in BASIN_OPTS",
            "among Java's options",
            "use analyze",
            "ask for no proof");

    private static final Set<String> SETTINGS = Stream.of(AnalysisRequest.Builder.class.getDeclaredMethods())
            .map(Method::getName)
            .collect(Collectors.toUnmodifiableSet());

    /** What is in quotes is the user's own text. An option may be followed by the form of its value. */
    private static final Pattern PARTS =
            Pattern.compile("\"[^\"]*\"|(?<!\\S)--([a-z]+(?:-[a-z]+)*)(?: \\S+=[A-Z:]+| '[^']*')?|"
                    + PHRASES.keySet().stream().sorted().collect(Collectors.joining("|")));

    private HostWording() {}

    /** Returns a copy, with no cause. */
    public static InvalidInputException of(InvalidInputException fault) {
        Set<String> named = new LinkedHashSet<>();
        String message = PARTS.matcher(fault.commandLineMessage()).replaceAll(part -> {
            Optional<String> method =
                    Optional.ofNullable(part.group(1)).map(HostWording::method).filter(SETTINGS::contains);
            method.ifPresent(named::add);
            return Matcher.quoteReplacement(
                    method.map(name -> name + "()").orElse(PHRASES.getOrDefault(part.group(), part.group())));
        });
        return new InvalidInputException(
                fault.code(), fault.place(), message, List.copyOf(named), fault.commandLineMessage());
    }

    private static String method(String option) {
        return METHODS.getOrDefault(
                option,
                Pattern.compile("-(.)")
                        .matcher(option)
                        .replaceAll(initial -> initial.group(1).toUpperCase(Locale.ROOT)));
    }
}
