package io.basin.accuracy;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.basin.api.Analysis;
import io.basin.api.AnalysisRequest;
import io.basin.api.Evaluation;
import io.basin.api.LevelSet;
import io.basin.api.Matrix;
import io.basin.api.Membership;
import io.basin.api.Model;
import io.basin.api.Range;
import io.basin.api.Vector;
import io.basin.fixtures.KnownSystem;
import java.io.IOException;
import java.nio.file.Files;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.QRDecomposition;
import org.hipparchus.linear.RealMatrix;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The core holds rest, every bound on the core holds the core, and every printed move is inside the region. */
class BoundsTest extends OnEquations {
    private static final Pattern MOVE =
            Pattern.compile("rests at (\\S+), and comes back if it alone is moved by (\\S+) to \\+(\\S+)\\. ");
    private static final Pattern WANDER = Pattern.compile("x\\d from (\\S+) to ([-\\d.E]*\\d)");
    private static final Pattern END = Pattern.compile("(?:= |>)([-\\d.E]+) ± ([-\\d.E]*\\d)(?:, |\\.?<)");

    /**
     * Modes q = R (x − rest), with R a random rotation, that obey q' = −rate (q − q³) with rates from 0.02 to 1, or from 0.25 in more than five states. So the
     * sublevel sets are thin and oblique, and rest is at no round number. With an even seed a disturbance acts too.
     */
    @ParameterizedTest
    @CsvSource({"1, 1", "1, 2", "2, 3", "2, 4", "2, 6", "3, 8", "4, 9", "4, 10", "5, 11", "6, 12", "7, 13", "8, 15"})
    void holdForSeededSystems(int d, long seed) throws IOException {
        Random random = new Random(seed);
        Vector rest = Vector.of(d, k -> random.nextDouble(-0.2, 0.2));
        // With more than three states it turns them in pairs, since the search takes minutes where all are coupled.
        RealMatrix rotation = new QRDecomposition(MatrixUtils.createRealMatrix(Matrix.of(
                                d, d, (k, l) -> d > 3 && k / 2 != l / 2 ? 0 : (k == l ? 2 : 0) + random.nextGaussian())
                        .toColumnArrays()))
                .getQ();
        StringBuilder text = new StringBuilder("w = 0\n");
        for (int m = 0; m < d; m++) {
            int mode = m;
            text.append("q%d = %s\n"
                    .formatted(
                            m, sum(d, k -> "(%s)*(x%d - (%s))".formatted(rotation.getEntry(k, mode), k, rest.get(k)))));
            text.append("r%d = %s*(q%d^3 - q%d)%s\n"
                    .formatted(
                            m,
                            m == 0 ? 1 : Math.pow(d > 5 ? 0.25 : 0.02, random.nextDouble()),
                            m,
                            m,
                            m == 0 ? " + w" : ""));
        }
        for (int k = 0; k < d; k++) {
            int state = k;
            text.append("der(x%d) = %s\ndomain x%d = -1.5 : 1.5\n"
                    .formatted(k, sum(d, m -> "(%s)*r%d".formatted(rotation.getEntry(state, m), m)), k));
        }
        bench.addTheNativeSolver();
        // With three states the search for the best function takes minutes here, and the bounds do not depend on it.
        AnalysisRequest.Builder request = equations(text.toString())
                .solver("openblas")
                .function(d == 3 ? AnalysisRequest.LyapunovFunction.V : AnalysisRequest.LyapunovFunction.AUTOMATIC);
        assertBounds(bench.run(seed % 2 == 0 ? request.range("w", new Range(-0.01, 0.01)) : request), rest);
    }

    private static String sum(int count, IntFunction<String> term) {
        return IntStream.range(0, count)
                .mapToObj(term)
                .filter(text -> !text.matches("\\(-?0\\.0\\).*"))
                .collect(Collectors.joining(" + "));
    }

    @ParameterizedTest
    @ValueSource(longs = {1, 2, 3})
    void holdForNoisyData(long seed) throws IOException {
        assertBounds(bench.run(KnownSystem.VAN_DER_POL.pairs(400, 0.2, seed)), Vector.of(0, 0));
    }

    @Test
    void holdForSlowAndFastStates() throws IOException {
        assertBounds(bench.run(equations("""
                tau = 0.00001
                der(x) = -y
                der(y) = x - i + v
                der(i) = (y - i)/tau
                der(v) = (x^2*y - v)/tau
                domain x = -3 : 3
                domain y = -3.5 : 3.5
                domain i = -4 : 4
                domain v = -8 : 8
                """)), Vector.of(0, 0, 0, 0));
    }

    /** The obstacle is 0.04 wide, in a box of 4. */
    @Test
    void aMoveEndsBeforeASmallObstacleOnItsAxis() throws IOException {
        Analysis analysis = bench.run(equations("der(x) = y\nder(y) = -x - y\ndomain x = -2 : 2\ndomain y = -2 : 2")
                .keep("(x - 1.03)^2 + y^2 > 0.02^2"));
        assertBounds(analysis, Vector.of(0, 0));
        assertTrue(analysis.margins().orElseThrow().up().get(0) < 1.01);
    }

    private void assertBounds(Analysis analysis, Vector trueRest) throws IOException {
        Model model = modelOf(analysis);
        int d = trueRest.size();
        Vector rest = analysis.equilibrium().orElseThrow().state();
        assertEquals(Membership.CORE, model.locate(trueRest.toArray()));
        assertEquals(Membership.CORE, model.locate(rest.toArray()));

        List<MatchResult> pushes = MOVE.matcher(analysis.summary()).results().toList();
        assertEquals(d, pushes.size(), analysis.summary());
        Vector printed = Vector.of(d, k -> number(pushes.get(k), 1));
        for (Vector others : List.of(printed, rest)) {
            Matrix moved = Matrix.of(
                    200 * d,
                    d,
                    (i, k) -> i / 200 != k
                            ? others.get(k)
                            : printed.get(k) + number(pushes.get(k), 2 + i % 2) * (1 + i % 200 / 2) / 100);
            assertTrue(
                    model.evaluate(moved).stream().noneMatch(at -> at.membership() == Membership.OUTSIDE),
                    analysis.summary());
        }

        LevelSet core = analysis.core().orElseThrow();
        analysis.save(folder.resolve("result"));
        List<MatchResult> ends = END.matcher(Files.readString(folder.resolve("result/report.html")))
                .results()
                .toList();
        List<MatchResult> wander = WANDER.matcher(analysis.summary()).results().toList();
        assertTrue(ends.size() >= d);
        for (int k = 0; k < d; k++) {
            double low = farthest(model, core, rest, k, -1);
            double high = farthest(model, core, rest, k, 1);
            String found = "state " + k + " reaches " + low + " to " + high + " in " + core;
            assertTrue(core.lower().get(k) <= low && high <= core.upper().get(k), found);
            assertTrue(core.upper().get(k) - core.lower().get(k) < 1.1 * (high - low), found);
            assertTrue(
                    Math.max(high - number(ends.get(k), 1), number(ends.get(k), 1) - low) <= number(ends.get(k), 2),
                    found);
            assertTrue(
                    wander.isEmpty() || (number(wander.get(k), 1) <= low && high <= number(wander.get(k), 2)), found);
        }
    }

    private static double number(MatchResult match, int group) {
        return Double.parseDouble(match.group(group));
    }

    /** Seeks a state's extreme in the core by differential evolution, which asks the model for its verdicts and nothing else. */
    private static double farthest(Model model, LevelSet core, Vector rest, int axis, int sign) {
        Random random = new Random(1);
        int d = rest.size();
        int size = 64;
        double[][] members = new double[size][];
        Arrays.setAll(members, i -> rest.toArray());
        for (int round = 0; round < 40 * d + 60; round++) {
            boolean spreading = round < 20;
            double reach = Math.pow(0.7, 20 - round);
            double[][] tried = new double[size][];
            Arrays.setAll(tried, i -> {
                double[] a = members[random.nextInt(size)];
                double[] b = members[random.nextInt(size)];
                double factor = random.nextDouble();
                return Vector.of(
                                d,
                                k -> members[i][k]
                                        + (spreading
                                                ? reach
                                                        * (core.upper().get(k)
                                                                - core.lower().get(k))
                                                        * random.nextGaussian()
                                                        / d
                                                : factor * (a[k] - b[k])))
                        .toArray();
            });
            List<Evaluation> values = model.evaluate(Matrix.ofRows(tried));
            for (int i = 0; i < size; i++) {
                if (values.get(i).membership() == Membership.CORE
                        && (spreading || sign * tried[i][axis] > sign * members[i][axis])) {
                    members[i] = tried[i];
                }
            }
        }
        return sign
                * Arrays.stream(members).mapToDouble(x -> sign * x[axis]).max().orElseThrow();
    }
}
