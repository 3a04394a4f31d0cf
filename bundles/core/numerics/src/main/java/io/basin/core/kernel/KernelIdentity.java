package io.basin.core.kernel;

import io.basin.api.Matrix;
import io.basin.api.Vector;
import io.basin.api.spi.RadialProfile;
import java.util.Collections;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * What a model remembers of a kernel.
 *
 * @param name its {@code basin.name}
 * @param revision its revision
 * @param parameters all of its parameters
 * @param fingerprint rows of r, ψ, ψ₁ and ψ₂
 */
public record KernelIdentity(String name, int revision, Map<String, String> parameters, Matrix fingerprint) {
    private static final Vector DISTANCES = Vector.of(0.0078125, 0.0625, 0.25, 0.625, 1.5, 4);
    private static final double TOLERANCE = 1e-12;

    public KernelIdentity {
        parameters = Collections.unmodifiableMap(new TreeMap<>(parameters));
        if (fingerprint.rows() == 0 || fingerprint.columns() != 4) {
            throw new IllegalArgumentException("A fingerprint needs rows of four numbers.");
        }
    }

    public static KernelIdentity of(String name, int revision, Map<String, String> parameters, RadialProfile profile) {
        return new KernelIdentity(name, revision, parameters, fingerprint(profile, DISTANCES));
    }

    private static Matrix fingerprint(RadialProfile profile, Vector distances) {
        return Matrix.of(distances.size(), 4, (i, column) -> switch (column) {
            case 0 -> distances.get(i);
            case 1 -> profile.value(distances.get(i));
            case 2 -> profile.first(distances.get(i));
            default -> profile.second(distances.get(i));
        });
    }

    /** Says whether a profile has the remembered values, each to 1e-12 of the largest of its kind. */
    public boolean matches(RadialProfile profile) {
        Matrix other = fingerprint(profile, fingerprint.column(0));
        return IntStream.rangeClosed(1, 3).allMatch(column -> {
            double size =
                    fingerprint.column(column).stream().map(Math::abs).max().orElseThrow();
            return IntStream.range(0, other.rows())
                    .allMatch(i -> Math.abs(other.get(i, column) - fingerprint.get(i, column)) <= TOLERANCE * size);
        });
    }

    /** Returns the kernel as an option would name it. */
    public String label() {
        return name
                + (parameters.isEmpty()
                        ? ""
                        : parameters.entrySet().stream()
                                .map(entry -> entry.getKey() + "=" + entry.getValue())
                                .collect(Collectors.joining(",", ":", "")));
    }
}
