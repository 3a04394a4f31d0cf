package io.basin.verifier.interval;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.basin.api.Box;
import io.basin.api.Matrix;
import io.basin.api.Range;
import io.basin.api.Vector;
import io.basin.api.spi.Claim;
import io.basin.api.spi.Conjecture;
import io.basin.api.spi.ProofAttempt;
import io.basin.api.spi.Work;
import java.lang.reflect.Proxy;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Conjectures of V = x² on [−2, 2], made through the API alone. */
class IntervalVerifierTest {
    private static final IntervalVerifier PROVER = new IntervalVerifier();

    private static ProofAttempt prove(String rate, Map<String, Range> ranges, String... limits) {
        int cells = PROVER.cells(1);
        double h = 4.0 / cells;
        Map<String, Object> answers = new HashMap<>(Map.of(
                "name",
                "test",
                "equations",
                "w = 0\nder(x) = " + rate,
                "values",
                Map.of(),
                "laws",
                List.of(),
                "ranges",
                ranges,
                "limits",
                List.of(limits),
                "cells",
                cells,
                "lyapunovMatrix",
                Matrix.ofRows(new double[] {0.5}),
                "levels",
                new Claim.Levels(1e-6, 3),
                // These coefficients make a uniform cubic B-spline x² exactly.
                "coefficients",
                Vector.of(cells + 3, j -> Math.pow(-2 + (j - 1) * h, 2) - h * h / 3)));
        Stream.of("box", "walls").forEach(name -> answers.put(name, new Box(Vector.of(-2), Vector.of(2))));
        Stream.of("equilibrium", "centre").forEach(name -> answers.put(name, Vector.of(0)));
        Object conjecture = Proxy.newProxyInstance(
                Conjecture.class.getClassLoader(),
                new Class<?>[] {Conjecture.class},
                (proxy, method, arguments) -> method.getName().equals("scaledLevel")
                        ? (Object) ((double) arguments[0] * Math.pow((double) arguments[1], 2))
                        : answers.get(method.getName()));
        return PROVER.prove((Conjecture) conjecture, Work.serial());
    }

    private static Claim.Levels levels(ProofAttempt attempt) {
        return attempt.verification().levels().orElseThrow();
    }

    @Test
    void stopsJustShortOfTheUnstableEquilibria() {
        ProofAttempt attempt = prove("x^3 - x", Map.of());
        assertTrue(
                0.99 < levels(attempt).region() && levels(attempt).region() < 1,
                levels(attempt).toString());
        assertTrue(attempt.contraction().isPresent());
    }

    @Test
    void findsANeedleThatNoGridWould() {
        double level =
                levels(prove("-x + 2*exp(-((x - 1.3)/1e-9)^2)", Map.of())).region();
        assertTrue(1.68 < level && level < 1.69, "level " + level);
    }

    @Test
    void endsAtALimit() {
        double level = levels(prove("-x", Map.of(), "x < 0.5")).region();
        assertTrue(0.249 < level && level < 0.25, "level " + level);
    }

    /** V falls for every |w| ≤ 0.1 exactly where |x| > 0.1. */
    @Test
    void theCoreHoldsWhatADisturbanceCanReach() {
        double core = levels(prove("-x + w", Map.of("w", new Range(-0.1, 0.1)))).core();
        assertTrue(0.01 < core && core < 0.02, "core " + core);
    }

    @Test
    void provesNothingAroundARestThatIsBarelyUnstable() {
        assertEquals(
                Optional.empty(), prove("1e-9*x - x^3", Map.of()).verification().levels());
    }
}
