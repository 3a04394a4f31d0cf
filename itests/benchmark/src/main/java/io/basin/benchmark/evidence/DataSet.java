package io.basin.benchmark.evidence;

import io.basin.api.AnalysisRequest;
import io.basin.api.Table;
import io.basin.api.Vector;
import java.util.Locale;
import java.util.Optional;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.stream.Stream;

/**
 * A data set, which its number alone determines.
 *
 * <p>The number sets the kind, the form and the strength of the evidence. The system, the feature and the samples are
 * drawn at random, and the noise is then set so as to give that strength. A draw that would need too little noise or
 * too much is made again. No draw depends on what an analysis makes of it.
 *
 * @param traps whether the feature was seen to keep from rest a state that the base system brings there
 * @param level the noise, as a share of the field's root mean square; on runs, what it puts into a central difference
 */
record DataSet(
        int number, Kind kind, Recording recording, boolean traps, double level, MatchedFilter evidence, Table table) {
    private static final double LEAST_LEVEL = 0.01;

    /** Multiples of the golden ratio spread evenly, over any stretch of numbers and within each kind. */
    private static final double GOLDEN = (Math.sqrt(5) - 1) / 2;

    /** The other features may only bend the flow, which is false at a region's edge or not at all. */
    private static final double MUST_TRAP = 0.85;

    private static final int PROBES = 12;

    /** A base is given this many draws, so that those which suit a strength most easily do not crowd out the rest. */
    private static final int DRAWS_FOR_A_BASE = 15;

    static DataSet of(int number) {
        Random random = new Random(new SplittableRandom(number).split().nextLong());
        Kind[] kinds = Kind.values();
        Plan plan = new Plan(
                number,
                kinds[number % kinds.length],
                number / kinds.length % 2 == 0,
                Band.quantile((number + 1) * GOLDEN % 1),
                random.nextDouble() < MUST_TRAP);
        while (true) {
            Base base = plan.kind.base(random);
            for (int i = 0; i < DRAWS_FOR_A_BASE; i++) {
                Optional<DataSet> drawn = plan.draw(base, random);
                if (drawn.isPresent()) {
                    return drawn.get();
                }
            }
        }
    }

    private record Plan(int number, Kind kind, boolean pairs, double strength, boolean mustTrap) {
        Optional<DataSet> draw(Base base, Random random) {
            Flow latest = new Flow(base, kind.feature(base, random), 1);
            boolean traps = Stream.generate(() -> latest.feature().near(random)).limit(PROBES).toList().stream()
                    .anyMatch(x -> !latest.comesToRest(x) && base.attracts(x));
            if (mustTrap && !traps) {
                return Optional.empty();
            }
            Onset onset = kind.onset(random);
            int count = (int) Math.round(Draws.logUniform(random, 500, 8000));
            // Drift shows only in samples that have an order, so its pairs are logged along runs.
            int length = pairs && !onset.drifts() ? 1 : (int) Math.round(Draws.logUniform(random, 20, 100));
            Recording recording = Recording.of(latest, onset, pairs, count, length, random);

            double least = LEAST_LEVEL * base.typicalRate() * (pairs ? 1 : Recording.INTERVAL * Math.sqrt(2));
            Vector leastNoise = Vector.of(base.dimension(), k -> least * Draws.logUniform(random, 0.7, 1.4));
            MatchedFilter clearest = MatchedFilter.of(recording, leastNoise);
            double factor = clearest.strength() / strength;
            if (!(factor >= 1 && factor <= kind.mostLevel(pairs) / LEAST_LEVEL)) {
                return Optional.empty();
            }
            return Optional.of(new DataSet(
                    number,
                    kind,
                    recording,
                    traps,
                    factor * LEAST_LEVEL,
                    new MatchedFilter(strength, clearest.carriers()),
                    recording.table(Vector.of(States.times(factor, leastNoise.toArray())), random)));
        }
    }

    AnalysisRequest request() {
        return AnalysisRequest.builder()
                .table(table)
                .equilibrium(Vector.of(new double[recording.latest().base().dimension()]))
                .build();
    }

    String form() {
        return recording.pairs() ? "pairs" : "runs";
    }

    String describe() {
        return String.format(
                Locale.ROOT,
                "%d %s %s, %.1f sd in %.1f of %d samples [%s, noise %.2f, %s%s%s]",
                number,
                kind.label(),
                form(),
                evidence.strength(),
                evidence.carriers(),
                recording.count(),
                recording.latest().base().name(),
                level,
                recording.latest().feature().describe(),
                recording.onset().drifts() ? ", " + recording.onset().describe() : "",
                traps ? ", traps" : "");
    }
}
