package io.basin.field.estimate;

import io.basin.api.Range;
import io.basin.api.Vector;
import io.basin.core.data.Recording;
import io.basin.core.dynamics.Dynamics;
import io.basin.core.dynamics.ParametricSystem;
import io.basin.core.numerics.Boxes;
import io.basin.core.numerics.Points;
import io.basin.core.numerics.Sobol;
import io.basin.core.space.Scaling;
import io.basin.core.space.State;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * How the states of a given system stand behind the columns of a log. A state that a column reads is scaled as that column is, and any
 * other by the system's domain.
 *
 * @param read for each column, the state that it reads or −1
 */
record StateLayout(ParametricSystem system, LogScales scales, PhaseVariables variables, List<Integer> read) {
    private static final int TRIAL_STATES = 64;

    /** A simulator may round a copy of a state by this share. */
    private static final double SAME = 1e-9;

    static StateLayout of(ParametricSystem system, Recording log) {
        LogScales scales = LogScales.of(log);
        Scaling columns = scales.scaling();
        List<Integer> read = State.names(log.columns()).stream()
                .map(State.names(system.states())::indexOf)
                .toList();
        Scaling scaling = IntStream.range(0, system.states().size())
                .mapToObj(k -> read.contains(k)
                        ? columns.part(read.indexOf(k), read.indexOf(k) + 1)
                        : Scaling.of(system.domain()).part(k, k + 1))
                .reduce(Scaling::and)
                .orElseThrow()
                .and(columns.part(read.size(), columns.scale().size()));
        return new StateLayout(system, scales, new PhaseVariables(chains(system, scaling, read), scaling), read);
    }

    /** Returns the chains whose first state no column reads. */
    List<Integer> hiddenChains() {
        return IntStream.range(0, variables.chains().size())
                .filter(chain -> !read.contains(variables.measured(chain)))
                .boxed()
                .toList();
    }

    StateLayout with(LogScales others) {
        return new StateLayout(system, others, variables, read);
    }

    /** An equation der(q) = v only names q's velocity if v is hidden. No noise and no missing term can act in it. */
    private static List<List<Integer>> chains(ParametricSystem system, Scaling scaling, List<Integer> read) {
        int d = system.states().size();
        Points states = scaling.toUser(trialSites(system, scaling));
        Points field = system.at(states, system.guesses());
        List<List<Integer>> chains = IntStream.range(0, d).mapToObj(List::of).collect(Collectors.toList());
        for (int position = 0; position < d && !system.map(); position++) {
            int q = position;
            List<Integer> own =
                    chains.stream().filter(chain -> chain.contains(q)).findAny().orElseThrow();
            chains.stream()
                    .filter(other -> !other.equals(own) && !read.contains(other.get(0)))
                    .filter(other -> same(field.axis(q), states.axis(other.get(0))))
                    .findFirst()
                    .ifPresent(velocity -> {
                        chains.set(
                                chains.indexOf(own),
                                Stream.concat(own.stream(), velocity.stream()).toList());
                        chains.remove(velocity);
                    });
        }
        return List.copyOf(chains);
    }

    private static boolean same(double[] first, double[] second) {
        return IntStream.range(0, first.length)
                .allMatch(i -> Math.abs(first[i] - second[i]) <= SAME * Math.abs(second[i]));
    }

    /** Returns scaled states all over the domain, with inputs all over their logged range. */
    Points trialSites() {
        return trialSites(system, variables.scaling());
    }

    private static Points trialSites(ParametricSystem system, Scaling scaling) {
        int d = system.states().size();
        return Sobol.in(
                Boxes.with(
                        scaling.part(0, d).toScaled(system.domain()),
                        Collections.nCopies(scaling.scale().size() - d, new Range(-0.5, 0.5))),
                TRIAL_STATES * scaling.scale().size());
    }

    /** Returns where each scaled state is first taken to be: a velocity at 0, and any other in the middle of its range. */
    Vector firstStates() {
        return Vector.of(
                variables.states(),
                k -> variables.measured(variables.columnOf(k)) == k
                        ? 0
                        : variables.scaling().toScaled(k, 0));
    }

    ParametricField field(Vector parameters) {
        return ParametricField.of(system, parameters, variables.scaling());
    }

    /** Returns the outputs that the log has columns for, if it has any. */
    Optional<ParametricField> outputs(Vector parameters) {
        return IntStream.range(0, read.size())
                .filter(c -> read.get(c) < 0)
                .mapToObj(c -> scales.scaling().part(c, c + 1))
                .reduce(Scaling::and)
                .map(field(parameters)::outputs);
    }

    Observation observation(Vector parameters) {
        return new Observation(read, outputs(parameters).map(Dynamics.class::cast));
    }
}
