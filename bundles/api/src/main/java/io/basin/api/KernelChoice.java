package io.basin.api;

import java.util.Collections;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.TreeMap;

/**
 * Which kernel to use in one role. What is left out is chosen by Basin.
 *
 * @param name the provider's name; without one, the highest-ranked kernel that can do the work
 * @param parameters the kernel's own parameters, such as Wendland's {@code k}
 * @param radius the radius, in units of each state's range; with {@link AnalysisRequest.Method#PAPER}, in the user's
 */
public record KernelChoice(Optional<String> name, Map<String, String> parameters, OptionalDouble radius) {
    /** Leaves every choice to Basin. */
    public static final KernelChoice AUTOMATIC = new KernelChoice(Optional.empty(), Map.of(), OptionalDouble.empty());

    /** Copies the parameters, and checks the radius. */
    public KernelChoice {
        parameters = Collections.unmodifiableMap(new TreeMap<>(parameters));
        radius.ifPresent(value -> Settings.positive("A kernel's radius", value));
    }

    /** Reads {@code NAME[:key=value,...]}, such as {@code wendland:k=7,radius=8}. */
    public static KernelChoice parse(String text) {
        Settings settings = Settings.parse(text);
        Map<String, String> parameters = new HashMap<>(settings.values());
        String radius = parameters.remove("radius");
        return new KernelChoice(
                Optional.of(settings.name()),
                parameters,
                radius == null ? OptionalDouble.empty() : OptionalDouble.of(Settings.number("The radius", radius)));
    }
}
