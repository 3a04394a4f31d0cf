package io.basin.accuracy;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.basin.api.Analysis;
import io.basin.api.AnalysisRequest;
import io.basin.api.Decrease;
import io.basin.api.Evaluation;
import io.basin.api.KernelChoice;
import io.basin.api.Matrix;
import io.basin.api.Model;
import io.basin.api.Regularization;
import io.basin.api.Vector;
import io.basin.fixtures.KnownSystem;
import io.basin.fixtures.ReferenceValues;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

class PaperMethodTest extends OnBench {
    @ParameterizedTest
    @CsvSource({"V, 4", "T, 6"})
    void matchesHighPrecisionValues(AnalysisRequest.LyapunovFunction function, int column) {
        AnalysisRequest.Builder request = reference()
                .function(function)
                .regularization(new Regularization.Fixed(1e-4))
                .fieldKernel(KernelChoice.parse("wendland:k=7,radius=8"))
                .lyapunovKernel(KernelChoice.parse("wendland:k=3,radius=2.5"))
                .collocation(ReferenceValues.table("collocation"));
        if (function == AnalysisRequest.LyapunovFunction.T) {
            request.surface(ReferenceValues.table("surface"));
        }
        Matrix expected = ReferenceValues.matrix("expected");
        List<Evaluation> actual = bench.run(request)
                .model()
                .orElseThrow()
                .evaluate(Matrix.ofColumns(List.of(expected.column(0), expected.column(1))));
        for (int i = 0; i < expected.rows(); i++) {
            assertEquals(expected.get(i, 2), actual.get(i).field().get(0), 1e-9);
            assertEquals(expected.get(i, 3), actual.get(i).field().get(1), 1e-9);
            assertEquals(expected.get(i, column), actual.get(i).value(), 1e-9);
            assertEquals(expected.get(i, column + 1), actual.get(i).orbitalDerivative(), 1e-9);
        }
    }

    @Test
    void takesTheTheoremsIndicesAndLambdaAndReportsItsBound() {
        Analysis analysis = bench.run(reference().collocation(ReferenceValues.table("collocation")));
        assertTrue(
                analysis.toJson().contains("wendland:k=7") && analysis.toJson().contains("wendland:k=2"));
        double norm = Math.sqrt(ReferenceValues.matrix("weights").column(2).stream()
                .map(w -> w * w)
                .sum());
        assertEquals(norm, Bench.number(analysis, "/errorBound/weightNorm"), 1e-12);
        // Here ‖w‖ is above the square of the fill distance.
        double lambda = Math.pow(norm, 2.0 / 3);
        assertEquals(lambda, Bench.number(analysis, "/settings/field/components/0/lambda"), 1e-12);
        assertEquals(
                norm * Bench.number(analysis, "/settings/field/components/0/noise") / (lambda * Math.sqrt(0.05)),
                Bench.number(analysis, "/errorBound/sampleError/0"),
                1e-12);
    }

    @Test
    void worksInThreeDimensionsWithAnAutomaticSurface() {
        KnownSystem sink = new KnownSystem(
                x -> new double[] {-x[0] + x[1] / 2, -x[1], -x[2] - x[0] * x[0] / 4}, KnownSystem.centred(1, 1, 1));
        Analysis analysis = bench.run(AnalysisRequest.builder()
                .table(sink.pairs(400, 0.001, 1))
                .method(AnalysisRequest.Method.PAPER)
                .function(AnalysisRequest.LyapunovFunction.T)
                .decrease(new Decrease.Constant(2))
                .regularization(new Regularization.Automatic()));
        assertTrue(
                analysis.toJson().contains("wendland:k=6") && analysis.toJson().contains("wendland:k=1"));
        double derivative = analysis.model()
                .orElseThrow()
                .evaluate(Matrix.ofRows(new double[] {0.5, -0.4, 0.5}))
                .get(0)
                .orbitalDerivative();
        // The roughest kernel, on points a fifth of the box apart.
        assertEquals(-2, derivative, 0.5);
    }

    /** On the ring, V falls by r² and T by 1 along the true field. */
    @ParameterizedTest
    @EnumSource(names = {"V", "T"})
    void theErrorFallsAsTheSamplesGrow(AnalysisRequest.LyapunovFunction function) {
        double[] errors = IntStream.of(100, 400, 1600)
                .mapToDouble(n -> ringError(function, n))
                .toArray();
        System.out.println(function + ": " + Arrays.toString(errors));
        assertTrue(
                errors[1] < errors[0] && errors[2] < errors[1] && errors[2] < errors[0] / 2, Arrays.toString(errors));
    }

    private double ringError(AnalysisRequest.LyapunovFunction function, int samples) {
        boolean v = function == AnalysisRequest.LyapunovFunction.V;
        AnalysisRequest.Builder request = AnalysisRequest.builder()
                .table(KnownSystem.RING.pairs(samples, 0.05, 1))
                .method(AnalysisRequest.Method.PAPER)
                .regularization(new Regularization.Automatic())
                .equilibrium(Vector.of(0, 0))
                .lyapunovKernel(KernelChoice.parse("wendland:k=4,radius=2"))
                .collocation(KnownSystem.table(List.of("x1", "x2"), circles(0.2, 0.7, 11, 32)));
        if (!v) {
            request.surface(KnownSystem.table(List.of("x1", "x2", "T"), circles(0.425, 0.425, 1, 16)));
        }
        Model model = bench.run(request).model().orElseThrow();
        return Math.sqrt(circles(0.31, 0.59, 5, 23).stream()
                .map(x -> Arrays.copyOf(x, 2))
                .mapToDouble(x -> (model.value(KnownSystem.RING.flow(x, 1e-5)) - model.value(x)) / 1e-5
                        + (v ? x[0] * x[0] + x[1] * x[1] : 1))
                .map(e -> e * e)
                .average()
                .orElseThrow());
    }

    /** Returns rows of x, y and 0. */
    private static List<double[]> circles(double inner, double outer, int count, int around) {
        return IntStream.range(0, count * around)
                .mapToObj(i -> {
                    int circle = i / around;
                    double r = inner + (outer - inner) * circle / Math.max(1, count - 1);
                    double angle = 2 * Math.PI * (i + 0.5 * circle) / around;
                    return new double[] {r * Math.cos(angle), r * Math.sin(angle), 0};
                })
                .toList();
    }

    private static AnalysisRequest.Builder reference() {
        return AnalysisRequest.builder()
                .table(ReferenceValues.table("samples"))
                .method(AnalysisRequest.Method.PAPER)
                .domain(KnownSystem.centred(1, 1))
                .equilibrium(Vector.of(0, 0));
    }
}
