package io.basin.embedded;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.basin.api.Analysis;
import io.basin.api.AnalysisRequest;
import io.basin.api.DeadlineExceededException;
import io.basin.api.DrivenSystem;
import io.basin.api.InvalidInputException;
import io.basin.api.Job;
import io.basin.api.Membership;
import io.basin.api.Outline;
import io.basin.api.Place;
import io.basin.api.Requirement;
import io.basin.api.Sweep;
import io.basin.api.SweepCase;
import io.basin.fixtures.KnownSystem;
import io.basin.fixtures.LoggedFit;
import io.basin.fixtures.RoughPlant;
import java.io.IOException;
import java.lang.reflect.Method;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CountDownLatch;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ResultsAsDataIT extends OnBasin {
    @TempDir
    Path folder;

    private AnalysisRequest.Builder equations(String text) throws IOException {
        return AnalysisRequest.builder().file(Files.writeString(folder.resolve("a.eq"), text));
    }

    /** The basin of r' = −r (1 − r²) is the unit disc. */
    @Test
    void theOutlineIsTheRegionsEdge() throws Exception {
        Analysis analysis = basin.analyze(AnalysisRequest.builder()
                .file(Path.of("../../examples/unit-disc.eq"))
                .build());

        Outline edge = analysis.outline().get(0);
        assertEquals(Membership.REGION, edge.set());
        assertEquals(List.of(0, 1), edge.plane());
        for (int i = 0; i < edge.states().rows(); i++) {
            assertEquals(0.99, Math.hypot(edge.states().get(i, 0), edge.states().get(i, 1)), 0.01);
        }
    }

    @Test
    void aSavedResultAnswersAsItDid() throws Exception {
        for (AnalysisRequest.Builder request : List.of(
                line(),
                line().keep("1 < 0"),
                new LoggedFit(RoughPlant.REACTOR, Set.of(), LoggedFit.Missing.NONE, 0.005, 6, 1)
                        .request(folder.resolve("rough.eq"))
                        .fault(Map.of("u", 1.0))
                        .fault(Map.of("u", 0.001))
                        .stepOf("u"))) {
            Analysis fresh = basin.analyze(request.build());
            fresh.save(folder.resolve("first"));

            basin.analyzer().loadResult(folder.resolve("first")).save(folder.resolve("second"));
            Analysis loaded = basin.analyzer().loadResult(folder.resolve("second"));

            for (Method getter : Analysis.class.getMethods()) {
                if (getter.getParameterCount() == 0 && !getter.getName().equals("model")) {
                    assertEquals(getter.invoke(fresh), getter.invoke(loaded), getter.getName());
                }
            }
            assertEquals(
                    fresh.model().map(model -> model.margin(0.5)),
                    loaded.model().map(model -> model.margin(0.5)));
            assertEquals(fresh.hasRegion() ? Optional.empty() : Optional.of("limit"), loaded.cause());
        }
    }

    @Test
    void aResultOfAnEarlierReleaseOpens() {
        Analysis loaded = basin.analyzer()
                .loadResult(Path.of("../../itests/accuracy/src/test/resources/formats/release-1.1.0/result"));

        assertEquals(2, loaded.region().orElseThrow().volume(), 0.1);
        assertEquals(1, loaded.outline().get(0).states().get(1, 0), 0.05);
        assertTrue(loaded.model().orElseThrow().contains(0.9)
                && loaded.nextStates().rows() > 0);
    }

    @Test
    void badInputHasAHostsWordsACodeAndAPlace() throws Exception {
        InvalidInputException setting = refusal(equations("der(x) = -x"));
        InvalidInputException formula = refusal(equations("der(x) = -x\nder(y) = x +* 2"));
        InvalidInputException cell = refusal(AnalysisRequest.builder()
                .file(Files.writeString(folder.resolve("a.csv"), "x,der(x)\n1,2\n2,3\n3,4..2\n4,5\n5,6\n")));
        InvalidInputException missing = refusal(AnalysisRequest.builder().file(folder.resolve("none.csv")));

        assertEquals(
                "a.eq: it does not say where to sample. Give domain() with two bounds for each of its states: x.",
                setting.getMessage());
        assertEquals(
                List.of(InvalidInputException.Code.REQUEST, List.of("domain")),
                List.of(setting.code(), setting.settings()));
        assertTrue(setting.commandLineMessage().contains("Give --domain with LO:HI"));
        assertEquals(Optional.of(Place.of("a.eq", 2).in("13")), formula.place());
        assertEquals(Optional.of(Place.of("a.csv", 4).in("der(x)")), cell.place());
        assertEquals(InvalidInputException.Code.CONTENT, cell.code());
        assertEquals(InvalidInputException.Code.UNREADABLE_FILE, missing.code());
        assertTrue(refusal(line().states("a --domain b")).getMessage().contains("\"a --domain b\""));
    }

    private InvalidInputException refusal(AnalysisRequest.Builder request) {
        return assertThrows(InvalidInputException.class, () -> basin.analyze(request.build()));
    }

    @Test
    void aJobHasAnIdADeadlineAndAShareThatNeverFalls() throws Exception {
        CountDownLatch never = new CountDownLatch(1);
        Job late = basin.analyzer()
                .submit(asking(() -> {
                            try {
                                never.await();
                            } catch (InterruptedException e) {
                                throw new AssertionError(e);
                            }
                        })
                        .timeLimit(Duration.ofMillis(200))
                        .build());
        assertThrows(DeadlineExceededException.class, late::await);
        assertFalse(Instant.now().isBefore(late.deadline().orElseThrow()));
        never.countDown();

        Job job = basin.analyzer().submit(line().build());
        assertNotEquals(late.id(), job.id());
        for (double share = 0; share < 1; Thread.sleep(1)) {
            double now = job.share();
            assertTrue(now >= share && (now < 1 || job.state() == Job.State.SUCCEEDED), now + " after " + share);
            share = now;
        }
    }

    /** The basin of x' = x³ − a x ends at √a. */
    @Test
    void aSweepGivesEachCaseInOrderAndARequirementReadsItsFigures() throws Exception {
        List<SweepCase> cases = SweepCase.combinations(Map.of("a", List.of("0.25", "1", "2.25")));
        List<Boolean> met = new ArrayList<>();

        try (Sweep jobs = basin.analyzer()
                .sweep(equations("a = 1\nder(x) = x^3 - a*x\ndomain x = -2 : 2").build(), cases)) {
            while (jobs.hasNext()) {
                Analysis analysis = jobs.next().await();
                assertEquals(0.5 * (1 + met.size()), analysis.figures().get("up(x)"), 0.03);
                assertThrows(
                        InvalidInputException.class,
                        () -> Requirement.parse("up(y) > 1").isMetBy(analysis));
                met.add(Requirement.parse("up(x) >= 0.9").isMetBy(analysis));
            }
        }

        assertEquals(List.of(false, true, true), met);
    }

    @Test
    void aDrivenSystemCanBeRegisteredAndAnUnknownTypeCannot() throws Exception {
        additions.add(basin.register(
                DrivenSystem.class,
                new DrivenSystem() {
                    @Override
                    public List<String> states() {
                        return List.of("x");
                    }

                    @Override
                    public List<String> inputs() {
                        return List.of("u");
                    }

                    @Override
                    public double[] derivative(double[] state, double[] inputs) {
                        return new double[] {inputs[0] - state[0]};
                    }
                },
                "tank"));

        Analysis analysis = basin.analyze(AnalysisRequest.builder()
                .systemName("tank")
                .parameter("u", "0.5")
                .domain(KnownSystem.LINE.box())
                .build());

        assertEquals(0.5, analysis.equilibrium().orElseThrow().state().get(0), 1e-6);
        assertThrows(InvalidInputException.class, () -> basin.register(Runnable.class, () -> {}, "task"));
    }
}
