package io.basin.api;

import java.util.List;

/**
 * A zero of the learned field.
 *
 * @param state where it is
 * @param eigenvalues those of the field's Jacobian there, per unit of the data's time, largest real part first. For a map they are the logarithms of its Jacobian's eigenvalues, so that a real part below 0 is again stable
 */
public record Equilibrium(Vector state, List<Eigenvalue> eigenvalues) {
    /** A complex number. */
    public record Eigenvalue(double real, double imaginary) {
        /** Returns e to this power. For a map that is the eigenvalue itself, which is stable within the unit circle. */
        public Eigenvalue exp() {
            double size = Math.exp(real);
            return new Eigenvalue(
                    size * Math.cos(imaginary), Math.abs(imaginary) == Math.PI ? 0 : size * Math.sin(imaginary));
        }
    }

    /** What the linearisation does to nearby states. */
    public enum Type {
        STABLE,
        SADDLE,
        REPELLING
    }

    /** Copies the eigenvalues. */
    public Equilibrium {
        eigenvalues = List.copyOf(eigenvalues);
    }

    /** Returns its type, by the signs of the real parts. A real part of 0 does not count as stable. */
    public Type type() {
        long contracting = eigenvalues.stream().filter(e -> e.real() < 0).count();
        if (contracting == eigenvalues.size()) {
            return Type.STABLE;
        }
        return contracting == 0 ? Type.REPELLING : Type.SADDLE;
    }
}
