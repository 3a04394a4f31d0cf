package io.basin.benchmark;

import io.basin.api.Analysis;
import io.basin.api.Analyzer;
import io.basin.api.Job;
import io.basin.api.Model;
import io.basin.fixtures.Audit;
import io.basin.fixtures.ImperfectLog;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Locale;
import java.util.Optional;

/** Counts false claims on logs of a few runs from imperfect sensors. */
final class LogCalibration {
    static final int DATA_SETS = 120;

    /** Analyses go on while a claim is audited. */
    private static final int AHEAD = 3;

    private LogCalibration() {}

    static void run(Analyzer analyzer, int first, int count) throws InterruptedException {
        Deque<Job> ahead = new ArrayDeque<>();
        int regions = 0;
        int wrong = 0;
        for (int number = first, submitted = first; number < first + count; number++) {
            while (ahead.size() < AHEAD && submitted < first + count) {
                ahead.add(analyzer.submit(ImperfectLog.of(submitted++).request().build()));
            }
            ImperfectLog log = ImperfectLog.of(number);
            Analysis analysis = ahead.remove().await();
            Optional<Model> model = analysis.model().filter(any -> analysis.hasRegion());
            int states = model.map(log::falseStates).orElse(0);
            regions += model.isPresent() ? 1 : 0;
            wrong += states > 0 ? 1 : 0;
            System.out.printf(
                    Locale.ROOT,
                    "%d %s, %d runs %s: %s%n",
                    number,
                    log.name(),
                    log.runs(),
                    log.flaws(),
                    model.map(found -> String.format(
                                    Locale.ROOT,
                                    "%s, %d false states",
                                    found.states().size() == 2
                                            ? String.format(
                                                    Locale.ROOT,
                                                    "coverage %.2f",
                                                    Audit.coverage(found, log.system(), 200))
                                            : found.states().size() + " states",
                                    states))
                            .orElse(analysis.reason()));
        }
        System.out.printf(Locale.ROOT, "%d logs, %d regions, %d false%n", count, regions, wrong);
    }
}
