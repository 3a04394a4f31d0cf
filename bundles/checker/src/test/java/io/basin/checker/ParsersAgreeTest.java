package io.basin.checker;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.basin.api.InvalidInputException;
import io.basin.expression.Equations;
import io.basin.expression.Scope;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;

/** The checker's parser against Basin's, with which it shares no code, on seeded misprints of a file. */
class ParsersAgreeTest {
    private static final String SOUND = """
            k = 2
            g = -x^2 / k * y # gain
            der(x) = min(x, g) - 2^-y^2
            y' = sin(pi * x) / 3 / y - 1e-1 - f(g, x) + c;
            c = if x > 1 or not y <= k and g then round(y) elseif x < y then (k >= x) else 3
            f(x, u) = table(x * k, -3: u, 0: 1, 2: y)
            """;
    private static final List<String> PIECES = List.of(
            "",
            " ",
            "\t",
            "\u00A0",
            "\n",
            "\r",
            "#",
            "//",
            ";",
            "=",
            ",",
            ":",
            "u",
            "(",
            ")",
            "+",
            "-",
            "−",
            "*",
            "×",
            "·",
            "**",
            "/",
            "^",
            ".",
            "e",
            "0",
            "7",
            "x",
            "y",
            "k",
            "g",
            "pi",
            "abs",
            "if ",
            " else ",
            " or ",
            "not ",
            "<",
            ">=",
            "\nnot = 2\n",
            "\npi = 3\n",
            "\nk = 5\n",
            "\nx = 1\n",
            "\nunused = x * k\n",
            "\nnext(z) = z\n");
    private static final double[] STATE = {0.7, 1.3};

    private static double[][] byBasin(String text) {
        Equations equations = Equations.parse(text, "system.eq", Map.of());
        double[][] block = new double[equations.states().size()][1];
        for (int k = 0; k < block.length; k++) {
            block[k][0] = STATE[k];
        }
        return equations.values(block);
    }

    /** The checker prints its definitions after the equations, which Basin allows too. */
    @Test
    void whatBasinReadsHasTheSameMeaningToTheCheckerAndInItsTheorem() {
        Random random = new Random(1);
        int read = 0;
        for (int trial = 0; trial < 20_000; trial++) {
            StringBuilder draft = new StringBuilder(SOUND);
            for (int edits = 1 + random.nextInt(3); edits > 0; edits--) {
                int at = random.nextInt(draft.length());
                draft.replace(at, at + random.nextInt(3), PIECES.get(random.nextInt(PIECES.size())));
            }
            String text = draft.toString();
            double[][] expected;
            try {
                expected = byBasin(text);
            } catch (InvalidInputException e) {
                continue;
            }
            // What a certificate cannot state is refused before any proof.
            if (Scope.ofFile(text, "system.eq", Map.of(), List.of(), List.of())
                    .unprovable()
                    .isPresent()) {
                continue;
            }
            read++;
            Plant plant = new Plant(text, List.of(), List.of(), List.of());
            Jet[] field = plant.field(new Real[] {Real.of(STATE[0]), Real.of(STATE[1])}, false);
            double[][] printed = byBasin(String.join("\n", plant.statements));
            assertEquals(expected.length, field.length, text);
            for (int k = 0; k < field.length; k++) {
                assertEquals(expected[k][0], printed[k][0], text);
                // Basin gives a map as its next state less the present one.
                double value = expected[k][0] + (plant.isMap ? STATE[k] : 0);
                double rounding = 1e-12 * (1 + Math.abs(value));
                assertFalse(field[k].value.lo() > value + rounding || field[k].value.hi() < value - rounding, text);
            }
        }
        assertTrue(read > 1000, read + " were read");
    }
}
