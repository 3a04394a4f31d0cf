package io.basin.source.fmi.protocol;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * What Basin needs of an FMU's description.
 *
 * @param version 2 or 3
 * @param identifier the binary's name
 * @param token what the binary checks to know that it belongs to this description
 * @param states the continuous states, in the order of the FMU's state vector
 * @param settable the parameters and inputs, by name
 * @param indicators the number of event indicators
 * @param duration the length of the default experiment
 * @param logCategories the names under which it logs
 * @param stepping how it is run, if it offers only co-simulation
 */
public record ModelDescription(
        int version,
        String identifier,
        String token,
        List<Variable> states,
        Map<String, Variable> settable,
        int indicators,
        double startTime,
        double duration,
        List<String> logCategories,
        @Nullable Stepping stepping)
        implements Serializable {
    public static final String ENTRY = "modelDescription.xml";

    /** A message names no more coordinates than this. */
    private static final int MOST_COORDINATES = 20;

    /**
     * A variable that the FMU declares.
     *
     * @param type the element that declares it, such as Real or Float64
     * @param continuous whether it is an input that may change at any time
     * @param elements the names of an array's elements, or the one name of a scalar
     * @param start its start value, if that is one real number; or else 0
     * @param min its least value, or minus infinity
     * @param max its greatest value, or infinity
     */
    public record Variable(
            String name,
            int reference,
            String type,
            boolean input,
            boolean continuous,
            List<String> elements,
            double start,
            double min,
            double max)
            implements Serializable {
        /** Says whether it is one number in double precision. */
        public boolean isReal() {
            return elements.size() == 1 && (type.equals("Real") || type.equals("Float64"));
        }
    }

    public List<String> stateNames() {
        return states.stream().flatMap(state -> state.elements().stream()).toList();
    }

    /** Returns a state as messages give it. */
    public String place(double[] state) {
        List<String> names = stateNames();
        return IntStream.range(0, Math.min(names.size(), MOST_COORDINATES))
                .mapToObj(k -> names.get(k) + " = " + (float) state[k])
                .collect(Collectors.joining(", ", "", names.size() > MOST_COORDINATES ? ", ..." : ""));
    }

    /**
     * What is known of an FMU that has its own solver.
     *
     * @param step the step that it suggests
     * @param fixed whether its solver has a fixed step, or it does not say that it can vary the step
     * @param declared whether it declares its states. If not, they are its continuous outputs
     * @param startable the references of the states that take a start value
     */
    public record Stepping(double step, boolean fixed, boolean declared, List<Integer> startable)
            implements Serializable {}

    /** Returns the same with only some of the states, each of which is one number. */
    public ModelDescription withStates(int[] kept) {
        return new ModelDescription(
                version,
                identifier,
                token,
                Arrays.stream(kept).mapToObj(states::get).toList(),
                settable,
                indicators,
                startTime,
                duration,
                logCategories,
                stepping);
    }
}
