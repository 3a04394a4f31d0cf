package io.basin.report.plots;

import io.basin.api.Box;
import io.basin.api.ClearingTime;
import io.basin.api.Equilibrium;
import io.basin.api.Vector;
import io.basin.core.claim.Candidate;
import io.basin.core.claim.Outcome;
import io.basin.core.claim.Proof;
import io.basin.core.claim.ProvedFunction;
import io.basin.core.claim.Region;
import io.basin.core.data.KnownField;
import io.basin.core.dynamics.FieldModel;
import io.basin.core.dynamics.Operating;
import io.basin.core.kernel.Spline;
import io.basin.core.numerics.Indices;
import io.basin.core.numerics.Loops;
import io.basin.core.numerics.Points;
import io.basin.core.space.Scaling;
import io.basin.core.space.State;
import io.basin.core.text.Wording;
import io.basin.files.figure.Axis;
import io.basin.files.figure.Figure;
import io.basin.files.figure.Layer;
import io.basin.files.figure.Markup;
import io.basin.files.figure.Style;
import io.basin.report.geometry.Contours;
import io.basin.report.geometry.Lattice;
import io.basin.report.geometry.Slice;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.StringJoiner;

/**
 * What is kept of an outcome with a field, to draw it later. It has a bounded number of samples.
 *
 * @param states the states
 * @param scaling from the scaled states, which the field, the function and the region are in, to the user's
 * @param walls the box that a region was looked for in
 * @param frame the box that the pictures show
 * @param field the field
 * @param operating how it is run
 * @param exact whether the claim is for the source's own field
 * @param function the Lyapunov function, if one was built
 * @param region the region, if there is one
 * @param samples some of the samples
 * @param views the slices
 * @param landmarks the equilibria and the limit
 * @param tracks some stretches of trajectory
 */
public record Scene(
        List<State> states,
        Scaling scaling,
        Box walls,
        Box frame,
        FieldModel field,
        Operating operating,
        boolean exact,
        Optional<Candidate> function,
        Optional<Region> region,
        Samples samples,
        List<View> views,
        Landmarks landmarks,
        Tracks tracks) {

    /** Nodes along each side of a map, and fewer where there are many slices to draw. */
    private static final int SIDE = 56;

    private static final int SLICE_SIDE = 44;

    /** With more states than this, a title does not list where they rest. */
    private static final int MOST_HELD = 6;

    /** Names are cut to this length, so that a sentence or a title keeps its other words. */
    private static final int LONGEST_NAME = 120;

    /**
     * Some samples, by coordinate.
     *
     * @param total how many the fit used
     * @param window the rows that each was estimated from, or 0 if it is one row
     * @param estimated whether a filter estimated them with the fitted field, so that they are no evidence for it
     * @param box the smallest box around all of them
     * @param reach how far from a sample a state is still near data, in units of that box
     */
    @SuppressWarnings("ArrayRecordComponent") // Bulk data, which is never compared.
    record Samples(Points states, Points derivatives, int total, int window, boolean estimated, Box box, double reach) {
        /** Returns what a legend calls this many of them. */
        String name(int drawn) {
            if (estimated) {
                return "The log, as estimated from its rows";
            }
            return (drawn < total ? drawn + " of " + total + " samples" : "Samples")
                    + (window > 0 ? ", each from " + window + " rows" : "");
        }
    }

    /** A slice, with the distance to the nearest of all the samples at each node, in units of the reach. */
    @SuppressWarnings("ArrayRecordComponent") // Likewise.
    public record View(Slice slice, Lattice lattice, double[] gaps) {
        Layer farFromData() {
            return new Layer(Style.NO_DATA, "Far from data", Contours.above(lattice, gaps, 1));
        }
    }

    public static Scene of(Outcome outcome, KnownField data, List<ClearingTime> faults) {
        Scaling scaling = data.scaling();
        int d = outcome.states().size();
        Box searched = scaling.toUser(
                outcome.region().map(region -> region.set().shape().box()).orElse(data.box()));
        Box frame = widened(searched);
        Vector through = scaling.toUser(outcome.rest()
                .map(Equilibrium::state)
                .orElseGet(() -> data.isExact()
                        ? Scaling.of(data.box()).origin()
                        : data.shown().states().row(data.shown().states().rows() / 2)));
        // The state that a slice's label names must be the state that it goes through.
        Vector anchor = Vector.of(d, k -> Double.parseDouble(Wording.number(through.get(k), frame.width(k))));
        List<View> views = new ArrayList<>();
        Vector weakest = Vector.of(
                d,
                k -> outcome.region()
                        .map(region -> Math.abs(region.outer().nearest().get(k))
                                / data.box().width(k))
                        .orElse(0.0));
        for (Slice slice : Slice.through(anchor, weakest)) {
            Lattice lattice = slice.lattice(frame, slice.isPartial() ? SLICE_SIDE : SIDE);
            views.add(new View(slice, lattice, gaps(data, slice.states(lattice.points()))));
        }
        Points derivatives = Points.of(data.shown().derivatives());
        for (int k = 0; k < d; k++) {
            Loops.scale(scaling.scale().get(k), derivatives.axis(k));
        }
        return new Scene(
                outcome.states(),
                scaling,
                searched,
                frame,
                data.model(),
                data.operating(),
                data.isExact(),
                outcome.candidate(),
                outcome.region(),
                new Samples(
                        Points.of(scaling.toUser(data.shown().states())),
                        derivatives,
                        data.sites().rows(),
                        data.figures().window(),
                        data.figures().segments() > 0,
                        scaling.toUser(data.box()),
                        data.support().reach()),
                List.copyOf(views),
                Landmarks.of(outcome, data, faults),
                Tracks.of(data));
    }

    private static Box widened(Box box) {
        double[] lower = box.lower().toArray();
        double[] upper = box.upper().toArray();
        for (int k = 0; k < lower.length; k++) {
            Axis axis = Axis.around("", new double[] {lower[k], upper[k]});
            lower[k] = axis.lower();
            upper[k] = axis.upper();
        }
        return new Box(Vector.of(lower), Vector.of(upper));
    }

    private static double[] gaps(KnownField data, Points states) {
        double[] gaps = new double[states.size()];
        double[] scaled = new double[states.dimension()];
        for (int i = 0; i < gaps.length; i++) {
            for (int k = 0; k < scaled.length; k++) {
                scaled[k] = data.scaling().toScaled(k, states.get(i, k));
            }
            gaps[i] = data.support().gap(scaled) / data.support().reach();
        }
        return gaps;
    }

    /** Returns a state's name with its unit. */
    public static String label(State state) {
        return Markup.shortened(state.name(), LONGEST_NAME)
                + (state.unit().isEmpty() ? "" : " [" + Markup.shortened(state.unit(), LONGEST_NAME) + "]");
    }

    public String name(int state) {
        return Markup.shortened(states.get(state).name(), LONGEST_NAME);
    }

    String rateName(int state) {
        return operating.discrete() ? "next(" + name(state) + ") − " + name(state) : "der(" + name(state) + ")";
    }

    Axis axis(int state) {
        return new Axis(
                label(states.get(state)),
                frame.lower().get(state),
                frame.upper().get(state));
    }

    /** Returns the states whose derivatives were learned, and not known exactly. */
    int[] learned() {
        return Indices.where(
                field.components().size(),
                k -> !field.components().get(k).uncertainty().isNone());
    }

    /** Returns a legend's name for something of the field that is drawn: its flow, say. */
    String named(String noun) {
        return field instanceof FieldModel.Fit
                ? "Learned " + noun
                : Character.toUpperCase(noun.charAt(0)) + noun.substring(1);
    }

    /** Returns a figure on a slice's plane. If that leaves states out, the title says where they are held. */
    Figure on(Slice slice, Figure.Size size, String subject, List<Layer> layers) {
        StringJoiner held = new StringJoiner(", ", subject.isEmpty() ? "Slice at " : subject + ", slice at ", "");
        for (int k = 0; k < states.size(); k++) {
            if (!slice.shows(k)) {
                held.add(name(k) + " = " + Wording.number(slice.anchor().get(k), frame.width(k)));
            }
        }
        return new Figure(
                size,
                states.size() > MOST_HELD && region.isPresent()
                        ? (subject.isEmpty() ? "Slice" : subject + ", slice") + " through rest"
                        : slice.isPartial() ? held.toString() : subject,
                axis(slice.across()),
                axis(slice.up()),
                layers);
    }

    /** Returns the V of a proof, which stands in for the function. */
    public Optional<Spline> spline() {
        return region.flatMap(Region::proof).map(Proof::spline);
    }

    /** Returns that V as the saved model shows it. */
    public Optional<ProvedFunction> proved() {
        return spline().map(spline ->
                new ProvedFunction(spline, region.orElseThrow().set()));
    }
}
