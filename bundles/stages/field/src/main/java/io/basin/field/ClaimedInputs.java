package io.basin.field;

import io.basin.api.Box;
import io.basin.api.InvalidInputException;
import io.basin.api.Matrix;
import io.basin.api.Vector;
import io.basin.api.spi.Work;
import io.basin.core.claim.Cause;
import io.basin.core.claim.NoRegionException;
import io.basin.core.data.DataSupport;
import io.basin.core.data.KnownField;
import io.basin.core.data.Recording;
import io.basin.core.dynamics.Dynamics;
import io.basin.core.dynamics.Operating;
import io.basin.core.dynamics.RangeGrid;
import io.basin.core.numerics.Indices;
import io.basin.core.numerics.Points;
import io.basin.core.space.Scaling;
import io.basin.core.space.State;
import io.basin.core.space.StateSpace;
import io.basin.core.text.Wording;
import io.basin.field.sample.Samples;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/** The inputs as they were logged, beside those that a claim is for. */
final class ClaimedInputs {
    /** A run counts as one of the claim's own if each input is within this share of its logged range of what the claim has. */
    private static final double SAME = 0.01;

    private final Operating operating;
    private final Scaling scaling;
    private final int d;

    /** The names and the scaling of the plant's states, and then of any controller's. */
    private final StateSpace loop;

    private final List<LoggedInput> logged;
    private final UnaryOperator<Points> law;

    /**
     * Takes scaled samples.
     *
     * @throws NoRegionException if a value or a range is far from them
     */
    ClaimedInputs(Recording recording, Samples samples, Scaling scaling, Operating asked) {
        List<String> names = State.names(recording.inputs());
        this.d = samples.states();
        this.scaling = scaling;
        if (asked.isSampled() && (recording.isMap() || names.isEmpty())) {
            throw new InvalidInputException(
                    "A sampled controller needs the log of a flow, with the inputs that it drives.");
        }
        this.operating =
                asked.ofFit(recording.isMap() || asked.isSampled(), names, scaling.part(d, samples.dimension()));
        this.loop = operating.withController(new StateSpace(
                recording.states(), scaling.part(0, d), new Box(Vector.of(d, k -> 0), Vector.of(d, k -> 1))));
        this.law = operating.law(State.names(loop.states()), names);
        this.logged = IntStream.range(0, names.size())
                .mapToObj(input -> logged(samples, input))
                .toList();
        refuseWhatIsFar();
    }

    private ClaimedInputs(ClaimedInputs from, Map<String, Double> changes) {
        this.d = from.d;
        this.scaling = from.scaling;
        this.loop = from.loop;
        this.logged = from.logged;
        this.operating = from.operating.changed(changes);
        this.law = operating.law(State.names(loop.states()), operating.inputs());
        refuseWhatIsFar();
    }

    /**
     * Returns the same with other values for some names.
     *
     * @throws NoRegionException if the logs say nothing of those
     */
    ClaimedInputs changed(Map<String, Double> changes) {
        changes.keySet().stream()
                .filter(name -> !operating.uses(name))
                .findFirst()
                .ifPresent(name -> {
                    throw new NoRegionException(
                            Cause.INPUT_NOT_LOGGED,
                            "the field was learned from data in which " + name + " is no input that varies.");
                });
        return new ClaimedInputs(this, changes);
    }

    private void refuseWhatIsFar() {
        IntStream.range(0, logged.size())
                .filter(input ->
                        !operating.fedBack().contains(operating.inputs().get(input)))
                .forEach(this::refuseIfFar);
    }

    private LoggedInput logged(Samples samples, int input) {
        return new LoggedInput(scaling.part(d + input, d + input + 1)
                .toUser(Points.byAxis(samples.sites().axis(d + input)))
                .axis(0));
    }

    private void refuseIfFar(int input) {
        String name = operating.inputs().get(input);
        double[] ends = ends(new double[d], input);
        logged.get(input).farWithin(ends[0], ends[1]).ifPresent(value -> {
            throw new NoRegionException(
                    Cause.INPUT_NOT_LOGGED,
                    name + " = " + Wording.number(value) + " is far from the logs: "
                            + logged.get(input).describe(value) + ".");
        });
    }

    Operating operating() {
        return operating;
    }

    /** Returns the least and the greatest value that the claim has for an input, at a scaled state. */
    private double[] ends(double[] state, int input) {
        RangeGrid grid = operating.ranges();
        int n = loop.states().size();
        Vector x = loop.scaling().toUser(Vector.of(Arrays.copyOf(state, n)));
        DoubleSummaryStatistics values = Arrays.stream(law.apply(Points.of(
                                grid.size(),
                                n + grid.axes().size(),
                                (node, k) -> k < n ? x.get(k) : grid.at(node).get(k - n)))
                        .axis(input))
                .summaryStatistics();
        return new double[] {values.getMin(), values.getMax()};
    }

    /** Returns the rule for "near data", under which a law must also ask for inputs like those that were logged. */
    DataSupport support(DataSupport ofPlant) {
        DataSupport ofStates = ofPlant.among(loop.states().size());
        int[] fed = Indices.where(
                logged.size(),
                input -> operating.fedBack().contains(operating.inputs().get(input)));
        return fed.length == 0
                ? ofStates
                : ofStates.and(state -> Arrays.stream(fed)
                        .mapToDouble(input -> Arrays.stream(ends(state, input))
                                .map(logged.get(input)::distance)
                                .max()
                                .orElseThrow())
                        .max()
                        .orElseThrow());
    }

    /** Says whether a scaled state with its inputs is of the system that the claim is for. */
    boolean asClaimed(double[] site) {
        return !operating.isSampled()
                && IntStream.range(0, logged.size()).allMatch(input -> {
                    double[] ends = ends(site, input);
                    double value = scaling.toUser(Vector.of(site)).get(d + input);
                    double slack = SAME * logged.get(input).range();
                    return ends[0] - slack <= value && value <= ends[1] + slack;
                });
    }

    List<KnownField.Track> ofStates(List<KnownField.Track> all) {
        return logged.isEmpty()
                ? all
                : all.stream()
                        .filter(track -> Points.of(track.states()).stream().allMatch(this::asClaimed))
                        .map(track -> new KnownField.Track(
                                track.times(),
                                Points.of(track.states()).firstAxes(d).toMatrix()))
                        .toList();
    }

    /** Returns samples with the derivatives that they would have had under the claim's inputs, residuals and all. A map's step has those of a period. */
    KnownField.Shown ofStates(KnownField.Shown all, Dynamics open, Dynamics closed, double period, Work work) {
        if (logged.isEmpty()) {
            return all;
        }
        Points sites = Points.of(all.states());
        Points before = open.values(sites, work);
        Points states = ofTheLoop(sites);
        Points after = closed.values(states, work);
        return new KnownField.Shown(
                states.toMatrix(),
                Matrix.of(
                        sites.size(),
                        states.dimension(),
                        (i, k) -> (k < d ? period * (all.derivatives().get(i, k) - before.get(i, k)) : 0)
                                + after.get(i, k)));
    }

    /** Returns the states of some samples, with those of a controller at the middle of their domain. */
    Points ofTheLoop(Points sites) {
        return sites.firstAxes(d).withAxes(Points.zeros(loop.states().size() - d, sites.size()));
    }
}
