package io.basin.container;

import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertSame;
import static org.junit.Assert.assertThrows;
import static org.junit.Assert.assertTrue;

import io.basin.api.Analysis;
import io.basin.api.AnalysisRequest;
import io.basin.api.Analyzer;
import io.basin.api.ProviderUnavailableException;
import io.basin.api.Vector;
import io.basin.api.spi.Claim;
import io.basin.api.spi.Conjecture;
import io.basin.api.spi.Interpolator;
import io.basin.api.spi.Learner;
import io.basin.api.spi.ProofAttempt;
import io.basin.api.spi.Prover;
import io.basin.api.spi.Verification;
import io.basin.api.spi.Verifier;
import io.basin.api.spi.Work;
import io.basin.fixtures.KnownSystem;
import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import java.util.Optional;
import org.junit.Rule;
import org.junit.Test;
import org.junit.rules.TemporaryFolder;
import org.ops4j.pax.exam.Configuration;
import org.ops4j.pax.exam.Option;
import org.osgi.framework.ServiceRegistration;

/** Learners, interpolators and verifiers that are swapped in a running host, on problems that reach both searches for V. */
public class MethodSwapIT extends InContainer {
    private static final int TOP = 10_000;
    private static final String COLLOCATION = "io.basin.interpolator.collocation";

    @Rule
    public final TemporaryFolder folder = new TemporaryFolder();

    @Configuration
    public Option[] everything() throws IOException {
        return Provisioning.bundles(jar -> true);
    }

    private static AnalysisRequest.Builder twoStates() {
        return AnalysisRequest.builder().table(KnownSystem.VAN_DER_POL.pairs(600, 0.02, 1));
    }

    private AnalysisRequest.Builder cubic() throws IOException {
        return AnalysisRequest.builder()
                .file(Files.writeString(
                        folder.getRoot().toPath().resolve("cubic.eq"), "der(x) = x^3 - x\ndomain x = -1.3 : 1.3\n"));
    }

    private <T> ServiceRegistration<T> rival(Class<T> type, String name, Spy spy) throws Exception {
        return host.register(type, spy.on(type, host.provider(type, name)), "rival", TOP);
    }

    /** Each rival counts the calls of one job, and gets none of the next, after it has left. */
    private void assertSwapped(AnalysisRequest.Builder request, String check) throws Exception {
        Analyzer analyzer = host.analyzer();
        List<Spy> spies = List.of(Spy.counting(), Spy.counting(), Spy.counting());
        List<ServiceRegistration<?>> rivals = List.of(
                rival(Learner.class, "low-rank", spies.get(0)),
                rival(Interpolator.class, "collocation", spies.get(1)),
                rival(Verifier.class, "subdivision", spies.get(2)));

        Analysis swapped = host.run(request);
        List<Integer> calls = spies.stream().map(Spy::calls).toList();
        rivals.forEach(host::unregister);
        assertTrue(host.run(Host.request()).hasRegion());

        assertTrue(calls.toString(), calls.stream().allMatch(count -> count > 0));
        assertEquals(calls, spies.stream().map(Spy::calls).toList());
        assertTrue(swapped.toJson().contains("\"check\" : \"" + check + "\""));

        assertSame(analyzer, host.analyzer());
    }

    @Test
    public void onTwoStates() throws Exception {
        assertSwapped(twoStates(), "subdivision");
    }

    @Test
    public void onSixStates() throws Exception {
        KnownSystem apart = new KnownSystem(
                x -> Vector.of(6, k -> x[k] * (x[k] * x[k] - 1)).toArray(),
                KnownSystem.centred(1.3, 1.3, 1.3, 1.3, 1.3, 1.3));
        assertSwapped(AnalysisRequest.builder().table(apart.pairs(1500, 0.02, 1)), "search");
    }

    @Test
    public void theInterpolatorsBundleIsReplacedWhileTheAnalyzerLives() throws Exception {
        Analyzer analyzer = host.analyzer();
        String before = host.run(twoStates()).summary();
        host.bundle(COLLOCATION).stop();
        String message = assertThrows(ProviderUnavailableException.class, () -> host.run(twoStates()))
                .getMessage();
        assertTrue(message, message.contains("interpolator"));

        host.startCopy(COLLOCATION);

        assertEquals(before, Host.result(analyzer.submit(twoStates().build())).summary());
    }

    @Test
    public void equationsNeedNoLearner() throws Exception {
        host.bundle("io.basin.learner.kernel").stop();
        assertTrue(host.run(cubic()).hasRegion());
    }

    /** It proves nothing itself, and reports some share of the levels that another proved. */
    private record Boasting(Prover honest, double share) implements Prover {
        @Override
        public int cells(int states) {
            return honest.cells(states) / 2;
        }

        @Override
        public ProofAttempt prove(Conjecture conjecture, Work work) {
            ProofAttempt proved = honest.prove(conjecture, work);
            Optional<Claim.Levels> levels = proved.verification()
                    .levels()
                    .map(own -> new Claim.Levels(own.core(), own.core() + share * (own.region() - own.core())));
            return new ProofAttempt(
                    new Verification("mine", levels, List.of()),
                    proved.cells(),
                    proved.contraction(),
                    proved.obstacle(),
                    proved.place());
        }
    }

    @Test
    public void anyProverGetsACertificateButOnlyForWhatTheCheckerAccepts() throws Exception {
        Prover interval = (Prover) host.provider(Verifier.class, "interval");
        host.register(Verifier.class, new Boasting(interval, 1), "modest", 0);
        host.register(Verifier.class, new Boasting(interval, 2), "boastful", 0);

        Analysis modest = host.run(cubic().verifier("modest"));
        Analysis boastful = host.run(cubic().verifier("boastful"));

        assertTrue(modest.reason(), modest.reason().startsWith("Proved"));
        assertTrue(boastful.reason(), boastful.reason().contains("the checker rejected"));
    }
}
