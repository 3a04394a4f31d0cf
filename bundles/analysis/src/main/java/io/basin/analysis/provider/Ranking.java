package io.basin.analysis.provider;

import io.basin.api.Provider;
import io.basin.api.ProviderUnavailableException;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Collectors;

/** The providers of one kind at one moment, best first. */
public record Ranking<T>(String noun, List<Entry<T>> entries) {
    /** A provider, with its properties at that moment. */
    public record Entry<T>(Registration<T> registration, Provider description) {
        /** Returns the provider for a question, without a lease; or nothing, if it has left since. */
        public Optional<T> peek() {
            return registration.service();
        }
    }

    /**
     * Returns those with this name, or all if there is none.
     *
     * @throws ProviderUnavailableException if that leaves none
     */
    public Ranking<T> named(Optional<String> name) {
        List<Entry<T>> matching = entries.stream()
                .filter(entry -> name.map(entry.description().name()::equals).orElse(true))
                .toList();
        if (matching.isEmpty()) {
            throw new ProviderUnavailableException(
                    "No " + noun + name.map(n -> " named \"" + n + "\"").orElse("")
                            + " is installed. "
                            + (entries.isEmpty()
                                    ? "Install a bundle that provides one."
                                    : "Install its bundle, or choose one of: " + names() + "."));
        }
        return new Ranking<>(noun, matching);
    }

    /** Returns those that pass a test, or have left. */
    public Ranking<T> only(Predicate<T> test) {
        return new Ranking<>(
                noun,
                entries.stream()
                        .filter(entry -> entry.peek().map(test::test).orElse(true))
                        .toList());
    }

    public String names() {
        return entries.stream().map(e -> e.description().name()).distinct().collect(Collectors.joining(", "));
    }

    public Entry<T> best() {
        return entries.get(0);
    }
}
