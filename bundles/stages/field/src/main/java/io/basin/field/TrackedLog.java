package io.basin.field;

import io.basin.api.Vector;
import io.basin.api.spi.RadialProfile;
import io.basin.api.spi.Work;
import io.basin.core.data.Recording;
import io.basin.core.dynamics.Dynamics;
import io.basin.core.dynamics.LoggedPlant;
import io.basin.core.model.ModelData;
import io.basin.core.numerics.Indices;
import io.basin.core.numerics.Loops;
import io.basin.core.numerics.Points;
import io.basin.core.text.Wording;
import io.basin.field.estimate.Estimate;
import io.basin.field.estimate.RunTest;
import io.basin.field.estimate.Timeline;
import io.basin.field.estimate.Tracking;
import io.basin.field.sample.Samples;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Sets a log with hidden states beside a model, by the innovations of the model's Kalman filter. */
final class TrackedLog {
    /** The process noise may be this many times what the model's own data had, with its error. */
    private static final double LOUDER = 3;

    /** And it may be this share of the field in any case, which is a simulator's tolerance. */
    private static final double NEGLIGIBLE = 1e-3;

    private final Estimate estimate;
    private final Timeline timeline;
    private final ModelData model;
    private final Samples samples;

    private TrackedLog(Estimate estimate, ModelData model) {
        this.estimate = estimate;
        this.timeline = estimate.timeline();
        this.model = model;
        this.samples = EstimatedStates.at(estimate, estimate.known());
    }

    /** Takes the chance with which any run of the same system may be said to differ. */
    static Examined of(
            Recording recording, LoggedPlant plant, ModelData model, RadialProfile kernel, double chance, Work work) {
        TrackedLog log = new TrackedLog(
                Tracking.of(recording, plant, model.field().signal(), kernel, work)
                        .withoutInterruptions(),
                model);
        return new Examined(
                log.samples, i -> log.samples.runs()[i], log.paths(), known -> log.causes(known, chance, work));
    }

    private Map<Integer, List<Examined.Path>> paths() {
        Points states =
                model.scaling().toUser(estimate.sites().firstAxes(model.states().size()));
        return IntStream.range(0, timeline.pieces())
                .boxed()
                .collect(Collectors.groupingBy(
                        piece -> timeline.stretch(piece).run(),
                        TreeMap::new,
                        Collectors.mapping(
                                piece -> {
                                    int[] read = IntStream.range(timeline.from(piece), timeline.to(piece))
                                            .filter(i -> timeline.count(i) > 0)
                                            .toArray();
                                    return new Examined.Path(
                                            Vector.of(read.length, j -> timeline.time(read[j])),
                                            j -> states.point(read[j]));
                                },
                                Collectors.toList())));
    }

    /** Tests each run, and all together: many short runs may show what none does alone. */
    private Map<Integer, String> causes(IntPredicate known, double chance, Work work) {
        BitSet beyond = new BitSet();
        int[] instants = estimate.known();
        Arrays.stream(Indices.where(samples.size(), known.negate()))
                .forEach(i -> beyond.set(timeline.pieceOf(instants[i])));
        Map<Integer, List<Integer>> runs = IntStream.range(0, timeline.pieces())
                .filter(piece -> !beyond.get(piece))
                .boxed()
                .collect(Collectors.groupingBy(
                        piece -> timeline.stretch(piece).run(), TreeMap::new, Collectors.toList()));
        Map<Integer, String> causes = new HashMap<>();
        RunTest test = new RunTest(estimate, work);
        String otherwise =
                "the states move otherwise than the model has them, as with another damping, stiffness or load";
        runs.forEach((run, pieces) -> {
            if (test.differ(pieces.stream().mapToInt(Integer::intValue).toArray(), chance / 2 / runs.size())) {
                causes.put(run, otherwise);
            }
        });
        int[] others = runs.entrySet().stream()
                .filter(run -> !causes.containsKey(run.getKey()))
                .flatMap(run -> run.getValue().stream())
                .mapToInt(Integer::intValue)
                .toArray();
        if (runs.size() - causes.size() > 1 && test.differ(others, chance / 2)) {
            runs.keySet().forEach(run -> causes.putIfAbsent(run, "taken together with the other runs, " + otherwise));
        }
        for (int onset : estimate.interruptions().onsets()) {
            causes.putIfAbsent(
                    timeline.run(onset),
                    "something that the model lacks acts from time " + Wording.number(timeline.time(onset)) + " on");
        }
        if (beyond.isEmpty() && isLouder(work)) {
            runs.keySet()
                    .forEach(run -> causes.putIfAbsent(
                            run, "the states stray from the model's motion by more than its own data did"));
        }
        // A piece that goes beyond the model's scope was not tested, which the scope itself reports.
        return causes;
    }

    private boolean isLouder(Work work) {
        Dynamics field = estimate.field();
        Points sites = samples.sites().select(Indices.spread(samples.size(), Points.BLOCK));
        List<Points> variants = field.variants().fields().stream()
                .map(each -> each.values(sites, work))
                .toList();
        Points values = field.values(sites, work);
        Points deviations = field.deviations(sites, work);
        return IntStream.range(0, estimate.variables().columns()).anyMatch(c -> {
            int k = estimate.variables().learned(c);
            double ranging = variants.stream()
                    .flatMapToDouble(each -> IntStream.range(0, sites.size())
                            .mapToDouble(i -> Math.abs(each.get(i, k) - values.get(i, k))))
                    .max()
                    .orElseThrow();
            double own = model.field().components().isEmpty()
                    ? 0
                    : model.field().components().get(k).noise();
            double usual = own
                    + ranging
                    + (Loops.norm(deviations.axis(k)) + NEGLIGIBLE * Loops.norm(values.axis(k)))
                            / Math.sqrt(sites.size());
            return estimate.processDeviation(c) > LOUDER * usual;
        });
    }
}
