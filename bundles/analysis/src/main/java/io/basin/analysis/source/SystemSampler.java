package io.basin.analysis.source;

import io.basin.api.AnalysisRequest;
import io.basin.api.Box;
import io.basin.api.Column;
import io.basin.api.DrivenSystem;
import io.basin.api.DynamicalSystem;
import io.basin.api.InvalidInputException;
import io.basin.api.Matrix;
import io.basin.api.Sampling;
import io.basin.api.Table;
import io.basin.api.Vector;
import io.basin.api.spi.EquationSystem;
import io.basin.api.spi.Work;
import io.basin.core.dynamics.FieldModel;
import io.basin.core.numerics.Boxes;
import io.basin.core.numerics.Indices;
import io.basin.core.numerics.Points;
import io.basin.core.space.Angle;
import io.basin.core.space.Scaling;
import io.basin.core.space.State;
import io.basin.core.text.Wording;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hipparchus.exception.MathRuntimeException;
import org.hipparchus.ode.ODEState;
import org.hipparchus.ode.OrdinaryDifferentialEquation;
import org.hipparchus.ode.nonstiff.DormandPrince853Integrator;

/** Draws data from a system as a request runs it, within a box. Each range is a further column. */
public final class SystemSampler {
    private static final double TOLERANCE = 1e-10;
    private static final int MOST_EVALUATIONS_IN_A_STEP = 1_000_000;
    private static final long MOST_ROWS = 50_000_000;

    /** So many states are asked for twice. */
    private static final int REPEATED = 256;

    /** Answers are the same within this share of their size, which a simulator's inner iteration may leave. */
    private static final double SAME = 1e-9;

    private final Optional<FieldModel.Formulas> formulas;
    private final Function<Map<String, Double>, UnaryOperator<Matrix>> plants;
    private final UnaryOperator<Matrix> plant;
    private final List<String> inputs;
    private final boolean discrete;
    private final List<String> ranges;
    private final String name;
    private final List<String> states;
    private final Box box;

    /** The box with a further side for each range. */
    private final Box whole;

    /** The states, each angle with the turn around the middle of the box. */
    private final List<State> wrapping;

    private final Work work;

    public SystemSampler(DynamicalSystem system, String name, AnalysisRequest request, boolean opened, Work work) {
        this.formulas = system instanceof EquationSystem equations
                ? Optional.of(DrivenPlant.formulas(equations, name, request))
                : Optional.empty();
        this.plants = DrivenPlant.of(system, name, request, opened)
                .andThen(driven -> rows -> SystemTurns.during(system, work, () -> driven.apply(rows)));
        this.plant = plants.apply(Map.of());
        this.inputs = system instanceof DrivenSystem driven ? List.copyOf(driven.inputs()) : List.of();
        this.discrete = system.isDiscrete();
        if (request.discrete() && !discrete) {
            throw new InvalidInputException(
                    name
                            + " is a flow, so --discrete does not apply. Leave it out, or write the equations of a map as next(x) = FORMULA.");
        }
        this.ranges = List.copyOf(request.ranges().keySet());
        this.name = name;
        this.states = List.copyOf(system.states());
        this.work = work;
        Box given = request.domain()
                .or(system::domain)
                .orElseThrow(
                        () -> new InvalidInputException(name + ": it does not say where to sample. Give --domain with"
                                + " LO:HI for each of its states: " + String.join(", ", states) + "."));
        if (given.dimension() != states.size()) {
            throw new InvalidInputException(
                    name + ": the domain has " + given.dimension() + " sides. Give --domain with"
                            + " LO:HI for each of its states: " + String.join(", ", states) + ".");
        }
        request.angles().keySet().stream()
                .filter(angle -> !states.contains(angle))
                .findFirst()
                .ifPresent(angle -> {
                    throw new InvalidInputException("--angles names \"" + angle + "\", which is not a state of " + name
                            + ". Give any of: " + String.join(", ", states) + ".");
                });
        this.box = withinOneTurn(given, request);
        this.wrapping = IntStream.range(0, states.size())
                .mapToObj(k -> new State(
                        states.get(k),
                        "",
                        Optional.ofNullable(request.angles().get(states.get(k)))
                                .map(period ->
                                        Angle.around(Scaling.of(box).origin().get(k), period))))
                .toList();
        this.whole = Boxes.with(box, List.copyOf(request.ranges().values()));
        request.samples().ifPresent(this::limit);
    }

    /** Cuts a side that is longer than an angle's period down to that, around the equilibrium that is asked for or the middle. */
    private Box withinOneTurn(Box given, AnalysisRequest request) {
        double[] lower = given.lower().toArray();
        double[] upper = given.upper().toArray();
        request.angles().forEach((angle, period) -> {
            int k = states.indexOf(angle);
            if (given.width(k) > period) {
                double centre = request.equilibrium()
                        .filter(x -> x.size() == lower.length)
                        .map(x -> x.get(k))
                        .orElse((lower[k] + upper[k]) / 2);
                lower[k] = Math.max(lower[k], Math.min(upper[k] - period, centre - period / 2));
                upper[k] = lower[k] + period;
            }
        });
        return new Box(Vector.of(lower), Vector.of(upper));
    }

    public Box box() {
        return box;
    }

    /** Returns the box with a further side for each range. */
    public Box whole() {
        return whole;
    }

    public boolean isMap() {
        return discrete;
    }

    public List<String> ranges() {
        return ranges;
    }

    public List<String> states() {
        return states;
    }

    /** Returns the states, each angle with its turn. */
    public List<State> wrapping() {
        return wrapping;
    }

    /** Returns the system's equations, if it tells them. */
    public Optional<FieldModel.Formulas> formulas() {
        return formulas;
    }

    /**
     * Says whether the system answers the same twice, given pairs whose last state is the same as their first. A noisy
     * system, whose calls may be costly, shows itself by those two and is asked no more.
     *
     * @param mayAsk whether it may be asked again at some more of the states
     */
    public boolean repeats(Table pairs, boolean mayAsk) {
        int d = whole.dimension();
        Matrix asked = Matrix.ofColumns(
                pairs.columns().stream().limit(d).map(Column::values).toList());
        Matrix answers = Matrix.ofColumns(
                pairs.columns().stream().skip(d).map(Column::values).toList());
        Vector sizes = Vector.of(
                answers.columns(),
                k -> answers.column(k).stream()
                        .filter(Double::isFinite)
                        .map(Math::abs)
                        .average()
                        .orElse(0));
        boolean alike = same(answers, sizes, 0, answers.row(pairs.rows() - 1));
        if (!alike || !mayAsk) {
            return alike;
        }
        int[] rows = Indices.spread(pairs.rows(), REPEATED);
        Matrix again = answers(Matrix.of(rows.length, d, (j, k) -> asked.get(rows[j], k)));
        return IntStream.range(0, rows.length).allMatch(j -> same(answers, sizes, rows[j], again.row(j)));
    }

    private static boolean same(Matrix answers, Vector sizes, int row, Vector again) {
        return IntStream.range(0, again.size())
                .allMatch(k -> Double.compare(answers.get(row, k), again.get(k)) == 0
                        || Math.abs(answers.get(row, k) - again.get(k)) <= SAME * sizes.get(k));
    }

    public Table sample(Sampling sampling) {
        if (sampling instanceof Sampling.Runs runs) {
            return runs(runs);
        }
        Sampling.Pairs pairs = (Sampling.Pairs) sampling;
        limit(pairs.count());
        Random random = new Random(pairs.seed());
        return pairsAt(Stream.generate(() -> draw(random)).limit(pairs.count()).toList(), pairs.noise(), random);
    }

    /** Returns the derivatives at these states, as the system gives them. */
    public Table pairsAt(List<double[]> points) {
        return pairsAt(points, 0, new Random(0));
    }

    private Table pairsAt(List<double[]> points, double noise, Random random) {
        List<double[]> rows = new ArrayList<>();
        for (int from = 0; from < points.size(); from += Points.BLOCK) {
            List<double[]> block = points.subList(from, Math.min(points.size(), from + Points.BLOCK));
            Matrix answers = answers(Matrix.ofRows(block.toArray(double[][]::new)));
            for (int i = 0; i < block.size(); i++) {
                rows.add(DoubleStream.concat(
                                Arrays.stream(block.get(i)),
                                noisy(answers.row(i).toArray(), noise, random))
                        .toArray());
            }
        }
        return table(
                Stream.of(
                                states.stream(),
                                ranges.stream(),
                                states.stream().map(state -> (discrete ? "next(" : "der(") + state + ")"))
                        .flatMap(names -> names)
                        .toList(),
                rows,
                List.of());
    }

    private Table runs(Sampling.Runs runs) {
        if (discrete && runs.step() != 1) {
            throw new InvalidInputException(
                    name
                            + " is a map, whose time counts its steps. Give a step of 1, and the number of steps as the duration.");
        }
        runs.start()
                .filter(x -> x.size() != states.size() || !box.contains(x.toArray()))
                .ifPresent(x -> {
                    throw new InvalidInputException(name + ": --start is " + x
                            + ". Give a value within the domain for each of: " + String.join(", ", states) + ".");
                });
        double steps = Math.floor(runs.duration() / runs.step() * (1 + 1e-12));
        limit((steps + 1) * runs.count());
        Random random = new Random(runs.seed());
        List<double[]> rows = new ArrayList<>();
        int cut = 0;
        for (int run = 1; run <= runs.count(); run++) {
            double[] start = draw(random);
            double[] held = Arrays.copyOfRange(start, states.size(), start.length);
            double[] x = runs.start().map(Vector::toArray).orElse(Arrays.copyOf(start, states.size()));
            for (int i = 0; i <= steps; i++) {
                if (i > 0) {
                    x = discrete ? next(x, held) : advance(x, held, runs.step());
                }
                if (!box.contains(x)) {
                    cut++;
                    break;
                }
                double time = BigDecimal.valueOf(runs.step())
                        .multiply(BigDecimal.valueOf(i))
                        .doubleValue();
                rows.add(Stream.of(DoubleStream.of(run, time), noisy(x, runs.noise(), random), Arrays.stream(held))
                        .flatMapToDouble(part -> part)
                        .toArray());
            }
        }
        return table(
                Stream.of(List.of("run", "time"), states, ranges)
                        .flatMap(List::stream)
                        .toList(),
                rows,
                cut == 0
                        ? List.of()
                        : List.of(cut + " of " + runs.count() + " runs " + (cut == 1 ? "was" : "were")
                                + " cut short, on leaving the domain or the states where the system is defined."
                                + " For whole runs, give a domain that they stay in."));
    }

    /** Returns a map's next state, with each angle within its turn. */
    private double[] next(double[] x, double[] held) {
        double[] lifted = answer(x, held);
        return Vector.of(x.length, k -> wrapping.get(k).wrap(lifted[k])).toArray();
    }

    private void limit(double rows) {
        if (rows > MOST_ROWS) {
            throw new InvalidInputException(name + ": that would be " + Wording.number(rows)
                    + " rows, and the limit is " + MOST_ROWS + ". Ask for fewer.");
        }
    }

    /** Returns the state one step later, or NaN if the solution does not last that long. */
    private double[] advance(double[] x, double[] held, double step) {
        // In units of the box and of the step, so that the integrator's thresholds suit any units.
        Scaling unit = Scaling.of(box);
        OrdinaryDifferentialEquation equation = new OrdinaryDifferentialEquation() {
            @Override
            public int getDimension() {
                return x.length;
            }

            @Override
            public double[] computeDerivatives(double time, double[] xi) {
                double[] f = answer(unit.toUser(Vector.of(xi)).toArray(), held);
                return Vector.of(f.length, k -> step * f[k] / box.width(k)).toArray();
            }
        };
        DormandPrince853Integrator integrator = new DormandPrince853Integrator(1e-9, 1, TOLERANCE, TOLERANCE);
        integrator.setMaxEvaluations(MOST_EVALUATIONS_IN_A_STEP);
        try {
            ODEState start = new ODEState(0, unit.toScaled(Vector.of(x)).toArray());
            return unit.toUser(
                            Vector.of(integrator.integrate(equation, start, 1).getPrimaryState()))
                    .toArray();
        } catch (MathRuntimeException e) {
            return Vector.of(x.length, k -> Double.NaN).toArray();
        }
    }

    private double[] answer(double[] state, double[] held) {
        return answers(Matrix.ofRows(DoubleStream.concat(Arrays.stream(state), Arrays.stream(held))
                        .toArray()))
                .row(0)
                .toArray();
    }

    /** Returns the names that a driven system takes at each call. */
    public List<String> inputs() {
        return inputs;
    }

    /** Returns f at each row, with other values for some inputs. For a map that is the next state, as {@link NextAngles} has it, less the present one. */
    public UnaryOperator<Matrix> field(Map<String, Double> changes) {
        UnaryOperator<Matrix> changed = plants.apply(changes);
        return points -> {
            if (!discrete) {
                return answers(changed, points);
            }
            Matrix next = NextAngles.of(rows -> answers(changed, rows), points, wrapping, whole);
            return Matrix.of(next.rows(), next.columns(), (i, k) -> next.get(i, k) - points.get(i, k));
        };
    }

    private Matrix answers(Matrix points) {
        return answers(plant, points);
    }

    /** Returns the derivative or the next state at each row, with NaN where it is not finite.  */
    private Matrix answers(UnaryOperator<Matrix> asked, Matrix points) {
        work.checkpoint();
        if (points.rows() == 0) {
            return points;
        }
        Matrix f = asked.apply(points);
        if (f.rows() != points.rows() || f.columns() != states.size()) {
            throw new InvalidInputException(name + ": it has " + states.size() + " states and gave " + f.columns()
                    + " derivatives. It must give one for each, at every state that it is asked about.");
        }
        return Matrix.of(f.rows(), f.columns(), (i, k) -> Double.isFinite(f.get(i, k)) ? f.get(i, k) : Double.NaN);
    }

    private double[] draw(Random random) {
        return Vector.of(whole.dimension(), k -> whole.lower().get(k) + whole.width(k) * random.nextDouble())
                .toArray();
    }

    private static DoubleStream noisy(double[] values, double noise, Random random) {
        return Vector.of(values.length, k -> values[k] + noise * random.nextGaussian()).stream();
    }

    private Table table(List<String> names, List<double[]> rows, List<String> notes) {
        Points columns = Points.of(names.size(), rows);
        return new Table(
                name,
                IntStream.range(0, names.size())
                        .mapToObj(c -> Column.of(names.get(c), columns.axis(c)))
                        .toList(),
                Vector.of(),
                notes);
    }
}
