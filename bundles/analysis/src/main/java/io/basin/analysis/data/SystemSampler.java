package io.basin.analysis.data;

import io.basin.api.Box;
import io.basin.api.Column;
import io.basin.api.DynamicalSystem;
import io.basin.api.InvalidInputException;
import io.basin.api.Sampling;
import io.basin.api.Table;
import io.basin.api.Vector;
import io.basin.api.spi.Work;
import io.basin.internal.math.PointSets;
import io.basin.internal.math.Scaling;
import io.basin.internal.stage.Wording;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hipparchus.exception.MathRuntimeException;
import org.hipparchus.ode.ODEState;
import org.hipparchus.ode.OrdinaryDifferentialEquation;
import org.hipparchus.ode.nonstiff.DormandPrince853Integrator;

/** Draws data from a system, within a box. */
public final class SystemSampler {
    private static final double TOLERANCE = 1e-10;
    private static final int MOST_EVALUATIONS_IN_A_STEP = 1_000_000;
    private static final long MOST_ROWS = 50_000_000;

    private final DynamicalSystem system;
    private final String name;
    private final List<String> states;
    private final Box box;
    private final Work work;

    public SystemSampler(DynamicalSystem system, String name, Optional<Box> domain, Work work) {
        this.system = system;
        this.name = name;
        this.states = List.copyOf(system.states());
        this.work = work;
        this.box = domain.or(system::domain)
                .orElseThrow(
                        () -> new InvalidInputException(name + ": it does not say where to sample. Give --domain with"
                                + " LO:HI for each of its states: " + String.join(", ", states) + "."));
        if (box.dimension() != states.size()) {
            throw new InvalidInputException(name + ": the domain has " + box.dimension() + " sides. Give --domain with"
                    + " LO:HI for each of its states: " + String.join(", ", states) + ".");
        }
    }

    public Box box() {
        return box;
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
        List<double[]> rows = points.stream()
                .map(x -> DoubleStream.concat(Arrays.stream(x), noisy(derivative(x), noise, random))
                        .toArray())
                .toList();
        return table(
                Stream.concat(states.stream(), states.stream().map(state -> "der(" + state + ")"))
                        .toList(),
                rows);
    }

    private Table runs(Sampling.Runs runs) {
        double steps = Math.floor(runs.duration() / runs.step() * (1 + 1e-12));
        limit((steps + 1) * runs.count());
        Random random = new Random(runs.seed());
        List<double[]> rows = new ArrayList<>();
        for (int run = 1; run <= runs.count(); run++) {
            double[] x = draw(random);
            for (int i = 0; i <= steps && box.contains(x); i++, x = advance(x, runs.step())) {
                double time = BigDecimal.valueOf(runs.step())
                        .multiply(BigDecimal.valueOf(i))
                        .doubleValue();
                rows.add(DoubleStream.concat(DoubleStream.of(run, time), noisy(x, runs.noise(), random))
                        .toArray());
            }
        }
        return table(Stream.concat(Stream.of("run", "time"), states.stream()).toList(), rows);
    }

    private void limit(double rows) {
        if (rows > MOST_ROWS) {
            throw new InvalidInputException(name + ": that would be " + Wording.number(rows)
                    + " rows, and the limit is " + MOST_ROWS + ". Ask for fewer.");
        }
    }

    /** Returns the state one step later, or NaN if the solution does not last that long. */
    private double[] advance(double[] x, double step) {
        // In units of the box and of the step, so that the integrator's thresholds suit any units.
        Scaling unit = Scaling.of(box);
        OrdinaryDifferentialEquation equation = new OrdinaryDifferentialEquation() {
            @Override
            public int getDimension() {
                return x.length;
            }

            @Override
            public double[] computeDerivatives(double time, double[] xi) {
                double[] f = derivative(unit.toUser(Vector.of(xi)).toArray());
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

    private double[] derivative(double[] x) {
        work.checkpoint();
        double[] f = system.derivative(x.clone());
        if (f.length != x.length) {
            throw new InvalidInputException(name + ": it has " + x.length + " states and gave " + f.length
                    + " derivatives. It must give one for each.");
        }
        return Arrays.stream(f)
                .map(value -> Double.isFinite(value) ? value : Double.NaN)
                .toArray();
    }

    private double[] draw(Random random) {
        return Vector.of(box.dimension(), k -> box.lower().get(k) + box.width(k) * random.nextDouble())
                .toArray();
    }

    private static DoubleStream noisy(double[] values, double noise, Random random) {
        return Vector.of(values.length, k -> values[k] + noise * random.nextGaussian()).stream();
    }

    private Table table(List<String> names, List<double[]> rows) {
        double[][] columns = PointSets.of(names.size(), rows);
        return Table.of(
                name,
                IntStream.range(0, names.size())
                        .mapToObj(c -> Column.of(names.get(c), columns[c]))
                        .toArray(Column[]::new));
    }
}
