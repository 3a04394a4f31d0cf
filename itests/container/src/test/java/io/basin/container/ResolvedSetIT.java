package io.basin.container;

import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertTrue;

import io.basin.api.Provider;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Properties;
import java.util.jar.JarFile;
import org.junit.Test;
import org.ops4j.pax.exam.Configuration;
import org.ops4j.pax.exam.Option;
import org.osgi.framework.Constants;

/** Only the bundles that bnd's resolver chose for {@code minimal.bndrun}. */
public class ResolvedSetIT extends InContainer {
    @Configuration
    public Option[] resolved() throws IOException {
        Properties bndrun = new Properties();
        try (BufferedReader reader = Files.newBufferedReader(Path.of("target", "minimal.bndrun"))) {
            bndrun.load(reader);
        }
        List<String> names = Arrays.stream(bndrun.getProperty("-runbundles").split("[;,]\\s*", -1))
                .toList();
        return Provisioning.bundles(jar -> names.contains(symbolicName(jar)));
    }

    private static String symbolicName(Path jar) {
        try (JarFile file = new JarFile(jar.toFile())) {
            return file.getManifest()
                    .getMainAttributes()
                    .getValue(Constants.BUNDLE_SYMBOLICNAME)
                    .replaceFirst(";.*", "");
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    @Test
    public void isAWorkingSetAndNotEverything() throws Exception {
        assertEquals(
                1, Host.names(host.analyzer().providers(), Provider.Kind.KERNEL).size());
        assertTrue(host.run(Host.request()).hasRegion());
    }
}
