package io.basin.expression;

import io.basin.files.read.EquationSyntax;
import io.basin.files.read.PlainSpelling;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Pattern;

/** The names and the functions that formulas may use, and the tree that they are parsed into. */
final class Vocabulary {
    private static final Pattern PLAIN = Pattern.compile(EquationSyntax.NAME + "|[\\d.]*");

    final SyntaxTree tree;
    final Map<String, Integer> names = new LinkedHashMap<>();

    /** Those of the names that are not spelt as names, by their plain spelling. */
    final Map<String, String> columns = new HashMap<>();

    final Map<String, Statement> functions = new LinkedHashMap<>();

    /** The calls that have been written out, by the function's name and then its arguments. */
    final Map<List<Object>, Integer> expansions = new HashMap<>();

    /** Whether there is a period, and so values can be held. */
    boolean periodic;

    private Optional<String> unprovable = Optional.empty();

    Vocabulary(String name) {
        tree = new SyntaxTree(name);
    }

    void put(String subject, int node) {
        names.put(subject, node);
        String plain = PlainSpelling.of(subject);
        if (!plain.isEmpty()
                && !(plain.equals(subject) && PLAIN.matcher(subject).matches())) {
            columns.put(plain, subject);
        }
    }

    int get(String name) {
        return Objects.requireNonNull(names.get(name));
    }

    /** Notes that a statement has something which a certificate cannot state. */
    void beyondProofs(Statement statement, String what) {
        unprovable = unprovable.or(() -> Optional.of(statement.place() + " has " + what));
    }

    Optional<String> unprovable() {
        return unprovable;
    }
}
