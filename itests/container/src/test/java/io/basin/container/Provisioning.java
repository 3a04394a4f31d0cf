package io.basin.container;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.ops4j.pax.exam.CoreOptions;
import org.ops4j.pax.exam.Option;

/** Chooses the jars of the built distribution that a container starts with. It runs outside the container. */
final class Provisioning {
    /** Equinox has a Log Service of its own. */
    private static final Set<String> FELIX_ONLY = Set.of("org.apache.felix.log.jar", "org.osgi.service.log.jar");

    private Provisioning() {}

    static Option[] bundles(Predicate<Path> wanted) throws IOException {
        boolean felix = System.getProperty("basin.framework").equals("felix");
        List<Option> options = new ArrayList<>();
        try (Stream<Path> jars = Files.list(Path.of(System.getProperty("basin.distribution"), "bundles"))) {
            jars.filter(jar -> felix || !FELIX_ONLY.contains(jar.getFileName().toString()))
                    .filter(wanted)
                    .sorted()
                    .forEach(jar -> options.add(CoreOptions.bundle(jar.toUri().toString())));
        }
        options.add(CoreOptions.junitBundles());
        options.add(CoreOptions.systemPackage("org.slf4j;version=1.7.36"));
        // Lets a test install a second copy of a provider's jar, as its replacement.
        options.add(
                CoreOptions.frameworkProperty("org.osgi.framework.bsnversion").value("multiple"));
        return options.toArray(Option[]::new);
    }
}
