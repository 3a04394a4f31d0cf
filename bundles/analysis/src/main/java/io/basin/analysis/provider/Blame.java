package io.basin.analysis.provider;

import io.basin.api.DynamicalSystem;
import io.basin.api.Provider;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.concurrent.CopyOnWriteArraySet;

/**
 * Tells from a failure's stack in whose code it arose. It holds names alone, so it keeps no provider's classes. A frame is
 * a provider's if it is of its class or, failing any such provider, of its source file or its package.
 */
public final class Blame {
    private final Set<Party> parties = new CopyOnWriteArraySet<>();

    /**
     * Code that a job calls.
     *
     * @param name what messages call it
     * @param type the name of its class
     * @param hosts whether it is a system of the host's, which may want its own exception back
     */
    public record Party(String name, String type, boolean hosts) {
        private int closeness(String other) {
            if (other.equals(type) || other.startsWith(type + "$")) {
                return 3;
            }
            if (outermost(other).equals(outermost(type))) {
                return 2;
            }
            return packageOf(other).equals(packageOf(type)) ? 1 : 0;
        }

        private static String outermost(String type) {
            return type.replaceFirst("(?<!\\.)\\$.*", "");
        }

        private static String packageOf(String type) {
            return type.substring(0, type.lastIndexOf('.') + 1);
        }
    }

    public static String name(Provider provider) {
        return provider.kind().name().toLowerCase(Locale.ROOT) + " \"" + provider.name() + "\" of bundle "
                + provider.bundle();
    }

    void add(Ranking.Entry<?> entry) {
        parties.add(new Party(
                name(entry.description()),
                entry.registration().type(),
                entry.description().kind() == Provider.Kind.SYSTEM));
    }

    public void addHostsSystem(DynamicalSystem system) {
        parties.add(new Party("system of the request", system.getClass().getName(), true));
    }

    /** Returns the party that was innermost among these frames; several, if they cannot be told apart; or none. */
    public List<Party> of(List<StackTraceElement> frames) {
        for (StackTraceElement frame : frames) {
            int best = parties.stream()
                    .mapToInt(party -> party.closeness(frame.getClassName()))
                    .max()
                    .orElse(0);
            if (best > 0) {
                return parties.stream()
                        .filter(party -> party.closeness(frame.getClassName()) == best)
                        .toList();
            }
        }
        return List.of();
    }

    public List<Party> all() {
        return List.copyOf(parties);
    }
}
