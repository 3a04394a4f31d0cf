package io.basin.core.dynamics;

import io.basin.api.spi.Work;
import io.basin.core.numerics.Jets;
import io.basin.core.numerics.Points;
import java.util.List;
import java.util.Optional;

/** A field with its ranges and limits. Asked for its values, it gives those at the middle of the ranges. */
record OperatedDynamics(Dynamics middle, Variants variants, Limits limits, boolean isMap) implements Dynamics {
    @Override
    public int dimension() {
        return middle.dimension();
    }

    @Override
    public Points values(Points block) {
        return middle.values(block);
    }

    @Override
    public List<Jets> jets(Points block) {
        return middle.jets(block);
    }

    @Override
    public Points deviations(Points block) {
        return middle.deviations(block);
    }

    @Override
    public Points comparable(Points sites, Points measured, Work work) {
        return middle.comparable(sites, measured, work);
    }

    @Override
    public List<ComponentError> errors() {
        return middle.errors();
    }

    @Override
    public Optional<Variation> variation(double[] lower, double[] upper) {
        return variants.fields().stream()
                .flatMap(field -> field.variation(lower, upper).stream())
                .reduce(Variation::or);
    }

    @Override
    public List<String> jumps(double[] lower, double[] upper) {
        return variants.fields().stream()
                .flatMap(field -> field.jumps(lower, upper).stream())
                .distinct()
                .toList();
    }

    @Override
    public boolean resolves(double[] from, double[] to) {
        return middle.resolves(from, to);
    }

    @Override
    public Dynamics forSimulation() {
        return middle.forSimulation();
    }
}
