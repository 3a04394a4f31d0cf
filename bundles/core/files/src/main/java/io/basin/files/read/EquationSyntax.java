package io.basin.files.read;

import java.util.regex.Pattern;

/** What recognising a file of equations and parsing it must agree on. */
public final class EquationSyntax {
    public static final String NAME = "[\\p{L}_][\\p{L}\\p{N}_]*+";

    /** Matches {@code der(x) =} with the state in group 1, or {@code x' =} with it in group 2. */
    public static final Pattern DERIVATIVE =
            Pattern.compile("\\h*+(?:der\\h*+\\(\\h*+(" + NAME + ")\\h*+\\)|(" + NAME + ")['’])\\h*+=");

    /** Matches {@code next(x) =}, with the state in group 1. */
    public static final Pattern NEXT = Pattern.compile("\\h*+next\\h*+\\(\\h*+(" + NAME + ")\\h*+\\)\\h*+=");

    private EquationSyntax() {}
}
