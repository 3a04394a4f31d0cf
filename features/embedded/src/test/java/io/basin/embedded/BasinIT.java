package io.basin.embedded;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.basin.api.Analysis;
import io.basin.api.AnalysisRequest;
import io.basin.api.Decrease;
import io.basin.api.Evaluation;
import io.basin.api.InvalidInputException;
import io.basin.api.KernelChoice;
import io.basin.api.LevelSet;
import io.basin.api.Matrix;
import io.basin.api.Membership;
import io.basin.api.Model;
import io.basin.api.ProviderUnavailableException;
import io.basin.api.Range;
import io.basin.api.Regularization;
import io.basin.api.Sampling;
import io.basin.api.Table;
import io.basin.api.Vector;
import io.basin.api.spi.BasinName;
import io.basin.api.spi.DataSource;
import io.basin.api.spi.FormulaLearner;
import io.basin.api.spi.Kernel;
import io.basin.api.spi.LearnedFormula;
import io.basin.api.spi.Work;
import io.basin.fixtures.DecayFmu;
import io.basin.fixtures.KnownSystem;
import java.lang.reflect.Method;
import java.lang.reflect.Proxy;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.osgi.framework.Constants;
import org.osgi.framework.FrameworkUtil;

class BasinIT extends OnBasin {
    /** The basin of x' = x³ − x is (−1, 1). */
    @Test
    void givesTypedFigures() throws Exception {
        Analysis analysis = basin.analyze(line().build());
        LevelSet region = analysis.region().orElseThrow();
        assertEquals(2, region.volume(), 0.1);
        assertEquals(1, analysis.margins().orElseThrow().down().get(0), 0.05);
        assertEquals(1, Math.abs(analysis.limit().orElseThrow().state().get(0)), 0.05);
        assertTrue(analysis.core().orElseThrow().level() < region.level()
                && analysis.core().orElseThrow().volume() < 0.1);
        assertTrue(analysis.model().orElseThrow().value(0.5) < region.level());
    }

    @Test
    void aBuilderOfARequestHasEverySetting() throws Exception {
        Table table = KnownSystem.LINE.pairs(5, 0, 1);
        AnalysisRequest request = line().file(Path.of("a"))
                .system(new Line(() -> {}))
                .systemName("b")
                .parameter("c", "1")
                .source("d")
                .states("e")
                .derivatives("f")
                .time("g")
                .run("h")
                .rate(2)
                .from(3)
                .to(4)
                .secondOrder(true)
                .inputs("i")
                .feedback("j")
                .range("k", new Range(0, 1))
                .keep("l")
                .angle("m", 5)
                .discrete(true)
                .domain(KnownSystem.LINE.box())
                .equilibrium(Vector.of(0))
                .confidence(0.9)
                .method(AnalysisRequest.Method.PAPER)
                .fieldKernel(KernelChoice.parse("n"))
                .lyapunovKernel(KernelChoice.parse("o"))
                .regularization(new Regularization.Paper())
                .weighting(AnalysisRequest.Weighting.UNIFORM)
                .prefer(AnalysisRequest.Preference.MARGIN)
                .solver("p")
                .learner("q")
                .interpolator("r")
                .verifier("s")
                .model((Model) Proxy.newProxyInstance(
                        Model.class.getClassLoader(),
                        new Class<?>[] {Model.class},
                        (proxy, method, arguments) ->
                                method.getName().equals("equals") ? Boolean.valueOf(proxy == arguments[0]) : "a model"))
                .decrease(new Decrease.Quadratic())
                .collocation(table)
                .surface(table)
                .samples(6)
                .fit("t")
                .fault(Map.of("u", 7.0))
                .before(Map.of("u", 8.0))
                .stepOf("v")
                .timeLimit(Duration.ofSeconds(9))
                .build();
        AnalysisRequest usual = AnalysisRequest.builder().table(table).build();
        for (Method getter : AnalysisRequest.class.getDeclaredMethods()) {
            if (getter.getParameterCount() == 0 && !getter.getReturnType().equals(AnalysisRequest.Builder.class)) {
                assertNotEquals(
                        getter.invoke(usual), getter.invoke(request), "This test leaves out " + getter.getName());
                assertEquals(
                        getter.invoke(request),
                        getter.invoke(request.toBuilder().build()),
                        getter.getName());
            }
        }
    }

    @Test
    void aBundleCanBeSwappedAndABadJarIsRefused(@TempDir Path folder) throws Exception {
        Arrays.stream(basin.context().getBundles())
                .filter(bundle -> bundle.getSymbolicName().endsWith("matern"))
                .findAny()
                .orElseThrow()
                .uninstall();
        AnalysisRequest request =
                line().lyapunovKernel(KernelChoice.parse("matern")).build();
        assertThrows(ProviderUnavailableException.class, () -> basin.analyze(request));
        Basin.Addition kernel =
                basin.install(Path.of(System.getProperty("basin.bundles"), "io.basin.kernel.matern.jar"));
        Model model = basin.analyze(request).model().orElseThrow();
        assertTrue(model.contains(0.5));
        kernel.close();
        assertThrows(ProviderUnavailableException.class, () -> model.contains(0.5));
        Path broken = Files.writeString(folder.resolve("broken.jar"), "not a jar");
        assertTrue(assertThrows(InvalidInputException.class, () -> basin.install(broken))
                .getMessage()
                .contains("broken.jar"));
    }

    @Test
    @EnabledOnOs(value = OS.LINUX, architectures = "amd64")
    void hasTheNativeSolver() {
        assertTrue(basin.analyzer().providers().stream()
                .anyMatch(provider -> provider.name().equals("openblas")));
    }

    @Test
    void aSecondOneRunsBesideItAndLeavesNothing() throws Exception {
        Basin second = Basin.start();
        Path storage = Path.of(second.context().getProperty(Constants.FRAMEWORK_STORAGE));
        assertTrue(second.analyze(line().build()).hasRegion());
        second.close();
        second.close();
        assertFalse(Files.exists(storage));
        assertTrue(basin.analyze(line().build()).hasRegion());
    }

    @Test
    void aSourceThatThrowsIsPassedOverAndNamed(@TempDir Path folder) throws Exception {
        var registration = basin.context()
                .registerService(
                        DataSource.class,
                        new DataSource() {
                            @Override
                            public boolean recognises(Path file) {
                                throw new IllegalStateException("no magic");
                            }

                            @Override
                            public Table read(Path file, String name, Work work) {
                                throw new AssertionError();
                            }
                        },
                        FrameworkUtil.asDictionary(
                                Map.of(BasinName.PROPERTY, "rash", Constants.SERVICE_RANKING, 1000)));
        additions.add(registration::unregister);
        assertEquals(
                2,
                basin.analyzer()
                        .read(Files.writeString(folder.resolve("a.csv"), "x,y\n1,2\n3,4\n"))
                        .rows());
        assertTrue(warning("no magic").contains("source \"rash\""));
    }

    @Test
    void aProviderWithNoNameGetsAWarning() throws Exception {
        additions.add(basin.context()
                .registerService(
                        Kernel.class,
                        (dimension, parameters) -> {
                            throw new AssertionError();
                        },
                        null)::unregister);
        assertTrue(warning(BasinName.PROPERTY).contains(Kernel.class.getName()));
    }

    /** Their libraries are linked into the bundles, which only a framework can show to be whole. */
    @Test
    void readsArraysAndTakesTheTableThatHasTheStates() {
        for (String file : List.of("v7.mat", "v73.mat", "groups.h5", "arrays.npz")) {
            String text = basin.analyzer()
                    .inspect(AnalysisRequest.builder()
                            .file(Path.of("../../itests/sources/src/test/resources/arrays", file))
                            .states("wide")
                            .rate(1)
                            .build());
            assertTrue(text.contains("\"wide.2\": state; 20 to 21"), text);
        }
    }

    @Test
    void runsAnFmu(@TempDir Path folder) throws Exception {
        Optional<Path> fmu = DecayFmu.build(folder);
        assumeTrue(fmu.isPresent(), "There is no C compiler.");
        assertEquals(
                3,
                basin.analyzer()
                        .sample(
                                AnalysisRequest.builder()
                                        .file(fmu.get())
                                        .domain(KnownSystem.LINE.box())
                                        .build(),
                                new Sampling.Pairs(3, 0, 1))
                        .rows());
    }

    private Analysis learning(List<String> terms, double... coefficients) throws InterruptedException {
        Basin.Addition learner = basin.register(
                FormulaLearner.class,
                (problem, variables, solver, work) -> {
                    assertEquals(List.of("x1"), variables.names());
                    return List.of(new LearnedFormula(
                            terms,
                            Vector.of(coefficients),
                            Matrix.of(terms.size(), terms.size(), (i, j) -> i == j ? 1e-6 : 0)));
                },
                "given");
        try (learner) {
            return basin.analyze(line().learner("given").build());
        }
    }

    @Test
    void formulasKeepTheirValuesAndTheirCovariance() throws Exception {
        Analysis analysis = learning(List.of("x1", "x1^3"), -1, 1);
        assertTrue(analysis.summary().contains("Learned: der(x1) = -1*x1 + 1*x1^3"), analysis.summary());
        Evaluation at = analysis.model()
                .orElseThrow()
                .evaluate(Matrix.ofRows(new double[] {0.9}))
                .get(0);
        assertEquals(0.729 - 0.9, at.field().get(0), 1e-4);
        assertEquals(1e-3 * Math.hypot(0.9, 0.729), at.standardDeviation().get(0), 1e-3);
        assertEquals(Membership.REGION, at.membership());
    }

    @Test
    void aFormulaThatIsSureOfItselfAndWrongGivesNoFalseClaim() throws Exception {
        for (double cubic : new double[] {0, 0.5, 0.9}) {
            Analysis analysis = learning(List.of("x1", "x1^3"), -1, cubic);
            assertTrue(
                    analysis.extent()
                            .map(box -> box.lower().get(0) > -1 && box.upper().get(0) < 1)
                            .orElse(true),
                    analysis.summary());
        }
    }
}
