package io.basin.benchmark.speed;

import com.fasterxml.jackson.databind.ObjectMapper;
import io.basin.api.Analysis;
import io.basin.api.AnalysisRequest;
import io.basin.api.Vector;
import io.basin.benchmark.Host;
import io.basin.benchmark.speed.Analyses.Case;
import io.basin.fixtures.LoggedFit;
import io.basin.fixtures.RoughPlant;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.openjdk.jmh.results.RunResult;

/** Measures each row beside its peer, and holds it to its target. One thing runs at a time. */
public final class Comparisons {
    private static final String ONE_CHOLESKY = "one Cholesky";

    /** Basin's error may be this many times the peer's. */
    private static final double ERROR = 1.05;

    /** The peers' fits take seconds, and vary little. */
    private static final int FIT_REPEATS = 3;

    private static final int WARM_FITS = 7;

    private final Host host;
    private final boolean quick;
    private final Jmh jmh;
    private final Peers peers;
    private final Analyses analyses;

    /** With {@code quick}, everything is hardly repeated or warmed up, only to show that it runs. */
    public Comparisons(Host host, Path bundles, boolean quick) {
        this.host = host;
        this.quick = quick;
        jmh = new Jmh(bundles, host.scratch().resolve("jmh.txt"), quick, List.of());
        peers = new Peers(host.scratch());
        analyses = new Analyses(host.scratch(), quick);
    }

    /** Makes sure that both sides run, and says on what. */
    public String setting() throws IOException, InterruptedException {
        String theirs = peers.describe();
        return "- Hardware: " + Hardware.describe()
                + "\n- Basin: Java " + Runtime.version() + "; BLAS: openblas, kernel " + analyses.prepare()
                + "\n- Peers: " + theirs
                + (quick ? "\n- This is a quick run, whose figures are not to be quoted." : "");
    }

    /** Returns the details of the whole analyses so far. */
    public String notes() throws IOException {
        return analyses.details();
    }

    public List<Line> measure(Row row) throws IOException, InterruptedException {
        return switch (row) {
            case FIT -> fit(100, 8000, "KernelRidge", "scikit-learn KernelRidge");
            case FIT_MILLION -> fit(2, 1_000_000, "Nystroem", "scikit-learn Nystroem(100) with Ridge");
            case PARAMETERS -> parameters();
            case CHOLESKY ->
                List.of(Line.atMost(
                        1.2,
                        "Dense Cholesky, n = 4,000, through the solver service",
                        Jmh.seconds(jmh.run(CholeskyBenchmark.class, "factorize", Map.of())),
                        "SciPy `dpotrf`: " + ONE_CHOLESKY,
                        freshCholesky()));
            case COLLOCATION ->
                List.of(Line.atMost(
                        1.5,
                        "Collocation with 8,000 points, assembled and solved",
                        Jmh.seconds(jmh.run(CollocationBenchmark.class, "interpolate", Map.of())),
                        "`dpotrf` alone at that size",
                        peers.cholesky(CollocationBenchmark.POINTS, repeats(CollocationBenchmark.REPEATS))));
            case ANALYZE -> whole(15, "Van der Pol, 2,000 rows", Case.SMALL);
            case ANALYZE_MILLION -> whole(30, "1,000,000 rows, in a 512 MB heap", Case.MILLION_IN_512);
            case FOUR_STATES -> whole(60, "four states, 20,000 rows", Case.FOUR_STATES);
            case LOG -> whole(60, "a log of 50,000 rows", Case.LOG);
            case LOG_SCALING ->
                List.of(Line.atMost(
                        10,
                        "Whole `analyze`, a log of 500,000 rows",
                        analyses.seconds(Case.LONG_LOG),
                        "50,000 rows",
                        analyses.seconds(Case.LOG)));
            case EVALUATE -> inCholeskys(10, "`evaluate`, 1,000,000 states", analyses.evaluation(this::freshCholesky));
            case PLAIN ->
                List.of(Line.atMost(
                        4,
                        "Whole `analyze`, 2,000 rows, EJML and no Vector API",
                        analyses.seconds(Case.PLAIN),
                        "the tuned run",
                        analyses.seconds(Case.SMALL)));
            case INSIDE -> inside();
            case REGISTRY -> registry();
            case SCALING ->
                List.of(Line.atMost(
                        12,
                        "Whole `analyze`, 10,000,000 rows",
                        analyses.seconds(Case.TEN_MILLION),
                        "1,000,000 rows",
                        analyses.seconds(Case.MILLION)));
            case VECTORS ->
                List.of(Line.atMost(
                        1.5,
                        "Collocation with 8,000 points, in a host whose compiler has no type profiles",
                        Jmh.seconds(jmh.with("-XX:TypeProfileWidth=0")
                                .run(CollocationBenchmark.class, "interpolate", Map.of())),
                        "one that has them",
                        Jmh.seconds(jmh.run(CollocationBenchmark.class, "interpolate", Map.of()))));
            case WARM ->
                inCholeskys(
                        5,
                        "The analysis of 2,000 rows, in a warm host",
                        analyses.warm(host.analyzer(), this::freshCholesky));
            case TWENTY_STATES ->
                inCholeskys(300, "Whole `analyze`, twenty states from equations", analyses.ring(this::freshCholesky));
            case IMPLICIT -> List.of(spellings(2, Spellings.LINEAR_LOOP), spellings(2, Spellings.ROOT));
            case PERIOD -> List.of(spellings(5, Spellings.SAMPLED), spellings(5, Spellings.FORCED));
            case SWEEP -> {
                Analyses.Paired times = analyses.sweep();
                yield List.of(
                        Line.atMost(0.5, "`sweep` of 20 cases", times.seconds(), "20 commands", times.yardstick()));
            }
        };
    }

    private Line spellings(double most, Spellings model) throws IOException, InterruptedException {
        Analyses.Paired times = analyses.spellings(model);
        return Line.atMost(most, model.work(), times.seconds(), model.beside(), times.yardstick());
    }

    private List<Line> fit(double times, int samples, String method, String beside)
            throws IOException, InterruptedException {
        double seconds = Jmh.seconds(jmh.run(FitBenchmark.class, "fit", Map.of("samples", Integer.toString(samples))));
        FieldFit problem = new FieldFit(samples);
        Peers.Fit peer = peers.fit(method, problem, repeats(FIT_REPEATS));
        String work = String.format(Locale.ROOT, "Field fit with fixed settings, %,d samples", samples);
        return List.of(
                Line.faster(times, work, seconds, beside, peer.seconds()),
                Line.error("Its error against the true field", ERROR, problem.error(host), peer.error()));
    }

    /** The first fits warm the host up. A limit that rest breaks spares the search for a region. */
    private List<Line> parameters() throws IOException, InterruptedException {
        LoggedFit problem = new LoggedFit(RoughPlant.GENERATOR, Set.of(), LoggedFit.Missing.NONE, 0.02, 4, 1);
        AnalysisRequest request = problem.request(host.scratch().resolve("rough.eq"))
                .keep("1 < 0")
                .build();
        double[] seconds = new double[repeats(4 * WARM_FITS)];
        Vector found = Vector.of();
        for (int i = 0; i < seconds.length; i++) {
            Analysis analysis = host.analyzer().submit(request).await();
            seconds[i] = new ObjectMapper()
                    .readTree(analysis.toJson())
                    .at("/timings/learn")
                    .asDouble();
            found = analysis.parameters().orElseThrow().values();
        }
        double[] warm = Arrays.stream(seconds)
                .skip(Math.max(0, seconds.length - WARM_FITS))
                .sorted()
                .toArray();
        Vector truth = problem.plant().truth();
        Vector own = found;
        Peers.Fit peer = peers.parameters(problem, repeats(WARM_FITS));
        return List.of(
                Line.atMost(
                        1,
                        "`--fit` of three parameters to 800 rows, with its trial, in a warm host",
                        warm[warm.length / 2],
                        "SciPy `least_squares` on `odeint`",
                        peer.seconds()),
                Line.error(
                        "Its largest relative error in a parameter",
                        ERROR,
                        IntStream.range(0, truth.size())
                                .mapToDouble(j -> Math.abs(own.get(j) / truth.get(j) - 1))
                                .max()
                                .orElseThrow(),
                        peer.error()));
    }

    private List<Line> whole(double choleskys, String what, Case analysis) throws IOException, InterruptedException {
        return inCholeskys(choleskys, "Whole `analyze`, " + what, analyses.analysis(analysis, this::freshCholesky));
    }

    private static List<Line> inCholeskys(double most, String work, Analyses.Paired median) {
        return List.of(Line.atMost(most, work, median.seconds(), ONE_CHOLESKY, median.yardstick()));
    }

    private List<Line> inside() throws IOException, InterruptedException {
        Map<String, String> file = Map.of("file", analyses.model(Case.SMALL).toString());
        RunResult model = jmh.run(InsideBenchmark.class, "model", file);
        RunResult scalar = jmh.run(InsideBenchmark.class, "scalar", file);
        return List.of(
                Line.faster(
                        4,
                        "One \"is this state inside?\"",
                        Jmh.seconds(model),
                        "a scalar loop over the same centres",
                        Jmh.seconds(scalar)),
                Line.noAllocation(Jmh.bytesPerCall(model)));
    }

    private List<Line> registry() throws IOException {
        RunResult sums = jmh.run(RegistryBenchmark.class, "turn", Map.of());
        double secondsPerTurn = 1e-9 / Jmh.secondary(sums, "turns");
        return List.of(Line.atMost(
                1.03,
                "A fit on one thread, through the service registry",
                secondsPerTurn * Jmh.secondary(sums, "registryNanos"),
                "direct calls",
                secondsPerTurn * Jmh.secondary(sums, "directNanos")));
    }

    private double freshCholesky() throws IOException, InterruptedException {
        return peers.cholesky(CholeskyBenchmark.ORDER, repeats(CholeskyBenchmark.REPEATS));
    }

    private int repeats(int usual) {
        return quick ? 1 : usual;
    }
}
