package io.basin.core.data;

import io.basin.api.Box;
import io.basin.api.Equilibrium;
import io.basin.api.Matrix;
import io.basin.api.Vector;
import io.basin.api.spi.RadialProfile;
import io.basin.core.dynamics.Anomaly;
import io.basin.core.dynamics.Dynamics;
import io.basin.core.dynamics.FieldModel;
import io.basin.core.dynamics.Operating;
import io.basin.core.dynamics.Structure;
import io.basin.core.numerics.Indices;
import io.basin.core.numerics.Points;
import io.basin.core.space.Scaling;
import io.basin.core.space.State;
import io.basin.core.space.StateSpace;
import io.basin.core.text.Wording;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.stream.Stream;

/**
 * A field, with what later stages need to know of the data behind it.
 *
 * @param space its states, whose box is the smallest around the samples, or the domain of an exact field
 * @param domain the user's domain, if there is one
 * @param model the field as a result keeps it. For a system that is asked itself, that is a fit to its samples
 * @param operating how it is run
 * @param evidence what a claim would rest on
 * @param suspects states at which the field may have a feature too narrow for the check's own points
 * @param sites the samples that the fit used, if there is one
 * @param shown a few of those, with their measured derivatives, for a report to show
 * @param support which states are near them
 * @param measurements what the data show beside the fit
 * @param tracks states along the trajectories that were held out of the fit
 * @param simulated a stretch of a log beside the fit's own motion, if the data are one
 * @param figures what the result reports of the fit
 * @param warnings sentences for the user
 */
public record KnownField(
        StateSpace space,
        Optional<Box> domain,
        FieldModel model,
        Operating operating,
        Evidence evidence,
        Matrix suspects,
        Matrix sites,
        Shown shown,
        DataSupport support,
        Measurements measurements,
        List<Track> tracks,
        Optional<Simulated> simulated,
        Figures figures,
        List<String> warnings) {

    /** Returns a field that is known from its equations all over a space's box. */
    public static KnownField of(
            FieldModel.Formulas formulas,
            Operating operating,
            StateSpace space,
            Matrix suspects,
            List<String> warnings) {
        Matrix none = Matrix.of(0, space.box().dimension(), (i, k) -> 0);
        return exact(
                space,
                formulas,
                operating,
                suspects,
                none,
                new Shown(none, none),
                new Figures(0, 0, 0, 0, 0, "none", Optional.empty(), List.of()),
                warnings);
    }

    /** Returns the same fit as the stand-in of a system that is asked itself all over a box. */
    public KnownField askedItself(Box wholeDomain, Operating tried, Matrix narrow) {
        return exact(space.within(wholeDomain), model, tried, narrow, sites, shown, figures, List.of());
    }

    /** Returns the same source's field, with what the logs show that its parameters were fitted to. */
    public KnownField fittedTo(Logged logs) {
        Matrix visited = scaling().toScaled(logs.states());
        Points states = Points.of(visited);
        return new KnownField(
                space,
                domain,
                model,
                operating,
                evidence,
                suspects,
                visited,
                Shown.of(states, scaling().ratesToScaled(Points.of(logs.derivatives()))),
                support,
                logs.measurements(),
                tracks,
                logs.simulated(),
                new Figures(0, logs.outliers(), 0, 0, 0, "precision", Optional.empty(), List.of()),
                Stream.concat(warnings.stream(), logs.warnings().stream()).toList());
    }

    /**
     * What some logs show under a source's own field, in the user's units.
     *
     * @param states their smoothed states
     * @param derivatives the derivative at each of those
     * @param outliers the readings that were left out
     */
    public record Logged(
            Matrix states,
            Matrix derivatives,
            Measurements measurements,
            Optional<Simulated> simulated,
            int outliers,
            List<String> warnings) {}

    private static KnownField exact(
            StateSpace space,
            FieldModel model,
            Operating operating,
            Matrix suspects,
            Matrix sites,
            Shown shown,
            Figures figures,
            List<String> warnings) {
        Box box = space.box();
        return new KnownField(
                space,
                Optional.of(box),
                model,
                operating,
                operating.fitted().isPresent() ? Evidence.FITTED : Evidence.NUMERICAL,
                suspects,
                sites,
                shown,
                DataSupport.everywhere(box),
                Measurements.none(box.dimension()),
                List.of(),
                Optional.empty(),
                figures,
                warnings);
    }

    /** Returns the places where data contradict the field, strongest first. Those of a mere stand-in are no such places. Each holds at any input. */
    public List<Anomaly> anomalies() {
        return isExact()
                ? List.of()
                : model.anomalies().stream()
                        .map(anomaly -> anomaly.onFirstAxes(model.components().size()))
                        .map(anomaly -> anomaly.overAPeriod(
                                operating.period(model, space.states()).orElse(1), box().dimension()))
                        .toList();
    }

    /** Returns the field as it is run. */
    public Dynamics dynamics(RadialProfile kernel) {
        return operating.dynamics(model, space.states(), scaling(), kernel);
    }

    public Structure structure() {
        return model instanceof FieldModel.Formulas formulas
                ? operating
                        .equations(formulas, operating.ranges().middle(), scaling())
                        .structure()
                : Structure.of(model.components());
    }

    /** Names an equilibrium's eigenvalues, with their unit. */
    public String eigenvalues(Equilibrium equilibrium) {
        return Wording.eigenvalues(equilibrium, operating.discrete())
                + (operating.discrete()
                        ? ""
                        : " per " + (space.timeUnit().isEmpty() ? "unit of time" : space.timeUnit()));
    }

    /** Says whether the field is the source's own, and so known all over its box. */
    public boolean isExact() {
        return evidence != Evidence.STATISTICAL;
    }

    /** States and their measured derivatives, a row for each sample. */
    public record Shown(Matrix states, Matrix derivatives) {
        /** More dots than these would only blacken a picture. */
        private static final int MOST = 2500;

        /** Draws from samples that are held by coordinate. A fixed stride could keep step with an oscillation. */
        public static Shown of(Points states, Points derivatives) {
            int n = states.size();
            int[] some = n <= MOST
                    ? Indices.spread(n, n)
                    : new Random(0).ints(0, n).distinct().limit(MOST).sorted().toArray();
            return new Shown(
                    states.select(some).toMatrix(), derivatives.select(some).toMatrix());
        }
    }

    /** States along a stretch of trajectory. */
    public record Track(Vector times, Matrix states) {}

    /**
     * Some rows of a log, and what the fit gives when it runs freely on their inputs. All is in the user's units.
     *
     * @param label what messages call the run
     * @param columns what each column reads
     */
    public record Simulated(String label, Vector times, List<State> columns, Matrix measured, Matrix simulated) {}

    /**
     * Facts about the fit.
     *
     * @param outsideDomain samples that lie outside the user's domain
     * @param outliers samples that were left out because they contradict their neighbours
     * @param heldOut other samples that the fit did not see, so that they can test it
     * @param window the rows that one derivative is estimated from, or 0 if derivatives were measured
     * @param segments the segments of trajectory that the field was fitted to, or 0 if it was fitted to samples
     * @param weighting the name of the weights
     * @param theorem the computable parts of the paper's error bound, with Voronoi weights
     * @param formulas the equations that the learner found, if it finds any
     */
    public record Figures(
            int outsideDomain,
            int outliers,
            int heldOut,
            int window,
            int segments,
            String weighting,
            Optional<Theorem> theorem,
            List<String> formulas) {}

    /**
     * The computable parts of the paper's bound, in scaled units.
     *
     * @param fillDistance that of the samples in the domain
     * @param weightNorm ‖w‖
     * @param sampleErrors ‖w‖ σ κ² / (λ √δ) for each component
     */
    public record Theorem(double fillDistance, double weightNorm, Vector sampleErrors) {}

    public Scaling scaling() {
        return space.scaling();
    }

    public Box box() {
        return space.box();
    }

    /** Returns a clause that says where some samples contradict the fit, and how clearly. */
    public String describe(Anomaly anomaly) {
        return (anomaly.samples() == 1 ? "a sample near " : anomaly.samples() + " samples around ")
                + space.describe(anomaly.centre()) + (anomaly.samples() == 1 ? " differs" : " differ")
                + " from the fitted field by " + Math.round(anomaly.score()) + " standard deviations";
    }
}
