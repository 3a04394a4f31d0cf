package io.basin.benchmark;

import io.basin.api.Analysis;
import io.basin.api.ClearingTime;
import io.basin.api.Job;
import io.basin.fixtures.GridFault;
import java.io.IOException;
import java.util.Arrays;
import java.util.Locale;
import java.util.stream.Stream;

/** Sets the safe clearing times and steps of seeded faults beside the true ones. */
final class FaultCalibration {
    static final int CASES = 100;

    private FaultCalibration() {}

    static void run(Host host, int first, int count) throws IOException, InterruptedException {
        double[] ratios = new double[count];
        int falseSteps = 0;
        for (int i = 0; i < count; i++) {
            GridFault fault = GridFault.of(first + i);
            Job job = host.analyzer()
                    .submit(fault.request(host.scratch().resolve("grid.eq")).build());
            double truth = fault.clearingTime();
            Analysis analysis = job.await();
            ClearingTime found = analysis.faults().get(0);
            ratios[i] = found.safe() / truth;
            falseSteps += analysis.steps().get(0).safe().stream()
                            .flatMap(range -> Stream.of(range.low(), range.high()))
                            .allMatch(voltage -> fault.returns(fault.rest(voltage)))
                    ? 0
                    : 1;
            System.out.printf(
                    Locale.ROOT,
                    "%d: safe %.4f, simulated %.4f, true %.4f%n",
                    first + i,
                    found.safe(),
                    found.simulated(),
                    truth);
        }
        Arrays.sort(ratios);
        System.out.printf(
                Locale.ROOT,
                "%d faults: the safe time is %.3f of the true one at the median, at least %.3f and at most %.4f; %d false steps%n",
                count,
                ratios[count / 2],
                ratios[0],
                ratios[count - 1],
                falseSteps);
    }
}
