package io.basin.source.text.table;

import java.util.Optional;

/** Lines of one kind that were not read as plain data, for a note. */
final class Tally {
    private final String what;
    private long count;
    private long first;

    Tally(String what) {
        this.what = what;
    }

    void add(long line) {
        if (count++ == 0) {
            first = line;
        }
    }

    Optional<String> note() {
        return count == 0
                ? Optional.empty()
                : Optional.of(what + ": line " + first + (count > 1 ? " and " + (count - 1) + " more." : "."));
    }
}
