package io.basin.source.fmi;

import java.util.List;
import java.util.Map;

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
 */
record ModelDescription(
        int version,
        String identifier,
        String token,
        List<Variable> states,
        Map<String, Variable> settable,
        int indicators,
        double startTime,
        double duration) {
    static final String ENTRY = "modelDescription.xml";

    /**
     * @param type the element that declares it, such as Real or Float64
     * @param elements the names of an array's elements, or the one name of a scalar
     * @param min its least value, or minus infinity
     * @param max its greatest value, or infinity
     */
    record Variable(
            String name, int reference, String type, boolean input, List<String> elements, double min, double max) {}

    List<String> stateNames() {
        return states.stream().flatMap(state -> state.elements().stream()).toList();
    }
}
