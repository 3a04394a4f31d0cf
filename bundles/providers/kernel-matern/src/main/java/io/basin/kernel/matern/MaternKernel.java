package io.basin.kernel.matern;

import io.basin.api.InvalidInputException;
import io.basin.api.spi.BasinName;
import io.basin.api.spi.Kernel;
import io.basin.api.spi.RadialProfile;
import java.util.Map;
import org.osgi.service.component.annotations.Component;

/** Matérn's kernels, with the order {@code nu} as their parameter: 5/2, 7/2 or 9/2, or the same as a decimal. */
@Component(property = "service.ranking:Integer=25")
@BasinName("matern")
public final class MaternKernel implements Kernel {
    @Override
    public RadialProfile profile(int dimension, Map<String, String> parameters) {
        String nu = parameters.getOrDefault("nu", "");
        return switch (nu.replaceFirst("\\.50+$", ".5")) {
            case "5/2", "2.5" -> new MaternProfile(2);
            case "7/2", "3.5" -> new MaternProfile(3);
            case "9/2", "4.5" -> new MaternProfile(4);
            default ->
                throw new InvalidInputException(
                        "Kernel matern: nu is \"" + nu + "\". Give 5/2, 7/2 or 9/2, or 2.5, 3.5 or 4.5.");
        };
    }

    /** The kernel has 2ν − 1 continuous derivatives. */
    @Override
    public Map<String, String> defaults(int dimension, int smoothness) {
        return Map.of("nu", smoothness <= 4 ? "5/2" : smoothness <= 6 ? "7/2" : "9/2");
    }
}
