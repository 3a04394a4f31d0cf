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
        MODELICA,
        JAVA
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

    /**
     * Returns how much of the region is left at a state, so that a supervisor can warn early. It is 1 at rest, falls to 0 at the
     * region's edge, and is not above 0 anywhere outside. It is the lesser of V's way to the region's level, as a share of that from
     * the core's, and the way to the nearest wall of the box, as a share of half that from rest.
     */
    double margin(double... state);

    /** Evaluates everything at each row of a matrix. */
    List<Evaluation> evaluate(Matrix states);

    /**
     * Returns one self-contained source file with {@link #value}, {@link #locate}, {@link #contains} and {@link #margin}. Within
     * rounding of the edge of the region or the core, its test gives the outer verdict.
     *
     * @throws InvalidInputException if the Lyapunov function's kernel gives no formula, or one that has other values
     */
    default String export(Language language) {
        return export(language, "basin");
    }

    /**
     * Returns the same under another name, so that a program can have several: the prefix of the names in C, and with a capital the
     * class in Java and the package in Modelica.
     *
     * @throws InvalidInputException as above, or if the name is not an ASCII letter and then letters, digits and underscores
     */
    String export(Language language, String name);

    /** Writes the model as JSON. The file is replaced whole or not at all. */
    void save(Path file) throws IOException;
}
