package io.basin.benchmark;

import io.basin.api.Analysis;
import io.basin.api.AnalysisRequest;
import io.basin.api.Analyzer;
import io.basin.api.Job;
import io.basin.api.Model;
import io.basin.api.Range;
import io.basin.api.Table;
import io.basin.fixtures.KnownPlant;
import io.basin.fixtures.PlantAudit;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/** Counts false claims at confidence 0.95 on data sets with inputs, laws, ranges, limits, angles and maps. */
final class PlantCalibration {
    static final int DATA_SETS = 72;

    private static final Range LOGGED = new Range(-0.4, 0.4);
    private static final double[] NOISES = {0.002, 0.005, 0.01, 0.03};
    private static final int[] RUNS = {40, 80, 160};
    private static final int ROWS = 120;

    /** A map's run reaches rest in a few rows, and its data are in its starts. */
    private static final int STEPS_OF_A_MAP = 12;

    /** There are this many pairs in place of each run. */
    private static final int PAIRS = 10;

    private enum Kind {
        VALUE,
        LAW,
        RANGE,
        ANGLE,
        MAP_PAIRS,
        MAP_LOG
    }

    private PlantCalibration() {}

    /** A request, and the audit of its claim. */
    private record DataSet(String description, Kind kind, AnalysisRequest request, Function<Model, PlantAudit> audit) {
        static DataSet of(int number) {
            Random random = new Random(new SplittableRandom(number).nextLong());
            Kind kind = List.of(Kind.values()).get(number % Kind.values().length);
            boolean other = random.nextBoolean();
            KnownPlant plant = switch (kind) {
                case VALUE, LAW, RANGE -> other ? KnownPlant.MAGNET : KnownPlant.SPRING;
                case ANGLE -> KnownPlant.pendulum(random.nextDouble(0.4, 1));
                case MAP_PAIRS, MAP_LOG -> other ? KnownPlant.FOLD : KnownPlant.SAMPLED_SPRING;
            };
            double noise = NOISES[random.nextInt(NOISES.length)];
            int runs = RUNS[random.nextInt(RUNS.length)];
            AnalysisRequest.Builder request = AnalysisRequest.builder()
                    .table(data(kind, plant, runs, noise, random))
                    .inputs("u")
                    .discrete(plant.isMap());
            if (kind == Kind.ANGLE) {
                request.angle("x1", 2 * Math.PI);
            }
            double speed = random.nextInt(3) == 0 ? random.nextDouble(0.7, 1.3) : Double.POSITIVE_INFINITY;
            if (Double.isFinite(speed)) {
                request.keep("x2 < " + speed);
            }
            Predicate<double[]> limit = x -> x[1] < speed;
            double value = random.nextDouble(-0.15, 0.15);
            Function<Model, PlantAudit> audit;
            if (kind == Kind.LAW) {
                double gain = random.nextDouble(-0.3, 0.6);
                request.feedback("u = -0.35 * tanh(" + gain + " * x2 + " + value + " * x1)");
                audit = model ->
                        PlantAudit.of(model, plant.under(x -> -0.35 * Math.tanh(gain * x[1] + value * x[0])), limit, 0);
            } else if (kind == Kind.RANGE || (kind != Kind.VALUE && random.nextInt(3) == 0)) {
                Range range = new Range(value / 2 - random.nextDouble(0.01, 0.06), value / 2 + 0.02);
                request.range("u", range);
                audit = model -> PlantAudit.of(model, plant, limit, range.low(), range.high());
            } else {
                request.parameter("u", Double.toString(value));
                audit = model -> PlantAudit.of(model, plant, limit, value);
            }
            return new DataSet(
                    number + " " + kind + " " + (other ? "b " : "a ") + runs + " " + noise,
                    kind,
                    request.build(),
                    audit);
        }

        private static Table data(Kind kind, KnownPlant plant, int runs, double noise, Random random) {
            if (kind == Kind.MAP_PAIRS) {
                return plant.pairs(PAIRS * runs, noise, LOGGED, random);
            }
            KnownPlant.Policy policy = random.nextBoolean()
                    ? KnownPlant.steps(LOGGED, 1 + random.nextInt(30), random.nextLong())
                    : (run, row, x) -> LOGGED.low() + (LOGGED.high() - LOGGED.low()) * (run % 4) / 3;
            return plant.isMap()
                    ? plant.log(3 * runs, STEPS_OF_A_MAP, noise, policy, false, random)
                    : plant.log(runs, ROWS, noise, policy, kind == Kind.ANGLE, random);
        }
    }

    /** Prints a line for each data set, and then a tally for each kind. */
    static void run(Analyzer analyzer, int first, int count) throws InterruptedException {
        Map<Kind, int[]> tallies = new EnumMap<>(Kind.class);
        List<DataSet> sets =
                IntStream.range(first, first + count).mapToObj(DataSet::of).toList();
        Deque<Job> ahead = new ArrayDeque<>();
        for (int i = 0; i < count; i++) {
            while (ahead.size() < 2 && i + ahead.size() < count) {
                ahead.add(analyzer.submit(sets.get(i + ahead.size()).request()));
            }
            DataSet data = sets.get(i);
            Analysis analysis = ahead.remove().await();
            Optional<PlantAudit> audit =
                    analysis.model().filter(model -> analysis.hasRegion()).map(data.audit());
            System.out.println(
                    data.description() + ": " + audit.map(each -> each + " ").orElse("") + analysis.reason());
            int[] tally = tallies.computeIfAbsent(data.kind(), kind -> new int[3]);
            tally[0]++;
            tally[1] += audit.isPresent() ? 1 : 0;
            tally[2] += audit.filter(each -> each.wrong() > 0).isPresent() ? 1 : 0;
        }
        tallies.forEach((kind, t) ->
                System.out.println(kind + ": " + t[0] + " data sets, " + t[1] + " regions, " + t[2] + " false"));
    }
}
