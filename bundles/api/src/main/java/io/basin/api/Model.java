package io.basin.api;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.osgi.annotation.versioning.ProviderType;

/**
 * A learned field, a Lyapunov function and, if one was found, a region. Immutable, and safe to use from any thread.
 *
 * <p>A model holds no kernel. It borrows one for each call, and throws {@link ProviderUnavailableException} while no
 * kernel with the name and the values that it was built with is installed. A state of the wrong length gives an
 * {@link InvalidInputException}.
 */
@ProviderType
public interface Model {
    /** What a model can be {@linkplain #export exported} to. Later releases may add languages. */
    enum Language {
        C,
        PYTHON,
        MODELICA
    }

    /** Returns the names of the states, in the order in which every method takes them. */
    List<String> states();

    /** Says whether this is the model of a map. */
    default boolean isDiscrete() {
        return false;
    }

    /**
     * Returns the field f(x) or, for a map, the next state: as it was learned, or as its equations give it. An input with a
     * range is taken at its middle. Here as in every method, an angle is taken modulo its period.
     */
    Vector field(double... state);

    /**
     * Returns the Lyapunov function V(x). After a proof it is above the region's level at every state outside the region.
     * Otherwise it may be low there too, and only {@link #locate} tells.
     */
    double value(double... state);

    /** Says where a state lies. A state with a NaN in it is outside. */
    Membership locate(double... state);

    /** Says whether a state is in the region, core included. */
    default boolean contains(double... state) {
        return locate(state) != Membership.OUTSIDE;
    }

    /** Evaluates everything at each row of a matrix. */
    List<Evaluation> evaluate(Matrix states);

    /**
     * Returns one self-contained source file with {@link #value}, {@link #locate} and {@link #contains}. Within
     * rounding of the edge of the region or the core, its test gives the outer verdict.
     *
     * @throws InvalidInputException if the Lyapunov function's kernel gives no formula, or one that has other values
     */
    String export(Language language);

    /** Writes the model as JSON. The file is replaced whole or not at all. */
    void save(Path file) throws IOException;
}
