package io.basin.container;

import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertFalse;
import static org.junit.Assert.assertTrue;

import io.basin.api.Job;
import io.basin.api.Progress;
import io.basin.api.Provider;
import io.basin.api.spi.Solver;
import java.io.IOException;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.After;
import org.junit.Test;
import org.ops4j.pax.exam.Configuration;
import org.ops4j.pax.exam.Option;
import org.osgi.framework.FrameworkUtil;
import org.osgi.service.cm.ConfigurationAdmin;
import org.osgi.service.metatype.AttributeDefinition;
import org.osgi.service.metatype.MetaTypeService;
import org.osgi.service.metatype.ObjectClassDefinition;

/** Defaults and limits through Configuration Admin, which delivers them some time after they are set. */
public class ConfigurationIT extends InContainer {
    private static final String PID = "io.basin.analysis";

    @Configuration
    public Option[] everything() throws IOException {
        return Provisioning.bundles(jar -> true);
    }

    @After
    public void restoreDefaults() throws Exception {
        host.service(ConfigurationAdmin.class).getConfiguration(PID, "?").delete();
        Host.eventually("the defaults return", () -> !defaultKernels().contains("gaussian"));
    }

    private void configure(Map<String, Object> settings) throws IOException {
        host.service(ConfigurationAdmin.class).getConfiguration(PID, "?").update(FrameworkUtil.asDictionary(settings));
    }

    /** Sets these and a default kernel, by which a job shows that they have arrived. */
    private void configureAndWait(Map<String, Object> settings) throws Exception {
        Map<String, Object> marked = new HashMap<>(settings);
        marked.put("field.kernel", "gaussian");
        configure(marked);
        Host.eventually("the settings arrive", () -> defaultKernels().contains("gaussian"));
    }

    private List<String> defaultKernels() throws Exception {
        return Host.names(host.run(Host.request()).providers(), Provider.Kind.KERNEL);
    }

    @Test
    public void aBadValueIsRejectedAndTheOldSettingsStay() throws Exception {
        ErrorLog log = new ErrorLog(host);
        configureAndWait(Map.of());

        configure(Map.of("field.kernel", "matern", "jobs", "many"));

        Host.eventually("the log names the bad value", () -> log.mentions("jobs is \"many\""));
        List<String> kernels = defaultKernels();
        assertTrue(kernels.toString(), kernels.contains("gaussian") && !kernels.contains("matern"));
    }

    @Test
    public void jobsBeyondTheLimitWaitAndARunningOneOutlivesAChange() throws Exception {
        configureAndWait(Map.of("jobs", 1));
        Spy spy = Spy.holding();
        host.register(Solver.class, spy.on(Solver.class, host.provider(Solver.class, "ejml")), "held", -1);
        Job held = host.analyzer().submit(Host.request().solver("held").build());
        try {
            spy.awaitCall();
            Job waiting = host.analyzer().submit(Host.request().build());
            // Time for it to start, if the limit would let it.
            Thread.sleep(300);
            assertEquals(Progress.Stage.QUEUED, waiting.progress().stage());

            configure(Map.of("jobs", 2));
            assertTrue(Host.result(waiting).hasRegion());
        } finally {
            spy.release();
        }
        assertTrue(Host.result(held).hasRegion());
    }

    @Test
    public void metatypeDescribesEverySetting() {
        AttributeDefinition[] attributes = host.service(MetaTypeService.class)
                .getMetaTypeInformation(host.bundle("io.basin.analysis"))
                .getObjectClassDefinition(PID, null)
                .getAttributeDefinitions(ObjectClassDefinition.ALL);

        List<String> keys =
                Arrays.stream(attributes).map(attribute -> attribute.getID()).toList();
        assertTrue(
                keys.toString(),
                keys.containsAll(
                        List.of("jobs", "queue.length", "threads", "field.kernel", "lyapunov.kernel", "solver")));
        for (AttributeDefinition attribute : attributes) {
            assertFalse(attribute.getID(), attribute.getDescription().isBlank());
        }
    }
}
