package io.basin.api.spi;

import io.basin.api.DynamicalSystem;
import java.util.Map;
import org.osgi.annotation.versioning.ConsumerType;

/**
 * A system that can say what its equations are. Basin then works from the formulas themselves, which show features
 * that no sample would, and saves them in the model.
 */
@ConsumerType
public interface EquationSystem extends DynamicalSystem {
    /** Returns the text of a file of equations that has these states in this order, and gives these derivatives. */
    String equations();

    /** Returns the values that replace those of the text's parameters, by name. */
    default Map<String, String> parameters() {
        return Map.of();
    }
}
