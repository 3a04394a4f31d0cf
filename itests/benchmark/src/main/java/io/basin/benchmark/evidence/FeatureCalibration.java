package io.basin.benchmark.evidence;

import io.basin.api.Analysis;
import io.basin.api.Analyzer;
import io.basin.api.Job;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Optional;

/** Counts false claims on data sets with a local feature or with drift, against the strength of the evidence for it. */
public final class FeatureCalibration {
    /** How many one run takes by default. Each number gives a new draw. */
    public static final int DATA_SETS = 120;

    /** Analyses go on while a data set is drawn or a claim is audited. */
    private static final int AHEAD = 3;

    private record Submitted(DataSet data, Job job) {}

    private FeatureCalibration() {}

    /** Prints a line for each data set, and then a table. */
    public static void run(Analyzer analyzer, int first, int count) throws InterruptedException {
        Tally tally = new Tally();
        Deque<Submitted> ahead = new ArrayDeque<>();
        int next = first;
        while (next < first + count || !ahead.isEmpty()) {
            while (next < first + count && ahead.size() < AHEAD) {
                DataSet data = DataSet.of(next++);
                ahead.add(new Submitted(data, analyzer.submit(data.request())));
            }
            Submitted oldest = ahead.remove();
            Analysis analysis = oldest.job().await();
            Optional<ClaimAudit> audit = analysis.model()
                    .filter(model -> analysis.hasRegion())
                    .map(model -> ClaimAudit.of(
                            model::locate, oldest.data().recording().latest()));
            System.out.println(oldest.data().describe() + ": "
                    + audit.map(ClaimAudit::describe).orElse(analysis.reason()));
            tally.add(oldest.data(), audit);
        }
        System.out.print(tally.table());
    }
}
