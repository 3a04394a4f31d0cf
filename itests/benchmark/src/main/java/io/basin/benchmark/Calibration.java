package io.basin.benchmark;

import io.basin.api.Analysis;
import io.basin.api.AnalysisRequest;
import io.basin.api.Box;
import io.basin.api.Job;
import io.basin.api.Table;
import io.basin.api.Vector;
import io.basin.benchmark.evidence.FeatureCalibration;
import io.basin.fixtures.Audit;
import io.basin.fixtures.KnownSystem;
import io.basin.fixtures.LoggedFit;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.function.IntUnaryOperator;
import java.util.stream.Stream;

/**
 * Counts how often a claim at confidence 0.95 is wrong, over data sets that vary in system, size, noise and form.
 *
 * <p>Noise is a share of the field's root mean square over the box. On trajectories it is on the states, and of the
 * size that puts that much into a central difference.
 */
public final class Calibration {
    private static final int SMALL_DATA_SETS = 240;
    private static final int LARGE_DATA_SETS = 24;

    /** Three and four states get this many times the samples, and the audit as many times the states. */
    private static final int LARGE_FACTOR = 8;

    private static final int AUDITED = 4000;
    private static final int[] COUNTS = {50, 150, 500, 2000};
    private static final double[] LEVELS = {0.01, 0.03, 0.1, 0.3};
    private static final List<Noise> NOISES = List.of(Noise.values());
    private static final double STEP = 0.05;
    private static final int ROWS_IN_A_RUN = 60;

    private static final List<Map.Entry<String, KnownSystem>> SMALL = List.of(
            Map.entry("van-der-pol", KnownSystem.VAN_DER_POL),
            Map.entry("ring", KnownSystem.RING),
            Map.entry("two-machine", KnownSystem.TWO_MACHINE),
            Map.entry("double-well", KnownSystem.DOUBLE_WELL),
            Map.entry("line", KnownSystem.LINE),
            Map.entry(
                    "saturating",
                    new KnownSystem(
                            x -> new double[] {x[1], x[0] - Math.tanh(2 * x[0] + 1.5 * x[1]) * 1.5},
                            KnownSystem.centred(2, 2))));

    private static final List<Map.Entry<String, KnownSystem>> LARGE = List.of(
            Map.entry("cylinder", KnownSystem.CYLINDER), Map.entry("two-oscillators", KnownSystem.TWO_OSCILLATORS));

    private Calibration() {}

    private record DataSet(
            int number, String name, KnownSystem system, int count, double level, Noise noise, boolean runs) {
        static DataSet of(int number) {
            Random random = new Random(new SplittableRandom(number).nextLong());
            List<Map.Entry<String, KnownSystem>> systems = large(number) ? LARGE : SMALL;
            Map.Entry<String, KnownSystem> system = systems.get(number % systems.size());
            return new DataSet(
                    number,
                    system.getKey(),
                    system.getValue(),
                    factor(number) * COUNTS[random.nextInt(COUNTS.length)],
                    LEVELS[random.nextInt(LEVELS.length)],
                    NOISES.get(random.nextInt(NOISES.size())),
                    number / systems.size() % 2 == 1);
        }

        AnalysisRequest request() {
            Random random = new Random(new SplittableRandom(-number).nextLong());
            Box box = system.box();
            double size = level
                    * Math.sqrt(Stream.generate(() -> system.field().apply(system.draw(random)))
                            .limit(1000)
                            .flatMapToDouble(Arrays::stream)
                            .map(f -> f * f)
                            .average()
                            .orElseThrow());
            Table table = runs
                    ? noise.addTo(
                            system.runs(count / 10, ROWS_IN_A_RUN, STEP, 0, random.nextLong()),
                            2,
                            box,
                            size * STEP * Math.sqrt(2),
                            random)
                    : noise.addTo(system.pairs(count, 0, random.nextLong()), 0, box, size, random);
            return AnalysisRequest.builder()
                    .table(table)
                    .equilibrium(Vector.of(new double[box.dimension()]))
                    .build();
        }
    }

    /** The large data sets follow the small ones, and later numbers repeat that order with new draws. */
    private static boolean large(int number) {
        return number % (SMALL_DATA_SETS + LARGE_DATA_SETS) >= SMALL_DATA_SETS;
    }

    private static int factor(int number) {
        return large(number) ? LARGE_FACTOR : 1;
    }

    /**
     * Takes the folder of bundles, and runs all the data sets. {@code FIRST [COUNT]} runs plain ones alone, {@code features [FIRST [COUNT]]}
     * those with a feature or drift, {@code logs [FIRST [COUNT]]} those from imperfect sensors, {@code fits} and {@code lacking} those with equations that are right or lack a term, {@code faults} the clearing times, {@code plants [FIRST [COUNT]]} those with inputs, and {@code networks [FIRST [COUNT]]} those of many states. Each family is numbered apart.
     */
    public static void main(String[] arguments) throws Exception {
        String family = arguments.length > 1 && !Character.isDigit(arguments[1].charAt(0)) ? arguments[1] : "";
        int at = family.isEmpty() ? 1 : 2;
        int first = arguments.length > at ? Integer.parseInt(arguments[at]) : 0;
        IntUnaryOperator count = all -> arguments.length > at + 1 ? Integer.parseInt(arguments[at + 1]) : all;
        try (Host host = new Host(Path.of(arguments[0]))) {
            for (String each : arguments.length == 1
                    ? List.of("", "features", "logs", "fits", "lacking", "faults", "plants", "networks")
                    : List.of(family)) {
                switch (each) {
                    case "" -> runPlain(host, first, count.applyAsInt(SMALL_DATA_SETS + LARGE_DATA_SETS));
                    case "features" ->
                        FeatureCalibration.run(host.analyzer(), first, count.applyAsInt(FeatureCalibration.DATA_SETS));
                    case "logs" ->
                        LogCalibration.run(host.analyzer(), first, count.applyAsInt(LogCalibration.DATA_SETS));
                    case "fits" ->
                        FitCalibration.run(host, LoggedFit::right, first, count.applyAsInt(FitCalibration.RIGHT));
                    case "lacking" ->
                        FitCalibration.run(host, LoggedFit::lacking, first, count.applyAsInt(FitCalibration.LACKING));
                    case "faults" -> FaultCalibration.run(host, first, count.applyAsInt(FaultCalibration.CASES));
                    case "plants" ->
                        PlantCalibration.run(host.analyzer(), first, count.applyAsInt(PlantCalibration.DATA_SETS));
                    case "networks" ->
                        NetworkCalibration.run(host.analyzer(), first, count.applyAsInt(NetworkCalibration.DATA_SETS));
                    default ->
                        throw new IllegalArgumentException("There is no family " + each
                                + ". Give features, logs, fits, lacking, faults, plants or networks.");
                }
            }
        }
    }

    private static void runPlain(Host host, int first, int count) throws InterruptedException {
        Map<String, int[]> tallies = new TreeMap<>();
        Deque<Job> ahead = new ArrayDeque<>();
        for (int number = first, submitted = first; number < first + count; number++) {
            while (ahead.size() < 4 && submitted < first + count) {
                ahead.add(host.analyzer().submit(DataSet.of(submitted++).request()));
            }
            DataSet data = DataSet.of(number);
            Analysis analysis = ahead.remove().await();
            Optional<Audit> audit = analysis.model()
                    .filter(model -> analysis.hasRegion())
                    .map(model -> Audit.of(model, data.system(), factor(data.number()) * AUDITED));
            System.out.printf(
                    Locale.ROOT,
                    "%d %s %s %d %.2f %s: %s%n",
                    number,
                    data.name(),
                    data.runs() ? "runs" : "pairs",
                    data.count(),
                    data.level(),
                    data.noise(),
                    audit.map(Audit::toString).orElse(analysis.reason()));
            String form =
                    (large(number) ? "three or four" : "one or two") + " states, " + (data.runs() ? "runs" : "pairs");
            for (String group : List.of("all", form, "noise: " + data.noise())) {
                int[] tally = tallies.computeIfAbsent(group, key -> new int[4]);
                tally[0]++;
                tally[1] += audit.isPresent() ? 1 : 0;
                tally[2] += audit.filter(a -> a.rising() > 0).isPresent() ? 1 : 0;
                tally[3] += audit.filter(a -> a.outsideBasin() > 0).isPresent() ? 1 : 0;
            }
        }
        tallies.forEach((group, t) -> System.out.printf(
                Locale.ROOT,
                "%s: %d data sets, %d regions, %d where V fails to fall, %d with a point outside the basin%n",
                group,
                t[0],
                t[1],
                t[2],
                t[3]));
    }
}
