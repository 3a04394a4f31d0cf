package io.basin.core.dynamics;

import io.basin.api.spi.LearnedComponent;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** A field as plain data, which a result and a saved model can keep. */
public sealed interface FieldModel {

    /** Returns the fit's components, or none. */
    default List<LearnedComponent> components() {
        return List.of();
    }

    /** Returns the places where data contradict the fit, strongest first. */
    default List<Anomaly> anomalies() {
        return List.of();
    }

    /** Returns how logged inputs act between their rows. */
    default InputSignal signal() {
        return InputSignal.HELD;
    }

    /** A fit to samples. It is a function of the states, and then of any inputs that {@link Operating} names. */
    record Fit(List<LearnedComponent> components, List<Anomaly> anomalies, InputSignal signal) implements FieldModel {
        public Fit(List<LearnedComponent> components, List<Anomaly> anomalies) {
            this(components, anomalies, InputSignal.HELD);
        }
    }

    /**
     * The user's equations.
     *
     * @param name what messages call them
     * @param text the file, unchanged
     * @param parameters the values that replace those of its parameters
     */
    record Formulas(String name, String text, Map<String, String> parameters) implements FieldModel {
        public Formulas {
            parameters = Collections.unmodifiableMap(new TreeMap<>(parameters));
        }
    }
}
