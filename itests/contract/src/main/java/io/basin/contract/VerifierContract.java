package io.basin.contract;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.basin.api.Box;
import io.basin.api.LimitingCause;
import io.basin.api.Matrix;
import io.basin.api.Vector;
import io.basin.api.spi.Claim;
import io.basin.api.spi.KernelExpansion;
import io.basin.api.spi.Polynomial;
import io.basin.api.spi.RadialProfile;
import io.basin.api.spi.Verification;
import io.basin.api.spi.Verifier;
import io.basin.api.spi.Work;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/**
 * What Basin relies on in a {@link Verifier}. The claims are for V = ‖x‖² in two states, and fail where a test says. No test can
 * show that a verifier finds every failure: these are each at least a twentieth of the box wide.
 */
public abstract class VerifierContract {
    private static final Claim.Levels PROPOSED = new Claim.Levels(0.001, 0.16);

    /** For subclasses. */
    protected VerifierContract() {}

    /** Returns the verifier under test. */
    protected abstract Verifier verifier();

    /** A claim whose states fail where a function is positive. */
    private record Bowl(ToDoubleFunction<Vector> score) implements Claim {
        @Override
        public List<KernelExpansion> parts() {
            return List.of();
        }

        @Override
        public Box box() {
            return Duffing.BOX;
        }

        @Override
        public Vector equilibrium() {
            return Vector.of(0, 0);
        }

        @Override
        public KernelExpansion function() {
            return KernelExpansion.of(new Polynomial(0, Vector.of(0, 0), Matrix.of(2, 2, (i, j) -> i == j ? 1 : 0)));
        }

        @Override
        public RadialProfile kernel() {
            return Plain.KERNEL;
        }

        @Override
        public Levels levels() {
            return PROPOSED;
        }

        @Override
        public List<Reading> read(Matrix states) {
            return IntStream.range(0, states.rows())
                    .mapToObj(states::row)
                    .map(x -> {
                        if (!box().contains(x.toArray())) {
                            throw new IllegalArgumentException(x + " is not in the claim's box.");
                        }
                        double value = score.applyAsDouble(x);
                        return new Reading(
                                x.get(0) * x.get(0) + x.get(1) * x.get(1),
                                value,
                                Optional.of(LimitingCause.FLOW).filter(cause -> value > 0));
                    })
                    .toList();
        }
    }

    @Test
    final void passesMostOfATrueClaim() {
        Verification found = verifier().verify(new Bowl(x -> -1), Work.serial());
        Claim.Levels levels =
                found.levels().orElseThrow(() -> new AssertionError("A claim in which no state fails was refused"));
        assertTrue(
                levels.region() - levels.core() > 0.8 * PROPOSED.region(),
                "Of a true claim only this is left: " + levels);
        assertTrue(found.check().matches("\\S+"), "The check is one word");
    }

    @Test
    final void leavesOutEveryLevelOfAFailingSpot() {
        double width = 0.025;
        for (double distance = 0.1; distance < 0.4; distance += 0.07) {
            double a = distance * Math.cos(40 * distance);
            double b = distance * Math.sin(40 * distance);
            Verification found =
                    verifier().verify(new Bowl(x -> 1 - Math.hypot(x.get(0) - a, x.get(1) - b) / width), Work.serial());
            double low = Math.pow(distance - width, 2);
            double high = Math.pow(distance + width, 2);
            found.levels()
                    .ifPresent(levels -> assertTrue(
                            levels.region() <= low || levels.core() >= high,
                            "States fail from level " + low + " to " + high + ", but " + levels + " was passed"));
            assertFalse(found.counterexamples().isEmpty(), "What a verifier gives way to is a counterexample");
        }
    }

    @Test
    final void passesNothingWhereEveryStateFails() {
        assertEquals(
                Optional.empty(),
                verifier().verify(new Bowl(x -> 1), Work.serial()).levels());
    }

    @Test
    final void canBeCancelled() {
        Plain.assertCancellable(work -> verifier().verify(new Bowl(x -> -1), work));
    }
}
