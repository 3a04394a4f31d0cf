package io.basin.core.dynamics;

import io.basin.api.spi.LearnedComponent;
import io.basin.api.spi.RadialProfile;
import io.basin.core.kernel.Expansion;
import io.basin.core.kernel.Features;
import io.basin.core.numerics.Jets;
import io.basin.core.numerics.Points;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** A learned field with its kernel. */
public final class LearnedDynamics implements Dynamics {
    private final List<Expansion> means;
    private final List<ComponentError> errors;
    private final List<Anomaly> anomalies;

    public LearnedDynamics(List<LearnedComponent> components, RadialProfile kernel) {
        this(components, List.of(), kernel);
    }

    /** Makes a field whose standard deviation also allows for some anomalies. */
    public LearnedDynamics(List<LearnedComponent> components, List<Anomaly> anomalies, RadialProfile kernel) {
        this.anomalies = List.copyOf(anomalies);
        this.means =
                components.stream().map(c -> new Expansion(c.mean(), kernel)).toList();
        this.errors = IntStream.range(0, components.size())
                .filter(k -> !components.get(k).uncertainty().isNone())
                .mapToObj(k -> error(k, components.get(k), kernel))
                .toList();
    }

    private static ComponentError error(int k, LearnedComponent component, RadialProfile kernel) {
        return new ComponentError(
                k,
                Features.of(component.uncertainty(), kernel),
                component.uncertainty().floor(),
                component.noise(),
                component.residualDegreesOfFreedom());
    }

    @Override
    public int dimension() {
        return means.size();
    }

    @Override
    public Points values(Points block) {
        return Points.byAxis(dimension(), k -> means.get(k).values(block));
    }

    /** Uses the kernel's own derivatives: differences would drown in a flat kernel's rounding. */
    @Override
    public List<Jets> jets(Points block) {
        return means.stream().map(mean -> mean.jets(block)).toList();
    }

    @Override
    public Points deviations(Points block) {
        Points deviations = Points.zeros(dimension(), block.size());
        for (ComponentError error : errors) {
            double[] variance = error.basis().squaredNorms(block);
            Arrays.setAll(deviations.axis(error.component()), i -> Math.sqrt(variance[i] + error.floor()));
        }
        anomalies.forEach(anomaly -> anomaly.raise(block, deviations));
        return deviations;
    }

    @Override
    public List<ComponentError> errors() {
        return errors;
    }
}
