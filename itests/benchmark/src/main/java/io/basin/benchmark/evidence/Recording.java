package io.basin.benchmark.evidence;

import io.basin.api.Table;
import io.basin.api.Vector;
import io.basin.fixtures.KnownSystem;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * Samples of a system, before noise is added.
 *
 * @param latest the system as it is at the end
 * @param pairs whether derivatives are measured, at exact states, or noisy states alone
 * @param runs the samples, by run; scattered pairs are runs of one sample
 */
record Recording(Flow latest, Onset onset, boolean pairs, List<List<Sample>> runs) {
    /** The time from one row of a run to the next. */
    static final double INTERVAL = 0.05;

    /** A state, and the system that held from then until the next row. */
    record Sample(Vector state, Flow flow) {
        double[] derivative() {
            return flow.field(state.toArray());
        }
    }

    /**
     * Records {@code count} samples in runs from random states. A run ends after {@code length} rows, or where it leaves
     * the box.
     */
    static Recording of(Flow latest, Onset onset, boolean pairs, int count, int length, Random random) {
        KnownSystem system = latest.base().system();
        List<List<Sample>> runs = new ArrayList<>();
        int done = 0;
        while (done < count) {
            List<Sample> run = new ArrayList<>();
            int rows = Math.min(length, count - done);
            // Drifting systems are weakly damped. Runs from all over the box would seldom come near rest, and that
            // gap alone would bar a claim.
            double[] x = States.times(onset.drifts() ? random.nextDouble() : 1, system.draw(random));
            while (run.size() < rows && system.box().contains(x)) {
                double progress = (done + (onset.byRun() ? rows : run.size() + 1.0)) / count;
                Flow flow = new Flow(latest.base(), latest.feature(), onset.share(progress));
                run.add(new Sample(Vector.of(x), flow));
                x = run.size() < rows ? flow.advance(x, INTERVAL) : x;
            }
            runs.add(run);
            done += run.size();
        }
        return new Recording(latest, onset, pairs, runs);
    }

    int count() {
        return runs.stream().mapToInt(List::size).sum();
    }

    /** Returns the table that is analysed, with Gaussian noise of this standard deviation on each component. */
    Table table(Vector noise, Random random) {
        boolean timed = runs.size() < count();
        List<String> names = new ArrayList<>(timed ? List.of("run", "time") : List.of());
        IntStream.rangeClosed(1, noise.size()).forEach(k -> names.add("x" + k));
        if (pairs) {
            IntStream.rangeClosed(1, noise.size()).forEach(k -> names.add("der(x" + k + ")"));
        }
        List<double[]> rows = new ArrayList<>();
        for (int run = 0; run < runs.size(); run++) {
            int tick = onset.byRun() ? 0 : rows.size();
            for (Sample sample : runs.get(run)) {
                DoubleStream.Builder row = DoubleStream.builder();
                if (timed) {
                    row.add(run).add(INTERVAL * tick++);
                }
                if (pairs) {
                    sample.state().stream().forEach(row);
                }
                double[] measured = pairs ? sample.derivative() : sample.state().toArray();
                for (int k = 0; k < measured.length; k++) {
                    row.add(measured[k] + noise.get(k) * random.nextGaussian());
                }
                rows.add(row.build().toArray());
            }
        }
        return KnownSystem.table(names, rows);
    }
}
