package io.basin.core.dynamics;

import io.basin.api.Vector;
import io.basin.core.numerics.Jets;
import io.basin.core.numerics.Loops;
import io.basin.core.numerics.Points;
import io.basin.core.space.Scaling;
import io.basin.expression.Enclosure;
import io.basin.expression.Equations;
import io.basin.expression.Scope;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;

/** The user's equations, as a field of the scaled states. */
public final class EquationDynamics implements Dynamics {
    /** A step of a trajectory may hide this share of the speed. */
    private static final double HIDDEN_IN_A_STEP = 0.25;

    /** A step this short is always taken, or no trajectory would cross a jump. */
    private static final double SHORTEST_STEP = 1e-4;

    private final Equations equations;
    private final Scaling scaling;
    private final boolean narrow;

    /** Takes equations whose arguments have this scaling. Any arguments after the states are inputs. */
    EquationDynamics(Equations equations, Scaling scaling) {
        this(equations, scaling, false);
    }

    /**
     * Parses some equations, with some of their definitions as further arguments after the states.
     *
     * @throws io.basin.api.InvalidInputException if they are bad
     */
    public static EquationDynamics open(
            FieldModel.Formulas formulas, List<String> laws, List<String> free, Scaling scaling) {
        Map<String, String> fixed = new HashMap<>(formulas.parameters());
        fixed.keySet().removeAll(free);
        return new EquationDynamics(
                Scope.ofFile(formulas.text(), formulas.name(), fixed, laws, free)
                        .field(),
                scaling);
    }

    /** Returns the names that some equations define, other than their states. */
    public static List<String> definitions(FieldModel.Formulas formulas) {
        return Scope.ofFile(formulas.text(), formulas.name(), formulas.parameters(), List.of(), List.of())
                .definitions();
    }

    /** Returns the value of each of those that depends on no state. */
    public static Map<String, Double> parameters(FieldModel.Formulas formulas) {
        return parameters(formulas, List.of());
    }

    /** Returns the same under some laws. */
    public static Map<String, Double> parameters(FieldModel.Formulas formulas, List<String> laws) {
        return Scope.ofFile(formulas.text(), formulas.name(), formulas.parameters(), laws, List.of())
                .parameters();
    }

    private EquationDynamics(Equations equations, Scaling scaling, boolean narrow) {
        this.equations = equations;
        this.scaling = scaling;
        this.narrow = narrow;
    }

    /** Returns the same field, known to have narrow features. It bounds each step of a trajectory, which is slow. */
    public EquationDynamics withNarrowFeatures() {
        return new EquationDynamics(equations, scaling, true);
    }

    /** Says whether interval arithmetic bounds it. */
    public boolean isClosedForm() {
        return equations.isClosedForm();
    }

    public List<String> states() {
        return equations.states();
    }

    @Override
    public int dimension() {
        return equations.outputs().length;
    }

    @Override
    public boolean isMap() {
        return equations.isDiscrete();
    }

    @Override
    public Points values(Points block) {
        return scaling.ratesToScaled(
                Points.byAxis(equations.values(scaling.toUser(block).axes())));
    }

    @Override
    public List<Jets> jets(Points block) {
        double[][][] rows = equations.jets(scaling.toUser(block).axes());
        int d = block.dimension();
        for (int k = 0; k < rows.length; k++) {
            for (int l = 0; l <= d; l++) {
                Loops.scale(
                        (l < d ? scaling.scale().get(l) : 1) / scaling.scale().get(k), rows[k][l]);
            }
        }
        return Arrays.stream(rows)
                .map(each -> new Jets(Points.byAxis(d, l -> each[l]), each[d]))
                .toList();
    }

    @Override
    public Optional<Variation> variation(double[] lower, double[] upper) {
        if (!equations.isClosedForm()) {
            return Optional.empty();
        }
        int d = lower.length;
        double[] from = toUser(lower);
        double[] to = toUser(upper);
        Enclosure enclosure = equations.enclose(from, to);
        int n = enclosure.values().size();
        Variation variation = new Variation(new double[n], new double[n], new double[n][d]);
        for (int k = 0; k < n; k++) {
            double scale = scaling.scale().get(k);
            variation.lowest()[k] = enclosure.values().get(k).low() / scale;
            variation.highest()[k] = enclosure.values().get(k).high() / scale;
            for (int l = 0; l < d; l++) {
                variation.bends()[k][l] =
                        to[l] > from[l] ? enclosure.slopes().get(k).get(l).width() * (to[l] - from[l]) / scale : 0;
            }
        }
        return Optional.of(variation);
    }

    @Override
    public List<String> jumps(double[] lower, double[] upper) {
        return equations.isClosedForm() ? equations.jumps(toUser(lower), toUser(upper)) : List.of();
    }

    @Override
    public boolean resolves(double[] from, double[] to) {
        if (!narrow) {
            return true;
        }
        double[] lower = new double[from.length];
        double[] upper = new double[from.length];
        Arrays.setAll(lower, k -> Math.min(from[k], to[k]));
        Arrays.setAll(upper, k -> Math.max(from[k], to[k]));
        return IntStream.range(0, from.length).allMatch(k -> upper[k] - lower[k] < SHORTEST_STEP)
                || variation(lower, upper).orElseThrow().hiddenShare() < HIDDEN_IN_A_STEP;
    }

    private double[] toUser(double[] state) {
        return scaling.toUser(Vector.of(state)).toArray();
    }

    public Structure structure() {
        return Structure.of(equations);
    }
}
