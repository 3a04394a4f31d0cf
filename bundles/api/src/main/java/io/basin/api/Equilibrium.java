package io.basin.api;

import java.util.List;

/**
 * A zero of the learned field.
 *
 * @param state where it is
 * @param eigenvalues those of the field's Jacobian there, per unit of the data's time, largest real part first
 */
public record Equilibrium(Vector state, List<Eigenvalue> eigenvalues) {
    /** A complex number. */
    public record Eigenvalue(double real, double imaginary) {}

    /** What the linearisation does to nearby states. */
    public enum Type {
        STABLE,
        SADDLE,
        REPELLING
    }

    public Equilibrium {
        eigenvalues = List.copyOf(eigenvalues);
    }

    public Type type() {
        long contracting = eigenvalues.stream().filter(e -> e.real() < 0).count();
        if (contracting == eigenvalues.size()) {
            return Type.STABLE;
        }
        return contracting == 0 ? Type.REPELLING : Type.SADDLE;
    }
}
