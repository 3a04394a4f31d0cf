package io.basin.accuracy;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.basin.analysis.job.Workers;
import io.basin.analysis.model.KernelModel;
import io.basin.analysis.provider.ChosenKernel;
import io.basin.analysis.provider.Lease;
import io.basin.api.Evaluation;
import io.basin.api.InvalidInputException;
import io.basin.api.KernelChoice;
import io.basin.api.Matrix;
import io.basin.api.Membership;
import io.basin.api.Model;
import io.basin.api.Provider;
import io.basin.api.Vector;
import io.basin.api.spi.ClosedForm;
import io.basin.api.spi.Formula;
import io.basin.api.spi.KernelExpansion;
import io.basin.api.spi.LearnedComponent;
import io.basin.api.spi.Polynomial;
import io.basin.api.spi.RadialProfile;
import io.basin.api.spi.Uncertainty;
import io.basin.core.claim.ModelData;
import io.basin.core.claim.RegionShape;
import io.basin.core.claim.SublevelSet;
import io.basin.core.data.Evidence;
import io.basin.core.dynamics.FieldModel;
import io.basin.core.dynamics.Operating;
import io.basin.core.dynamics.RangeGrid;
import io.basin.core.kernel.KernelIdentity;
import io.basin.core.numerics.CellGrid;
import io.basin.core.space.Angle;
import io.basin.core.space.Scaling;
import io.basin.core.space.State;
import io.basin.fixtures.KnownSystem;
import io.basin.fixtures.Tool;
import io.basin.kernel.gaussian.GaussianKernel;
import java.lang.reflect.Proxy;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/** Exported source against the model that it came from. Modelica is tested where OpenModelica's omc is on the PATH. */
class ExportTest extends OnBench {
    /** It tries to end a text or a comment in each language, and has a trigraph and one of the templates' slots. */
    private static final String HOSTILE = "a\"; */ \\\" '''\"\"\" ??/ @@terms@@ %s θ𝑥 \\";

    @TempDir
    Path folder;

    @ParameterizedTest
    @EnumSource
    void aLearnedModelAgreesAlsoAtItsEdge(Model.Language language) throws Exception {
        Model model = bench.analyzer.load(Path.of("src/test/resources/formats/1/model.json"));
        assertAgrees(model, language, 3);

        // Of each pair of states, one is beyond the edge by less than V's rounding can tell, and one is just inside.
        List<double[]> pairs = new ArrayList<>();
        for (int ray = 0; ray < 40; ray++) {
            double inside = 0;
            double outside = 10;
            for (int halving = 0; halving < 60; halving++) {
                double middle = (inside + outside) / 2;
                boolean in = model.contains(middle * Math.cos(ray), middle * Math.sin(ray));
                inside = in ? middle : inside;
                outside = in ? outside : middle;
            }
            pairs.add(new double[] {outside * Math.cos(ray), outside * Math.sin(ray)});
            pairs.add(new double[] {0.999 * inside * Math.cos(ray), 0.999 * inside * Math.sin(ray)});
        }
        List<Exported.Answer> answers = Exported.run(
                        model, language, Matrix.ofRows(pairs.toArray(double[][]::new)), folder)
                .answers();
        IntStream.range(0, answers.size()).forEach(i -> {
            assertEquals(i % 2 == 1, answers.get(i).contains(), "state " + i);
            assertEquals(i % 2 == 1, answers.get(i).margin() > 0, "state " + i);
            assertEquals(0, answers.get(i).margin(), 0.05, "state " + i);
        });
        assertEquals(
                1,
                Exported.run(model, language, Matrix.ofRows(new double[2]), folder)
                        .answers()
                        .get(0)
                        .margin());
    }

    @ParameterizedTest
    @EnumSource
    void aFunctionInPartsAgreesAndSoDoesItsStar(Model.Language language) throws Exception {
        assertAgrees(bench.analyzer.load(Path.of("src/test/resources/formats/2/groups.json")), language, 1.4);
    }

    @ParameterizedTest
    @EnumSource
    void aProvedSplineAgrees(Model.Language language) throws Exception {
        assertAgrees(bench.analyzer.load(Path.of("src/test/resources/formats/2/proof.json")), language, 1.4);
    }

    @ParameterizedTest
    @CsvSource({
        "C, wendland, k, 1",
        "C, gaussian, ,",
        "C, matern, nu, 7/2",
        "PYTHON, wendland, k, 50",
        "PYTHON, gaussian, ,",
        "PYTHON, matern, nu, 5/2",
        "MODELICA, matern, nu, 9/2",
        "JAVA, wendland, k, 3"
    })
    void everyKernelAgreesAndNamesStayText(Model.Language language, String kernel, String key, String value)
            throws Exception {
        Model model = model(kernel, key == null ? Map.of() : Map.of(key, value), 30, true);
        assertEquals(HOSTILE, assertAgrees(model, language, 1.2).name());
    }

    @ParameterizedTest
    @EnumSource
    void aQuadraticNeedsNoFormulaAndWithNoRegionEveryStateIsOutside(Model.Language language) throws Exception {
        install("plain", Optional.empty());
        Model model = model("plain", Map.of(), 0, false);
        assertTrue(model.export(language).contains("NO REGION"));
        Matrix states = Matrix.ofRows(new double[] {0.1, 0, 0}, new double[] {0.3, -0.2, 0.9});
        List<Exported.Answer> answers =
                Exported.run(model, language, states, folder).answers();
        assertTrue(answers.stream().noneMatch(Exported.Answer::contains));
        assertEquals(model.value(0.3, -0.2, 0.9), answers.get(1).value(), 1e-14);
    }

    @Test
    void twoExportsLinkUnderTheirNamesAndUnsafeArithmeticIsRefused() throws Exception {
        Model model = model("gaussian", Map.of(), 5, true);
        Files.writeString(folder.resolve("a.c"), model.export(Model.Language.C, "pump"));
        Files.writeString(folder.resolve("b.c"), model.export(Model.Language.C, "valve_2"));
        Files.writeString(folder.resolve("main.c"), """
                double pump_margin(const double *), valve_2_margin(const double *);
                int main(void) { double x[3] = {0}; return pump_margin(x) != valve_2_margin(x); }
                """);
        Tool gcc = Exported.tool("gcc");

        gcc.run(folder, "a.c", "b.c", "main.c", "-lm", "-o", "both");
        new Tool(folder.resolve("both")).run(folder);
        for (String option :
                List.of("-ffast-math", "-ffinite-math-only", "-fsingle-precision-constant", "-D__DBL_MANT_DIG__=24")) {
            String said = assertThrows(Throwable.class, () -> gcc.run(folder, "-c", option, "a.c"))
                    .getMessage();
            assertTrue(
                    said.contains("may call an unsafe state inside") || said.contains("must_be_double_precision"),
                    said);
        }
        assertThrows(InvalidInputException.class, () -> model.export(Model.Language.C, "a; b"));
    }

    @Test
    void aKernelWithNoFormulaOrAWrongOneIsRefused() {
        Formula value = Formula.distance().polynomial(0, 0, -0.5).exp();
        install("plain", Optional.empty());
        install("wrong", Optional.of(new ClosedForm(value, value.polynomial(0, -1.000001))));
        Map.of("plain", "no formula", "wrong", "differs from its own values").forEach((name, cause) -> {
            Model model = model(name, Map.of(), 5, true);
            String message = assertThrows(InvalidInputException.class, () -> model.export(Model.Language.C))
                    .getMessage();
            assertTrue(message.contains("kernel " + name) && message.contains(cause), message);
        });
    }

    private Exported assertAgrees(Model model, Model.Language language, double halfWidth) throws Exception {
        Random random = new Random(1);
        // The states close in on the origin, where the core is.
        Matrix states =
                Matrix.of(300, model.states().size(), (i, k) -> halfWidth * i / 300 * (2 * random.nextDouble() - 1));
        Exported exported = Exported.run(model, language, states, folder);
        List<Evaluation> expected = model.evaluate(states);
        double size =
                expected.stream().mapToDouble(e -> Math.abs(e.value())).max().orElseThrow();
        for (int i = 0; i < states.rows(); i++) {
            Exported.Answer answer = exported.answers().get(i);
            // The terms of a learned V are far larger than their sum, and each is rounded.
            assertEquals(expected.get(i).value(), answer.value(), 1e-9 * size);
            assertEquals(expected.get(i).membership(), answer.membership());
            assertEquals(answer.membership() != Membership.OUTSIDE, answer.contains());
            // The export gives way by its allowance for rounding, which is far less than this share of V's depth.
            double margin = model.margin(states.row(i).toArray());
            assertEquals(margin, answer.margin(), 1e-4 * Math.max(1, -margin));
            assertEquals(answer.contains(), answer.margin() > 0);
        }
        assertEquals(3, expected.stream().map(Evaluation::membership).distinct().count());
        return exported;
    }

    /** Installs the Gaussian kernel with other formulas. */
    private void install(String name, Optional<ClosedForm> form) {
        RadialProfile gaussian = new GaussianKernel().profile(1, Map.of());
        RadialProfile profile = (RadialProfile) Proxy.newProxyInstance(
                getClass().getClassLoader(),
                new Class<?>[] {RadialProfile.class},
                (proxy, method, arguments) ->
                        method.getName().equals("closedForm") ? form : method.invoke(gaussian, arguments));
        bench.add(bench.providers.kernels, Provider.Kind.KERNEL, name, (dimension, parameters) -> profile);
    }

    /** Returns a model of three states with every kind of term, and with a cover that has holes. */
    private Model model(String kernel, Map<String, String> parameters, int centres, boolean hasRegion) {
        Random random = new Random(2);
        KernelIdentity identity = ChosenKernel.choose(
                        bench.providers.kernels.ranking().named(Optional.of(kernel)),
                        new KernelChoice(Optional.of(kernel), parameters, OptionalDouble.empty()),
                        3,
                        4,
                        new Lease())
                .identity();
        KernelExpansion function = new KernelExpansion(
                Vector.of(0.9, 1.1, 1.4),
                Matrix.of(centres, 3, (j, k) -> random.nextGaussian() / 2),
                Vector.of(centres, j -> random.nextGaussian() / 100),
                Matrix.of(centres, 3, (j, k) -> random.nextGaussian() / 200),
                new Polynomial(-0.01, Vector.of(0.02, 0, -0.03), Matrix.of(3, 3, (k, l) -> k == l ? 1 : -0.2)));
        BitSet cover = new BitSet();
        IntStream.range(0, 125).forEach(cell -> cover.set(cell, random.nextInt(4) > 0));
        SublevelSet set = new SublevelSet(
                new RegionShape.Grid(new CellGrid(KnownSystem.centred(0.5, 0.8, 0.7), 5), cover), 0.6, 0.15);
        LearnedComponent still =
                new LearnedComponent(KernelExpansion.of(Polynomial.zero(3)), Uncertainty.none(3), 0, 0, 0);
        return new KernelModel(
                new ModelData(
                        List.of(
                                new State(HOSTILE, HOSTILE),
                                new State("y", "m/s"),
                                new State("z", "", Optional.of(new Angle(1.7, -0.9)))),
                        new Scaling(Vector.of(0.1, 0, -0.1), Vector.of(2, 1, 1.5)),
                        identity,
                        new FieldModel.Fit(List.of(still, still, still), List.of()),
                        new Operating(
                                false,
                                List.of(),
                                Scaling.identity(0),
                                Map.of(HOSTILE, "1"),
                                RangeGrid.NONE,
                                List.of(),
                                List.of()),
                        identity,
                        "v",
                        function,
                        List.of(),
                        Optional.of(set).filter(region -> hasRegion),
                        0.95,
                        Evidence.STATISTICAL,
                        Optional.empty(),
                        Optional.empty()),
                bench.providers.kernels,
                new Workers(new Workers.Limits(1, 0, 1), bench.providers.events()).work());
    }
}
