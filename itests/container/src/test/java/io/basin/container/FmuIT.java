package io.basin.container;

import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertThrows;
import static org.junit.Assert.assertTrue;
import static org.junit.Assume.assumeFalse;

import io.basin.api.Analysis;
import io.basin.api.AnalysisRequest;
import io.basin.api.Box;
import io.basin.api.Column;
import io.basin.api.DynamicalSystem;
import io.basin.api.InvalidInputException;
import io.basin.api.Job;
import io.basin.api.Membership;
import io.basin.api.Model;
import io.basin.api.ProviderWithdrawnException;
import io.basin.api.Range;
import io.basin.api.Table;
import io.basin.api.Vector;
import io.basin.api.spi.SystemSource;
import io.basin.api.spi.Work;
import io.basin.fixtures.DecayFmu;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.IntStream;
import org.junit.Before;
import org.junit.Test;
import org.ops4j.pax.exam.Configuration;
import org.ops4j.pax.exam.CoreOptions;
import org.ops4j.pax.exam.Option;
import org.ops4j.pax.exam.OptionUtils;
import org.osgi.framework.FrameworkUtil;
import org.osgi.service.cm.ConfigurationAdmin;
import org.osgi.service.log.LogReaderService;

/** An FMU's process, started from bundles that are no files. */
public class FmuIT extends InContainer {
    private static final String BUNDLE = "io.basin.source.fmi";
    private static final String FILE = "basin.fmu";

    private final List<String> log = new CopyOnWriteArrayList<>();
    private Path fmu;

    /** A class of its own, since the test's is also loaded outside the container, where there is no Log Service. */
    private static final class Listening {
        static void to(Host host, List<String> messages) {
            host.service(LogReaderService.class).addLogListener(entry -> messages.add(entry.getMessage()));
        }
    }

    @Configuration
    public Option[] everything() throws Exception {
        Path folder = Files.createDirectories(Path.of("target", "fmu").toAbsolutePath());
        return OptionUtils.combine(
                Provisioning.bundles(jar -> true),
                CoreOptions.systemProperty(FILE)
                        .value(DecayFmu.build(folder).map(Path::toString).orElse("")));
    }

    @Before
    public void listen() {
        assumeFalse(
                "The FMU cannot be built here.", System.getProperty(FILE, "").isEmpty());
        fmu = Path.of(System.getProperty(FILE));
        Listening.to(host, log);
    }

    private DynamicalSystem open() throws Exception {
        return host.provider(SystemSource.class, "fmi").open(fmu, "decay.fmu", Map.of(), Work.serial());
    }

    @Test
    public void answersAndPrintsToTheLog() throws Exception {
        try (DynamicalSystem system = open()) {
            assertEquals(-0.5, system.derivative(new double[] {0.5})[0], 0);
        }
        Host.eventually("the print is logged", () -> log.contains("decay.fmu: Decay starts"));
    }

    /** With u held at an end of its range, x rests at that value. */
    @Test
    public void aRangeReachesTheFmu() throws Exception {
        Model model = host.run(AnalysisRequest.builder()
                        .file(fmu)
                        .domain(new Box(Vector.of(-1.0), Vector.of(1.0)))
                        .range("u", new Range(-0.2, 0.2)))
                .model()
                .orElseThrow();
        assertEquals(Membership.CORE, model.locate(0.199));
        assertEquals(Membership.REGION, model.locate(0.5));
    }

    /** The log is x = 0.3 − 0.8 exp(−t), which u = 0.3 gives. The FMU's own u is 0. */
    @Test
    public void anInputOfTheFmuIsFitted() throws Exception {
        Random random = new Random(1);
        double[] times = IntStream.range(0, 60).mapToDouble(row -> 0.05 * row).toArray();
        Analysis analysis = host.run(AnalysisRequest.builder()
                .file(fmu)
                .table(Table.of(
                        "log",
                        Column.of("time", times),
                        Column.of(
                                "x",
                                Arrays.stream(times)
                                        .map(t -> 0.3 - 0.8 * Math.exp(-t) + 0.005 * random.nextGaussian())
                                        .toArray())))
                .domain(new Box(Vector.of(-1.0), Vector.of(1.0)))
                .fit("u"));
        assertEquals(0.3, analysis.parameters().orElseThrow().values().get(0), 0.005);
        assertEquals(Membership.CORE, analysis.model().orElseThrow().locate(0.3));
        assertEquals(Membership.REGION, analysis.model().orElseThrow().locate(0.9));
    }

    @Test
    public void aHangEndsAtTheConfiguredLimit() throws Exception {
        org.osgi.service.cm.Configuration configuration =
                host.service(ConfigurationAdmin.class).getConfiguration(BUNDLE, "?");
        // A component that starts reads its configuration at once, whereas an update takes some time to arrive.
        host.bundle(BUNDLE).stop();
        configuration.update(FrameworkUtil.asDictionary(Map.of("time.limit", "1.5")));
        host.bundle(BUNDLE).start();
        try (DynamicalSystem system = open()) {
            String message = assertThrows(InvalidInputException.class, () -> system.derivative(new double[] {2}))
                    .getMessage();
            assertTrue(message, message.contains("has not returned after 1.5 s"));
        } finally {
            host.bundle(BUNDLE).stop();
            configuration.delete();
        }
    }

    @Test
    public void withdrawalEndsTheJobAndTheProcess() throws Exception {
        Job job = host.analyzer()
                .submit(AnalysisRequest.builder()
                        .file(fmu)
                        .domain(new Box(Vector.of(2.0), Vector.of(3.0)))
                        .build());
        Host.eventually("the FMU runs", () -> log.contains("decay.fmu: Decay starts"));

        host.bundle(BUNDLE).stop();

        assertEquals(List.of(), ProcessHandle.current().children().toList());
        assertThrows(ProviderWithdrawnException.class, () -> Host.result(job));
    }
}
