package io.basin.api;

import org.osgi.annotation.versioning.ProviderType;

/** How λ is found in the fit (A + λ D⁻¹) a = y, where A is the kernel matrix and D holds the weights. */
@ProviderType
public sealed interface Regularization {
    /** By marginal likelihood, for each component. */
    record Automatic() implements Regularization {}

    /** The paper's rule with r = 1: λ = max(‖w‖, h²)^(2/3), where h is the samples' fill distance. */
    record Paper() implements Regularization {}

    /** A given value. */
    record Fixed(double lambda) implements Regularization {
        /** Refuses a λ that is out of range. */
        public Fixed {
            Settings.positive("lambda", lambda);
        }
    }

    /** Reads {@code auto}, {@code paper} or a number. */
    static Regularization parse(String text) {
        return switch (text) {
            case "auto" -> new Automatic();
            case "paper" -> new Paper();
            default -> new Fixed(Settings.number("lambda, if not auto or paper,", text));
        };
    }
}
