package io.basin.field.estimate;

import io.basin.api.spi.Work;
import io.basin.core.dynamics.Dynamics;
import io.basin.core.numerics.Points;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * What the columns of a log read, less their noise: y = h(x, u). Each column has the scaling of the state that it reads.
 *
 * @param states for each column the state that it reads, or −1 if it reads an output
 * @param outputs those columns in their order, as functions of the scaled states and inputs
 */
public record Observation(List<Integer> states, Optional<Dynamics> outputs) {
    /** Returns that in which each column reads the first state of its chain. */
    public static Observation of(PhaseVariables variables) {
        return new Observation(
                variables.chains().stream().map(chain -> chain.get(0)).toList(), Optional.empty());
    }

    public int columns() {
        return states.size();
    }

    /** Returns the columns that read outputs. */
    List<Integer> ofOutputs() {
        return IntStream.range(0, columns())
                .filter(c -> states.get(c) < 0)
                .boxed()
                .toList();
    }

    /** Returns the scaled columns at some scaled states and inputs. */
    public Points at(Points sites, Work work) {
        Points values = outputs.map(h -> h.values(sites, work)).orElse(Points.NONE);
        return Points.byAxis(
                columns(), c -> states.get(c) < 0 ? values.axis(ofOutputs().indexOf(c)) : sites.axis(states.get(c)));
    }
}
