package io.basin.container;

import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertFalse;
import static org.junit.Assert.assertThrows;
import static org.junit.Assert.assertTrue;

import io.basin.api.Provider;
import io.basin.api.ProviderUnavailableException;
import io.basin.api.spi.Kernel;
import io.basin.api.spi.Solver;
import io.basin.api.spi.Verification;
import io.basin.api.spi.Verifier;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import org.junit.Test;
import org.ops4j.pax.exam.Configuration;
import org.ops4j.pax.exam.Option;
import org.osgi.framework.ServiceRegistration;

/** Which providers a job gets, as they come and go between jobs. */
public class ProviderChoiceIT extends InContainer {
    private static final int TOP = 10_000;

    @Configuration
    public Option[] everything() throws IOException {
        return Provisioning.bundles(jar -> true);
    }

    private List<String> kernelsOfADefaultJob() throws Exception {
        return Host.names(host.run(Host.request()).providers(), Provider.Kind.KERNEL);
    }

    @Test
    public void aProviderThatArrivesLateIsUsed() throws Exception {
        host.bundle("io.basin.kernel.gaussian").stop();
        String message = assertThrows(ProviderUnavailableException.class, () -> host.run(Host.request("gaussian")))
                .getMessage();
        assertTrue(message, message.contains("gaussian") && message.contains("wendland"));

        host.startCopy("io.basin.kernel.gaussian");

        assertEquals(
                List.of("gaussian"),
                Host.names(host.run(Host.request("gaussian")).providers(), Provider.Kind.KERNEL));
    }

    @Test
    public void oneOfHigherRankTakesOverUntilItLeaves() throws Exception {
        assertEquals(List.of("wendland"), kernelsOfADefaultJob());

        ServiceRegistration<Kernel> rival =
                host.register(Kernel.class, host.provider(Kernel.class, "gaussian"), "rival", TOP);
        assertEquals(List.of("rival"), kernelsOfADefaultJob());

        host.unregister(rival);
        assertEquals(List.of("wendland"), kernelsOfADefaultJob());
    }

    @Test
    public void aRankThatChangesInPlaceCounts() throws Exception {
        ServiceRegistration<Kernel> rival =
                host.register(Kernel.class, host.provider(Kernel.class, "gaussian"), "rival", -1);
        assertEquals(List.of("wendland"), kernelsOfADefaultJob());

        rival.setProperties(Host.properties("rival", TOP));
        assertEquals(List.of("rival"), kernelsOfADefaultJob());

        rival.setProperties(Host.properties("rival", -1));
        assertEquals(List.of("wendland"), kernelsOfADefaultJob());
    }

    @Test
    public void ofTwoWithOneNameTheOlderWorksAndWhenItLeavesTheNewerStays() throws Exception {
        Solver ejml = host.provider(Solver.class, "ejml");
        Spy older = Spy.counting();
        Spy newer = Spy.counting();
        ServiceRegistration<Solver> first = host.register(Solver.class, older.on(Solver.class, ejml), "twin", -1);
        host.register(Solver.class, newer.on(Solver.class, ejml), "twin", -1);

        host.run(Host.request().solver("twin"));
        int callsOfOneJob = older.calls();
        assertTrue(callsOfOneJob > 0);
        assertEquals(0, newer.calls());

        host.unregister(first);
        host.run(Host.request().solver("twin"));
        assertEquals(callsOfOneJob, older.calls());
        assertEquals(callsOfOneJob, newer.calls());
    }

    @Test
    public void aVerifierOfHigherRankDecidesTheClaimUntilItLeaves() throws Exception {
        Verifier refusing = (claim, work) -> new Verification("never", Optional.empty(), List.of());
        ServiceRegistration<Verifier> strict = host.register(Verifier.class, refusing, "strict", TOP);
        assertFalse(host.run(Host.request()).hasRegion());
        assertTrue(host.run(Host.request().verifier("subdivision")).hasRegion());
        host.unregister(strict);
        assertEquals(List.of("subdivision"), Host.names(host.run(Host.request()).providers(), Provider.Kind.VERIFIER));
    }
}
