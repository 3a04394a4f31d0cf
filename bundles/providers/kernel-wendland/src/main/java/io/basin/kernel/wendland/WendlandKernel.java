package io.basin.kernel.wendland;

import io.basin.api.InvalidInputException;
import io.basin.api.spi.BasinName;
import io.basin.api.spi.Kernel;
import io.basin.api.spi.RadialProfile;
import java.util.Map;
import org.osgi.service.component.annotations.Component;

/** Wendland's kernels, with the smoothness index {@code k} as their parameter. They rank highest of Basin's own. */
@Component(property = "service.ranking:Integer=100")
@BasinName("wendland")
public final class WendlandKernel implements Kernel {
    /** Far beyond any use, and low enough for the exact coefficients to take no time. */
    private static final int MAX_INDEX = 50;

    @Override
    public RadialProfile profile(int dimension, Map<String, String> parameters) {
        String k = parameters.getOrDefault("k", "");
        if (!k.matches("[0-9]{1,2}") || Integer.parseInt(k) < 1 || Integer.parseInt(k) > MAX_INDEX) {
            throw new InvalidInputException(
                    "Kernel wendland: k is \"" + k + "\". Give a whole number from 1 to " + MAX_INDEX + ".");
        }
        return new WendlandProfile(dimension, Integer.parseInt(k));
    }

    @Override
    public Map<String, String> defaults(int dimension, int smoothness) {
        int k = smoothness / 2 + smoothness % 2;
        return Map.of("k", Integer.toString(Math.max(1, Math.min(MAX_INDEX, k))));
    }
}
