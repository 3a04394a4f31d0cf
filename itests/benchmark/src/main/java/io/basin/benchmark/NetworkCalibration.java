package io.basin.benchmark;

import io.basin.api.Analysis;
import io.basin.api.AnalysisRequest;
import io.basin.api.Analyzer;
import io.basin.api.Job;
import io.basin.api.Model;
import io.basin.api.Table;
import io.basin.api.Vector;
import io.basin.fixtures.Audit;
import io.basin.fixtures.KnownNetwork;
import io.basin.fixtures.KnownSystem;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Random;
import java.util.SplittableRandom;

/** Counts the false claims for random networks of 6 to 12 states. Every third data set is of runs, and the others of pairs. */
final class NetworkCalibration {
    static final int DATA_SETS = 30;

    private static final int PAIRS_PER_STATE = 1500;
    private static final int RUNS_PER_STATE = 150;
    private static final int ROWS_IN_A_RUN = 40;
    private static final double STEP = 0.025;
    private static final double[] NOISE = {0.02, 0.05, 0.1};

    /** On the states of a run, the noise is this share of what it is on a derivative. */
    private static final double ON_STATES = 0.05;

    private static final List<Noise> NOISES = List.of(Noise.values());
    private static final int AUDITED = 600;
    private static final int RAYS = 60;

    private NetworkCalibration() {}

    static void run(Analyzer analyzer, int first, int count) throws InterruptedException {
        List<Audit> audits = new ArrayList<>();
        Deque<Job> ahead = new ArrayDeque<>();
        for (int number = first, submitted = first; number < first + count; number++) {
            while (ahead.size() < 3 && submitted < first + count) {
                ahead.add(analyzer.submit(request(submitted++)));
            }
            KnownSystem system = system(number);
            Analysis analysis = ahead.remove().await();
            Optional<Model> model = analysis.model().filter(any -> analysis.hasRegion());
            Optional<Audit> audit = model.map(found -> Audit.of(found, system, AUDITED));
            audit.ifPresent(audits::add);
            System.out.printf(
                    Locale.ROOT,
                    "%d: %d states, %s, %s: %s%n",
                    number,
                    system.box().dimension(),
                    number % 3 == 2 ? "runs" : "pairs",
                    noise(number),
                    audit.map(found -> String.format(
                                    Locale.ROOT,
                                    "reach %.2f, %s",
                                    Audit.reach(model.orElseThrow(), system, RAYS),
                                    found))
                            .orElse(analysis.reason()));
        }
        System.out.printf(
                Locale.ROOT,
                "networks: %d data sets, %d regions, %d where V fails to fall, %d with a point outside the basin%n",
                count,
                audits.size(),
                audits.stream().filter(audit -> audit.rising() > 0).count(),
                audits.stream().filter(audit -> audit.outsideBasin() > 0).count());
    }

    private static KnownSystem system(int number) {
        return KnownNetwork.draw(6 + number % 7, number);
    }

    private static Noise noise(int number) {
        return NOISES.get(number % NOISES.size());
    }

    private static AnalysisRequest request(int number) {
        KnownSystem system = system(number);
        int d = system.box().dimension();
        Random random = new Random(new SplittableRandom(-number).nextLong());
        double size = NOISE[random.nextInt(NOISE.length)];
        Table table = number % 3 == 2
                ? noise(number)
                        .addTo(
                                system.runs(RUNS_PER_STATE * d, ROWS_IN_A_RUN, STEP, 0, random.nextLong()),
                                2,
                                system.box(),
                                ON_STATES * size,
                                random)
                : noise(number)
                        .addTo(system.pairs(PAIRS_PER_STATE * d, 0, random.nextLong()), 0, system.box(), size, random);
        return AnalysisRequest.builder()
                .table(table)
                .equilibrium(Vector.of(new double[d]))
                .build();
    }
}
