package io.basin.field;

import io.basin.api.Matrix;
import io.basin.api.Vector;
import io.basin.api.spi.Work;
import io.basin.core.claim.Cause;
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
import io.basin.core.stage.NoRegionException;
import io.basin.core.text.Wording;
import io.basin.field.sample.Samples;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/** The inputs as they were logged, beside those that a claim is for. */
final class ClaimedInputs {
    /** A run counts as one of the claim's own if each input is within this share of its logged range of what the claim has. */
    private static final double SAME = 0.01;

    private final Operating operating;
    private final Scaling scaling;
    private final int d;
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
        this.operating = asked.ofFit(recording.isMap(), names, scaling.part(d, samples.dimension()));
        this.law = operating.law(State.names(recording.states()), names);
        this.logged = IntStream.range(0, names.size())
                .mapToObj(input -> logged(samples, input))
                .toList();
        IntStream.range(0, names.size())
                .filter(input -> !operating.fedBack().contains(names.get(input)))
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
        Vector x = scaling.toUser(Vector.of(Arrays.copyOf(state, d)));
        DoubleSummaryStatistics values = Arrays.stream(law.apply(Points.of(
                                grid.size(),
                                d + grid.axes().size(),
                                (node, k) -> k < d ? x.get(k) : grid.at(node).get(k - d)))
                        .axis(input))
                .summaryStatistics();
        return new double[] {values.getMin(), values.getMax()};
    }

    /** Returns the rule for "near data", under which a law must also ask for inputs like those that were logged. */
    DataSupport support(DataSupport ofStates) {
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
        return IntStream.range(0, logged.size()).allMatch(input -> {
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

    /** Returns samples with the derivatives that they would have had under the claim's inputs, residuals and all. */
    KnownField.Shown ofStates(KnownField.Shown all, Dynamics open, Dynamics closed, Work work) {
        if (logged.isEmpty()) {
            return all;
        }
        Points sites = Points.of(all.states());
        Points before = open.values(sites, work);
        Points after = closed.values(sites.firstAxes(d), work);
        return new KnownField.Shown(
                sites.firstAxes(d).toMatrix(),
                Matrix.of(sites.size(), d, (i, k) -> all.derivatives().get(i, k) - before.get(i, k) + after.get(i, k)));
    }
}
