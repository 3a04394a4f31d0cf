package io.basin.checker;

import java.util.List;
import java.util.stream.Collectors;

/** Spells a certificate's text so that it cannot steer a terminal, and so that different characters look different. */
final class Ascii {
    /** In Unicode's order, from α to ω. */
    private static final List<String> GREEK = List.of(
            ("alpha beta gamma delta epsilon zeta eta theta iota kappa lambda mu nu xi omicron pi rho varsigma sigma"
                            + " tau upsilon phi chi psi omega")
                    .split(" ", -1));

    private Ascii() {}

    /** Returns θ as {@code {theta}}, Ω as {@code {Omega}}, and all else that is not printable ASCII as {@code {U+0445}}. */
    static String of(String text) {
        return text.codePoints().mapToObj(Ascii::of).collect(Collectors.joining());
    }

    private static String of(int character) {
        if (character >= 'α' && character <= 'ω') {
            return "{" + GREEK.get(character - 'α') + "}";
        }
        if (character >= 'Α' && character <= 'Ω') {
            String name = GREEK.get(character - 'Α');
            return "{" + Character.toUpperCase(name.charAt(0)) + name.substring(1) + "}";
        }
        return character >= ' ' && character <= '~' ? Character.toString(character) : "{U+%04X}".formatted(character);
    }
}
