package io.basin.analysis;

import io.basin.api.BasinException;
import io.basin.api.spi.BasinName;
import io.basin.files.read.Fingerprint;
import java.io.IOException;
import java.io.InputStream;
import java.net.URL;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.WeakHashMap;
import java.util.stream.Stream;
import org.osgi.framework.Bundle;
import org.osgi.framework.Constants;
import org.osgi.framework.ServiceReference;
import org.osgi.framework.namespace.BundleNamespace;
import org.osgi.framework.namespace.PackageNamespace;
import org.osgi.framework.wiring.BundleWire;
import org.osgi.framework.wiring.BundleWiring;

/**
 * The code that can take part in an analysis: the bundles that use Basin's API, and all that those import. A rebuilt bundle
 * may keep its version, so each is known by its content.
 */
final class Installation {
    /** What ends a job that takes too long changes no answer, and is raised just so that a job can be run again. */
    private static final String TIME_LIMIT = "time.limit";

    private final Bundle api;

    /** A wiring's content never changes. */
    private final Map<BundleWiring, String> contents = new WeakHashMap<>();

    Installation(Bundle api) {
        this.api = api;
    }

    /** Returns a line for each bundle and for each setting of a provider, in an order that is the same in any framework. */
    synchronized List<String> description() {
        return wirings().stream()
                .flatMap(wiring -> Stream.concat(
                        Stream.of(contents.computeIfAbsent(wiring, Installation::content)),
                        settings(wiring.getBundle())))
                .sorted()
                .toList();
    }

    private Set<BundleWiring> wirings() {
        Set<BundleWiring> found = new HashSet<>();
        Deque<BundleWiring> open = new ArrayDeque<>();
        api.adapt(BundleWiring.class).getProvidedWires(null).stream()
                .map(BundleWire::getRequirerWiring)
                .forEach(open::add);
        while (!open.isEmpty()) {
            BundleWiring wiring = open.remove();
            if (wiring.getBundle().getBundleId() != Constants.SYSTEM_BUNDLE_ID && found.add(wiring)) {
                Stream.of(PackageNamespace.PACKAGE_NAMESPACE, BundleNamespace.BUNDLE_NAMESPACE)
                        .flatMap(namespace -> wiring.getRequiredWires(namespace).stream())
                        .map(BundleWire::getProviderWiring)
                        .forEach(open::add);
            }
        }
        return found;
    }

    private static String content(BundleWiring wiring) {
        List<URL> entries = new ArrayList<>(wiring.findEntries("/", "*", BundleWiring.FINDENTRIES_RECURSE));
        entries.removeIf(entry -> entry.getPath().endsWith("/"));
        entries.sort(Comparator.comparing(URL::getPath));
        List<String> words = new ArrayList<>();
        for (URL entry : entries) {
            try (InputStream content = entry.openStream()) {
                Collections.addAll(words, entry.getPath(), Fingerprint.of(content));
            } catch (IOException e) {
                throw new BasinException(
                        "The bundle " + wiring.getBundle().getSymbolicName() + " cannot be read at " + entry.getPath()
                                + ". Install it again.",
                        e);
            }
        }
        return Fingerprint.of(words);
    }

    /** Declarative Services give a component's configuration to its service as properties. */
    private static Stream<String> settings(Bundle bundle) {
        return Stream.ofNullable(bundle.getRegisteredServices())
                .flatMap(Arrays::stream)
                .filter(service -> service.getProperty(BasinName.PROPERTY) != null)
                .flatMap(Installation::settings);
    }

    private static Stream<String> settings(ServiceReference<?> provider) {
        return Arrays.stream(provider.getPropertyKeys())
                .filter(key -> !key.matches(Configuration.OTHERS) && !key.equalsIgnoreCase(TIME_LIMIT))
                .map(key -> Arrays.deepToString(
                        new Object[] {provider.getProperty(BasinName.PROPERTY), key, provider.getProperty(key)}));
    }
}
