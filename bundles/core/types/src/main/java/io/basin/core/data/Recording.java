package io.basin.core.data;

import io.basin.api.Matrix;
import io.basin.api.Vector;
import io.basin.core.numerics.Indices;
import io.basin.core.space.State;
import io.basin.files.read.ParameterValue;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The user's data once each column has its role, in the user's units and with no missing value. Angles lie within one turn.
 *
 * @param columns the state columns
 * @param orders the number of states that each stands for: itself, and its first derivatives
 * @param inputs the columns that act on the system
 * @param others the names of columns of numbers that have no role
 * @param stretches rows that follow one another with no gap; or a single stretch of unrelated rows
 * @param form what the rows say of the motion
 * @param noiseless whether the rows come from a system that answers the same twice, so that none is an outlier
 * @param timeUnit that of the times and the derivatives, or the empty string if it is not known
 * @param renamed the hidden states that a system has its own names for, by the names that they would otherwise have
 */
public record Recording(
        List<State> columns,
        List<Integer> orders,
        List<State> inputs,
        List<String> others,
        List<Stretch> stretches,
        Form form,
        boolean noiseless,
        String timeUnit,
        Map<String, State> renamed) {

    /** Makes one whose hidden states are named after their columns. */
    public Recording(
            List<State> columns,
            List<Integer> orders,
            List<State> inputs,
            List<String> others,
            List<Stretch> stretches,
            Form form,
            boolean noiseless,
            String timeUnit) {
        this(columns, orders, inputs, others, stretches, form, noiseless, timeUnit, Map.of());
    }
    /** What the state columns are. */
    public enum Form {
        /** States of a flow. */
        FLOW,

        /** States of a map. Their "derivatives" are the next state less the present one. */
        MAP
    }

    /**
     * Consecutive rows.
     *
     * @param run numbers the trajectories; a gap or an angle's seam starts a new stretch of the same run
     * @param label what messages call the run
     * @param times never falling; or empty, if the rows are unrelated
     * @param states a column for each state column
     * @param derivatives the same, or no columns if they were not measured
     * @param inputs a column for each input
     * @param others the columns that have no role, with NaN where a value is missing
     */
    public record Stretch(
            int run,
            String label,
            Vector times,
            Matrix states,
            Matrix derivatives,
            Matrix inputs,
            Matrix.Entries others) {
        /** Returns a stretch of states alone. */
        public static Stretch of(int run, String label, Vector times, Matrix states) {
            Matrix none = Matrix.of(states.rows(), 0, (i, k) -> 0);
            return new Stretch(run, label, times, states, none, none, (i, k) -> Double.NaN);
        }

        public Stretch select(int[] rows) {
            UnaryOperator<Matrix> some = all -> Matrix.of(rows.length, all.columns(), (i, k) -> all.get(rows[i], k));
            return new Stretch(
                    run,
                    label,
                    Vector.of(times.size() == 0 ? 0 : rows.length, i -> times.get(rows[i])),
                    some.apply(states),
                    some.apply(derivatives),
                    some.apply(inputs),
                    (i, k) -> others.at(rows[i], k));
        }

        public Stretch part(int from, int to) {
            return from == 0 && to == states.rows()
                    ? this
                    : select(IntStream.range(from, to).toArray());
        }

        public Stretch with(Matrix otherStates, Matrix otherDerivatives) {
            return new Stretch(run, label, times, otherStates, otherDerivatives, inputs, others);
        }
    }

    /** Returns the recording of a flow with no inputs, whose rows are noisy. */
    public static Recording of(List<State> columns, List<Stretch> stretches) {
        return new Recording(
                columns, Collections.nCopies(columns.size(), 1), List.of(), List.of(), stretches, Form.FLOW, false, "");
    }

    public Recording with(List<Stretch> parts) {
        return new Recording(columns, orders, inputs, others, parts, form, noiseless, timeUnit, renamed);
    }

    /** Returns the same, with its hidden states as a system has them. It takes all the states. */
    public Recording named(List<State> given) {
        List<State> own = states();
        return new Recording(
                columns,
                orders,
                inputs,
                others,
                stretches,
                form,
                noiseless,
                timeUnit,
                IntStream.range(0, own.size())
                        .filter(k -> !columns.contains(own.get(k)))
                        .boxed()
                        .collect(Collectors.toMap(k -> own.get(k).name(), given::get)));
    }

    public Recording withOrders(List<Integer> each) {
        return new Recording(columns, List.copyOf(each), inputs, others, stretches, form, noiseless, timeUnit, renamed);
    }

    /** Returns the same, with the times of a map's log counted in its steps. */
    public Recording countingSteps() {
        return !isMap()
                ? this
                : with(stretches.stream()
                        .map(s -> {
                            int n = s.times().size();
                            double first = n < 2
                                    ? 0
                                    : Math.rint(s.times().get(0)
                                            * (n - 1)
                                            / (s.times().get(n - 1) - s.times().get(0) + Double.MIN_NORMAL));
                            // Beyond a billion, as with dates, the steps are counted from the stretch's start.
                            double from = Math.abs(first) < 1e9 ? first : 0;
                            return new Stretch(
                                    s.run(),
                                    s.label(),
                                    Vector.of(n, i -> from + i),
                                    s.states(),
                                    s.derivatives(),
                                    s.inputs(),
                                    s.others());
                        })
                        .toList());
    }

    /** Returns the same with only some of its state columns, and no derivatives. */
    public Recording withColumns(List<Integer> some) {
        return new Recording(
                some.stream().map(columns::get).toList(),
                some.stream().map(orders::get).toList(),
                inputs,
                others,
                stretches.stream()
                        .map(rows -> rows.with(
                                Matrix.ofColumns(
                                        some.stream().map(rows.states()::column).toList()),
                                Matrix.of(rows.states().rows(), 0, (i, k) -> 0)))
                        .toList(),
                form,
                noiseless,
                timeUnit,
                renamed);
    }

    public Recording withoutDerivatives() {
        return with(stretches.stream()
                .map(stretch -> stretch.with(
                        stretch.states(), Matrix.of(stretch.states().rows(), 0, (i, k) -> 0)))
                .toList());
    }

    /** Says whether some states have no column. */
    public boolean hasHiddenStates() {
        return orders.stream().anyMatch(order -> order > 1);
    }

    public boolean isMap() {
        return form == Form.MAP;
    }

    public boolean hasDerivatives() {
        return stretches.get(0).derivatives().columns() > 0;
    }

    /** Returns the states: each column, followed by its derivatives that are states. */
    public List<State> states() {
        return IntStream.range(0, columns.size())
                .boxed()
                .flatMap(c -> IntStream.range(0, orders.get(c)).mapToObj(columns.get(c)::derivative))
                .map(state -> renamed.getOrDefault(state.name(), state))
                .toList();
    }

    /** Returns what the field is a function of: the states, and then the inputs. */
    public List<State> arguments() {
        return Stream.concat(states().stream(), inputs.stream()).toList();
    }

    /** Says whether no input changes within a stretch. */
    public boolean hasSteadyInputs() {
        return stretches.stream()
                .allMatch(stretch -> IntStream.range(0, inputs.size())
                        .mapToObj(stretch.inputs()::column)
                        .allMatch(input -> input.stream().allMatch(u -> u == input.get(0))));
    }

    /** Returns the same without the inputs that have one value in every row, if that is the one given. */
    public Recording withoutInputsHeldAt(Map<String, String> values) {
        int[] kept = Indices.where(inputs.size(), input -> {
            String name = inputs.get(input).name();
            String value = values.get(name);
            double held = value == null ? Double.NaN : ParameterValue.number("The request", name, value);
            return stretches.stream()
                    .flatMapToDouble(stretch -> stretch.inputs().column(input).stream())
                    .anyMatch(u -> u != held);
        });
        return kept.length == inputs.size()
                ? this
                : new Recording(
                        columns,
                        orders,
                        Arrays.stream(kept).mapToObj(inputs::get).toList(),
                        others,
                        stretches.stream()
                                .map(s -> new Stretch(
                                        s.run(),
                                        s.label(),
                                        s.times(),
                                        s.states(),
                                        s.derivatives(),
                                        Matrix.of(
                                                s.states().rows(),
                                                kept.length,
                                                (i, k) -> s.inputs().get(i, kept[k])),
                                        s.others()))
                                .toList(),
                        form,
                        noiseless,
                        timeUnit,
                        renamed);
    }
}
