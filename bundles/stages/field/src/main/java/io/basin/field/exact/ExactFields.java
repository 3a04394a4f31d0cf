package io.basin.field.exact;

import io.basin.api.Box;
import io.basin.api.InvalidInputException;
import io.basin.api.Matrix;
import io.basin.api.Vector;
import io.basin.api.spi.Work;
import io.basin.core.data.DataSupport;
import io.basin.core.data.Field;
import io.basin.core.data.KnownField;
import io.basin.core.dynamics.Dynamics;
import io.basin.core.dynamics.EquationDynamics;
import io.basin.core.dynamics.FieldModel;
import io.basin.core.dynamics.Operating;
import io.basin.core.dynamics.RangeGrid;
import io.basin.core.dynamics.Variation;
import io.basin.core.numerics.Boxes;
import io.basin.core.numerics.Indices;
import io.basin.core.numerics.Points;
import io.basin.core.numerics.Sobol;
import io.basin.core.space.Angle;
import io.basin.core.space.Scaling;
import io.basin.core.space.State;
import io.basin.core.space.StateSpace;
import io.basin.core.stage.FieldStage;
import io.basin.core.text.Remedy;
import io.basin.core.text.Wording;
import io.basin.field.RangeValues;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** Makes the field of a source that is exact: equations, or a system that answers the same twice. */
public final class ExactFields {
    /** A field repeats with an angle if a turn changes it by less than this share of its size. A period is typed to a few digits. */
    private static final double PERIODIC = 1e-3;

    private static final int TRIAL_STATES = 256;

    private ExactFields() {}

    public static Field of(FieldModel.Formulas formulas, Operating asked, StateSpace space, Work work) {
        Scaling scaling = space.scaling();
        EquationDynamics middle = asked.equations(formulas, asked.ranges().middle(), scaling);
        List<String> names = State.names(space.states());
        if (!middle.states().equals(names)) {
            throw new InvalidInputException(formulas.name() + ": its states are " + names
                    + ", and those of its equations " + middle.states() + ". Give the same in the same order.");
        }
        requirePeriodic(formulas.name(), middle, space);
        asked.placeOfARoot(formulas)
                .filter(any -> middle.values(Sobol.in(space.box(), TRIAL_STATES)).stream()
                        .noneMatch(f -> Arrays.stream(f).allMatch(Double::isFinite)))
                .ifPresent(place -> {
                    throw new InvalidInputException(
                            place + ": no root of this equation was found from its start, anywhere in the domain."
                                    + " Give each unknown a value near its root, with a line such as \"start V = 1\".");
                });
        Function<Vector, Dynamics> at = ranging -> asked.equations(formulas, ranging, scaling);
        Function<Vector, Dynamics> narrowly = ranging -> asked.overParameters(
                each -> each.equations(formulas, ranging, scaling).withNarrowFeatures());
        Operating operating = asked.ofFit(middle.isMap(), List.of(), Scaling.identity(0))
                .with(tried(formulas, asked, space, at, work));
        NarrowFeatures narrow = NarrowFeatures.of(
                operating.dynamics(formulas, space.states(), scaling, at), space.box(), middle.structure(), work);

        return new Field(
                KnownField.of(formulas, operating, space, narrow.states(), warnings(middle, narrow)),
                operating.dynamics(
                        formulas,
                        space.states(),
                        scaling,
                        narrow.states().rows() == 0
                                ? ranging -> asked.overParameters(each -> each.equations(formulas, ranging, scaling))
                                : narrowly),
                (values, fitted) -> new Field.Changed(
                        operating.at(fitted).during(values, formulas, scaling), DataSupport.everywhere(space.box())));
    }

    private static List<String> warnings(EquationDynamics equations, NarrowFeatures narrow) {
        if (!equations.isClosedForm()) {
            return List.of(
                    "Equations that have a period or need Newton's method cannot be bounded by intervals, so they and any limits were"
                            + " only evaluated at points. A feature narrower than the spacing of those may have been missed.");
        }
        return narrow.resolved()
                ? List.of()
                : List.of(
                        "The equations have more narrow features than could be searched. Unless the check is by subdivision, one may have been missed.");
    }

    /** A feature may be narrow in the states and vanish at the ends of a range, so it is sought with the ranges as further axes. */
    private static RangeGrid tried(
            FieldModel.Formulas formulas, Operating asked, StateSpace space, Function<Vector, Dynamics> at, Work work) {
        RangeGrid ranges = asked.ranges();
        if (ranges.axes().isEmpty()) {
            return ranges;
        }
        EquationDynamics open = EquationDynamics.open(
                formulas,
                asked.feedback(),
                ranges.names(),
                space.scaling().and(Scaling.identity(ranges.axes().size())));
        Box whole = Boxes.with(
                space.box(), ranges.axes().stream().map(RangeGrid.Axis::range).toList());
        return RangeValues.of(
                ranges,
                at,
                asked.excesses(formulas, space.states(), space.scaling()),
                Optional.of(bend(open)).filter(any -> open.isClosedForm()),
                space.box(),
                Points.of(NarrowFeatures.of(open, whole, open.structure(), work).states())
                        .firstAxes(space.box().dimension()),
                work);
    }

    private static RangeValues.Bend bend(Dynamics open) {
        return (state, from, to) -> {
            Variation variation = open.variation(
                            DoubleStream.concat(Arrays.stream(state), from.stream())
                                    .toArray(),
                            DoubleStream.concat(Arrays.stream(state), to.stream())
                                    .toArray())
                    .orElseThrow();
            // What is hidden between three nodes is half of what is between two.
            return Vector.of(state.length, k -> 2 * variation.hidden(k)).toArray();
        };
    }

    private static void requirePeriodic(String name, Dynamics field, StateSpace space) {
        Points states = Sobol.in(space.box(), TRIAL_STATES);
        Points values = field.values(states);
        for (int axis : Indices.where(
                states.dimension(), k -> space.states().get(k).angle().isPresent())) {
            State state = space.states().get(axis);
            double period = state.angle().orElseThrow().period();
            Points turned = field.values(Points.of(
                    states.size(),
                    states.dimension(),
                    (i, k) -> states.get(i, k)
                            + (k == axis ? period / space.scaling().scale().get(k) : 0)));
            for (int k = 0; k < states.dimension(); k++) {
                double[] before = values.axis(k);
                double[] after = turned.axis(k);
                double size = Arrays.stream(before)
                        .filter(Double::isFinite)
                        .map(Math::abs)
                        .max()
                        .orElse(0);
                double scale = space.scaling().scale().get(k);
                // A map's step along an angle may change by whole turns.
                Optional<Angle> modulo = space.states()
                        .get(k)
                        .angle()
                        .filter(any -> field.isMap())
                        .map(turn -> Angle.around(0, turn.period() / scale));
                double tolerance =
                        PERIODIC * Math.min(size, modulo.map(Angle::period).orElse(size));
                if (IntStream.range(0, before.length)
                        .mapToDouble(i -> after[i] - before[i])
                        .map(change -> modulo.map(turn -> turn.wrap(change)).orElse(change))
                        .anyMatch(change -> Math.abs(change) > tolerance)) {
                    throw new InvalidInputException(
                            name + ": the equation of " + space.states().get(k).name() + " changes when " + state.name()
                                    + " turns by " + Wording.number(period) + ". " + Remedy.NOT_AN_ANGLE);
                }
            }
        }
    }

    public static Field ask(FieldStage.Answers system, Box domain, Field fit, Work work) {
        KnownField data = fit.data();
        Scaling scaling = data.scaling();
        Box box = scaling.toScaled(domain);

        BiFunction<Operating, Vector, SystemDynamics> run = (how, ranging) -> {
            UnaryOperator<Matrix> answers = system.under(how, Map.of());
            return new SystemDynamics(
                    rows -> answers.apply(Matrix.of(
                            rows.rows(),
                            rows.columns() + ranging.size(),
                            (i, k) -> k < rows.columns() ? rows.get(i, k) : ranging.get(k - rows.columns()))),
                    domain,
                    scaling,
                    Optional.empty());
        };
        Function<Vector, SystemDynamics> at = ranging -> run.apply(data.operating(), ranging);
        List<State> states = data.space().states();
        RangeGrid grid = RangeValues.of(
                data.operating().ranges(),
                at::apply,
                data.operating().excesses(data.model(), states, scaling),
                Optional.empty(),
                box,
                Points.zeros(box.dimension(), 0),
                work);
        Operating operating = data.operating().with(grid);
        Function<Vector, Dynamics> fitAt = fit.dynamics().variants().at();
        Points found = Points.join(
                box.dimension(),
                IntStream.range(0, grid.size())
                        .mapToObj(grid::at)
                        .map(node -> Points.of(
                                Disagreements.of(at.apply(node), fitAt.apply(node), Points.of(data.sites()), box, work)
                                        .states()))
                        .toList());
        // Following trajectories in a fit that agrees spares the system millions of calls.
        return new Field(
                data.askedItself(box, operating, found.toMatrix()),
                operating.dynamics(
                        data.model(),
                        states,
                        scaling,
                        ranging -> operating.overParameters(each -> run.apply(each, ranging)
                                .withStandIn(Optional.of(fitAt.apply(ranging)).filter(any -> found.size() == 0)))),
                (values, fitted) -> new Field.Changed(
                        new SystemDynamics(
                                system.under(operating.at(fitted), values), domain, scaling, Optional.empty()),
                        DataSupport.everywhere(box)));
    }
}
