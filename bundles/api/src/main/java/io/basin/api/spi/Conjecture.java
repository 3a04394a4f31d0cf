package io.basin.api.spi;

import io.basin.api.Box;
import io.basin.api.Matrix;
import io.basin.api.Range;
import io.basin.api.Vector;
import java.util.List;
import java.util.Map;
import org.osgi.annotation.versioning.ProviderType;

/**
 * A claim about equations, in the terms of a certificate. Its V, which the levels and {@link #read} are of, is a tensor product of
 * uniform cubic B-splines on {@link #cells} cells along each axis. Their grid spans {@link #walls} in the user's units, and
 * {@link #box} in scaled states.
 */
@ProviderType
public interface Conjecture extends Claim {
    /** Returns what messages call the equations, such as the name of their file. */
    String name();

    /** Returns the text of the file of equations. */
    String equations();

    /** Returns the values that replace those of the text's parameters, by name. */
    Map<String, String> values();

    /** Returns definitions {@code name = formula} that replace the text's own. */
    List<String> laws();

    /** Returns the names that may be any signal within a range, in the certificate's order. */
    Map<String, Range> ranges();

    /** Returns the inequalities that every state of the region must satisfy. */
    List<String> limits();

    /** Returns the box in the user's units. */
    Box walls();

    /** Returns the equilibrium in the user's units. */
    Vector centre();

    /** Returns the P of the linearisation's Lyapunov function (x − centre)ᵀ P (x − centre), in the user's units. */
    Matrix lyapunovMatrix();

    /** Returns what {@link Prover#cells} asked for. */
    int cells();

    /** Returns V's coefficients: three more along each axis than there are cells, the first axis running fastest. */
    Vector coefficients();

    /** Returns about the level below which lies this multiple of the volume that is below another. */
    double scaledLevel(double level, double factor);
}
