package io.basin.recording;

import io.basin.api.Matrix;
import io.basin.api.Vector;
import io.basin.core.data.Recording;
import io.basin.core.numerics.Points;
import io.basin.core.space.Scaling;
import io.basin.core.space.State;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** The steps in the logs of a map, with those along each angle on one {@link Lift}. */
final class MapSteps {
    private MapSteps() {}

    /**
     * Returns the steps of each stretch: one from each row that has its next state beside it, or else from each row to
     * the one after.
     *
     * @param stretches have their angles within the turn
     * @param rest the equilibrium that is asked for
     */
    static List<Matrix> of(List<Recording.Stretch> stretches, List<State> states, Optional<Vector> rest) {
        int d = states.size();
        List<double[]> arguments = new ArrayList<>();
        List<double[]> logged = new ArrayList<>();
        for (Recording.Stretch stretch : stretches) {
            for (int i = 0; i < count(stretch); i++) {
                arguments.add(DoubleStream.concat(stretch.states().row(i).stream(), stretch.inputs().row(i).stream())
                        .toArray());
                logged.add(withinTheTurn(stretch, i, states));
            }
        }
        Points sites = Points.of(d + stretches.get(0).inputs().columns(), arguments);
        Scaling unit = new Scaling(
                Vector.of(sites.dimension(), k -> 0), Vector.of(sites.dimension(), k -> range(sites.axis(k))));
        Optional<double[]> scaledRest = rest.filter(x -> x.size() == d)
                .map(x -> Vector.of(d, k -> unit.toScaled(k, states.get(k).wrap(x.get(k))))
                        .toArray());
        Points steps = Points.of(d, logged);
        Points lifted = Points.byAxis(
                d,
                k -> states.get(k)
                        .angle()
                        .map(turn -> Lift.of(unit.toScaled(sites), steps.axis(k), turn.period(), scaledRest))
                        .orElse(steps.axis(k)));
        List<Matrix> parts = new ArrayList<>();
        int from = 0;
        for (Recording.Stretch stretch : stretches) {
            parts.add(lifted.slice(from, from + count(stretch)).toMatrix());
            from += count(stretch);
        }
        return parts;
    }

    private static int count(Recording.Stretch stretch) {
        return stretch.states().rows() - (stretch.derivatives().columns() > 0 ? 0 : 1);
    }

    private static double[] withinTheTurn(Recording.Stretch stretch, int row, List<State> states) {
        Matrix x = stretch.states();
        Matrix measured = stretch.derivatives();
        return IntStream.range(0, states.size())
                .mapToDouble(k -> measured.columns() == 0
                        ? x.get(row + 1, k) - x.get(row, k)
                        : measured.get(row, k)
                                - states.get(k)
                                        .angle()
                                        .map(turn -> turn.wholeTurns(x.get(row, k) + measured.get(row, k)))
                                        .orElse(0.0))
                .toArray();
    }

    private static double range(double[] values) {
        DoubleSummaryStatistics all = Arrays.stream(values).summaryStatistics();
        return all.getMax() > all.getMin() ? all.getMax() - all.getMin() : 1;
    }
}
