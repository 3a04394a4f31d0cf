package io.basin.field.estimate;

import io.basin.api.Vector;
import io.basin.api.spi.KernelExpansion;
import io.basin.api.spi.LearnedComponent;
import io.basin.api.spi.Polynomial;
import io.basin.api.spi.Uncertainty;
import io.basin.core.space.Scaling;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The states behind some columns: each column q stands for q and its first derivatives, up to its order. The derivative of
 * the last of those is learned, and that of each other is the next state.
 *
 * @param chains for each column, the positions among the states of itself and of its derivatives
 * @param scaling from the scaled states, and then the scaled inputs, to the user's units
 */
public record PhaseVariables(List<List<Integer>> chains, Scaling scaling) {
    /** Returns the chains in which each column's states follow those of the column before. */
    public static List<List<Integer>> inTurn(List<Integer> orders) {
        List<List<Integer>> chains = new ArrayList<>();
        int first = 0;
        for (int order : orders) {
            chains.add(IntStream.range(first, first + order).boxed().toList());
            first += order;
        }
        return List.copyOf(chains);
    }

    public int columns() {
        return chains.size();
    }

    public List<Integer> orders() {
        return chains.stream().map(List::size).toList();
    }

    public int states() {
        return chains.stream().mapToInt(List::size).sum();
    }

    /** Returns the number of states and inputs. */
    public int arguments() {
        return scaling.scale().size();
    }

    /** Returns the state that a column reads. */
    public int measured(int column) {
        return chains.get(column).get(0);
    }

    /** Returns the state of a column whose derivative is learned. */
    public int learned(int column) {
        return chains.get(column).get(chains.get(column).size() - 1);
    }

    /** Returns the scaling of the columns, and then of the inputs. */
    public Scaling ofColumns() {
        return IntStream.concat(
                        IntStream.range(0, columns()).map(this::measured), IntStream.range(states(), arguments()))
                .mapToObj(k -> scaling.part(k, k + 1))
                .reduce(Scaling::and)
                .orElseThrow();
    }

    public int columnOf(int state) {
        return IntStream.range(0, columns())
                .filter(c -> chains.get(c).contains(state))
                .findFirst()
                .orElseThrow();
    }

    /** Returns the state that is a state's derivative, or −1 if that is learned. */
    public int velocity(int state) {
        List<Integer> chain = chains.get(columnOf(state));
        return state == learned(columnOf(state)) ? -1 : chain.get(chain.indexOf(state) + 1);
    }

    /** Returns the whole field, given the learned component of each column. */
    public List<LearnedComponent> field(List<LearnedComponent> learned) {
        return IntStream.range(0, states())
                .mapToObj(k -> velocity(k) < 0 ? learned.get(columnOf(k)) : next(k))
                .toList();
    }

    /** Returns the field whose learned components are zero, with which a Kalman filter is a plain differentiator. */
    public List<LearnedComponent> differentiator() {
        return field(Collections.nCopies(columns(), exact(KernelExpansion.of(Polynomial.zero(arguments())))));
    }

    private LearnedComponent next(int state) {
        double scale = scaling.scale().get(state);
        return exact(KernelExpansion.of(Polynomial.affine(
                scaling.origin().get(velocity(state)) / scale,
                Vector.of(
                        arguments(), k -> k == velocity(state) ? scaling.scale().get(k) / scale : 0))));
    }

    static LearnedComponent exact(KernelExpansion function) {
        return new LearnedComponent(function, Uncertainty.none(function.dimension()), 0, 0, 0);
    }
}
