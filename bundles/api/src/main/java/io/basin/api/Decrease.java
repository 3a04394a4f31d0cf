package io.basin.api;

import java.util.function.ToDoubleFunction;
import org.osgi.annotation.versioning.ProviderType;

/**
 * The rate at which a Lyapunov function is asked to fall along the flow: p for V and Zubov's function, c̄ for T. Below,
 * r is the distance from the equilibrium in units of each state's range; with {@link AnalysisRequest.Method#PAPER}, in
 * the user's units.
 */
@ProviderType
public sealed interface Decrease {
    /** p = r². */
    record Quadratic() implements Decrease {}

    /** p = r² / (r² + ρ), which levels off far from the equilibrium. */
    record Saturating(double rho) implements Decrease {
        /** Refuses a value that is not above 0. */
        public Saturating {
            Settings.positive("rho", rho);
        }
    }

    /** The constant c̄ of the function T. */
    record Constant(double rate) implements Decrease {
        /** Refuses a rate that is not above 0. */
        public Constant {
            Settings.positive("The constant rate of decrease", rate);
        }
    }

    /** Any p of the state in the user's units. It must be thread-safe, zero at rest, and positive elsewhere. */
    record Custom(ToDoubleFunction<double[]> p) implements Decrease {}

    /** Reads {@code quadratic}, {@code saturating:rho=NUMBER}, or a number for c̄. */
    static Decrease parse(String text) {
        Settings settings = Settings.parse(text);
        String rho = settings.values().get("rho");
        if (settings.name().equals("quadratic") && settings.values().isEmpty()) {
            return new Quadratic();
        }
        if (settings.name().equals("saturating")
                && rho != null
                && settings.values().size() == 1) {
            return new Saturating(Settings.number("rho", rho));
        }
        if (text.strip().matches("[-+.0-9][-+.0-9eE]*")) {
            return new Constant(Settings.number("The constant rate of decrease", text));
        }
        throw new InvalidInputException(
                "\"" + text + "\" is not a rate of decrease. Give quadratic, saturating:rho=NUMBER, or a number.");
    }
}
