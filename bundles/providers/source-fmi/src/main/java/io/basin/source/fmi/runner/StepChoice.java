package io.basin.source.fmi.runner;

import io.basin.source.fmi.protocol.ModelDescription;
import io.basin.source.fmi.runner.ShortRun.Estimate;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Chooses the {@link ShortRun} that gives an FMU's derivative: one for some trial states, and another at any state where
 * the motion is too fast for that one. An FMU with a fixed step is asked for another only if its own does not serve.
 */
final class StepChoice {
    /** Shares of the derivative that the last term of its series may be: for a run to be kept, and to be usable. */
    private static final double GOOD = 1e-4;

    private static final double USABLE = 1e-2;

    /** Another run must cut the last term to this share. An FMU that ignores the length of a step gives no such gain. */
    private static final double GAIN = 0.5;

    /** A run with its estimates at some states, and the largest share of a derivative that is in doubt. */
    private record Trial(ShortRun run, List<Estimate> estimates, double doubt) {}

    private final Starter fmu;
    private final List<ShortRun> own;
    private final List<ShortRun> others;
    private final boolean fixed;

    /** The runs in which the FMU has reported an error. They are not tried again. */
    private final Map<ShortRun, Refusal> refused = new HashMap<>();

    private final ShortRun usual;

    /** The mean size of each derivative at the trial states. One that is 0 there has no scale, and is never doubted. */
    private final double[] typical;

    StepChoice(Starter fmu, ModelDescription.Stepping stepping, List<double[]> trialStates) {
        this.fmu = fmu;
        fixed = stepping.fixed();
        own = ShortRun.own(stepping.step(), fixed);
        others = ShortRun.others(stepping.step());
        typical = new double[fmu.states().length];
        Optional<Trial> best = best(all(), trialStates, GOOD);
        Refusal ofItsOwnStep = refused.get(own.get(0));
        if (ofItsOwnStep != null
                && best.filter(trial -> trial.doubt() <= USABLE).isEmpty()) {
            throw ofItsOwnStep;
        }
        if (best.filter(trial -> trial.doubt() > USABLE).isPresent()) {
            throw new Refusal("it offers only co-simulation, and no step from " + (float) (stepping.step() / 1000)
                    + " to " + (float) (100 * stepping.step())
                    + " shows a smooth motion. Export it for model exchange, or with a shorter step for its solver.");
        }
        usual = best.map(Trial::run).orElse(own.get(0));
        List<Estimate> seen = best.map(Trial::estimates).orElse(List.of());
        Arrays.setAll(typical, k -> size(seen, k) > 0 ? size(seen, k) : Double.POSITIVE_INFINITY);
    }

    ShortRun usual() {
        return usual;
    }

    /** Returns the derivative at a state, or nothing if the FMU gives up or the motion is too fast for every run. */
    Optional<Estimate> at(double[] whole) {
        Optional<Estimate> first = usual.fresh(fmu, whole);
        if (first.filter(estimate -> !isUsable(estimate)).isEmpty()) {
            return first;
        }
        return best(fixed && own.contains(usual) ? own : all(), List.of(whole), USABLE)
                .map(trial -> trial.estimates().get(0))
                .filter(this::converges);
    }

    /** A run across a switch is in doubt by less than the derivative's typical size. A series that diverges is by more. */
    private boolean converges(Estimate estimate) {
        return IntStream.range(0, typical.length)
                .allMatch(k -> estimate.doubts()[k] <= Math.max(typical[k], USABLE * Math.abs(estimate.rates()[k])));
    }

    private boolean isUsable(Estimate estimate) {
        return !(doubt(List.of(estimate)) > USABLE);
    }

    private List<ShortRun> all() {
        return Stream.concat(own.stream(), others.stream()).toList();
    }

    private Optional<Trial> best(List<ShortRun> runs, List<double[]> states, double enough) {
        Optional<Trial> best = Optional.empty();
        for (ShortRun run : runs) {
            double least = best.map(Trial::doubt).orElse(Double.POSITIVE_INFINITY);
            if (least <= (fixed && others.contains(run) ? USABLE : enough)) {
                break;
            }
            Optional<Trial> better = trial(run, states).filter(trial -> trial.doubt() < GAIN * least);
            best = better.isPresent() ? better : best;
        }
        return best;
    }

    /** Returns nothing if the FMU takes no such steps, or does not move in them. */
    private Optional<Trial> trial(ShortRun run, List<double[]> states) {
        if (refused.containsKey(run)) {
            return Optional.empty();
        }
        try {
            List<Estimate> estimates = states.stream()
                    .flatMap(state -> run.fresh(fmu, state).stream())
                    .toList();
            return Optional.of(new Trial(run, estimates, doubt(estimates)))
                    .filter(any -> IntStream.range(0, typical.length).anyMatch(k -> size(estimates, k) > 0));
        } catch (Refusal e) {
            if (!fmu.hasError()) {
                throw e;
            }
            refused.put(run, e);
            return Optional.empty();
        }
    }

    /** Returns the largest share of a derivative that the last terms are, or NaN if nothing moves. */
    private double doubt(List<Estimate> estimates) {
        return IntStream.range(0, typical.length)
                .mapToDouble(k -> estimates.stream()
                                .mapToDouble(estimate -> estimate.doubts()[k])
                                .average()
                                .orElse(0)
                        / Math.max(typical[k], size(estimates, k)))
                .filter(share -> !Double.isNaN(share))
                .max()
                .orElse(Double.NaN);
    }

    private static double size(List<Estimate> estimates, int state) {
        return estimates.stream()
                .mapToDouble(estimate -> Math.abs(estimate.rates()[state]))
                .average()
                .orElse(0);
    }
}
