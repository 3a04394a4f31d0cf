package io.basin.source.text.table;

import java.text.Normalizer;
import java.util.HashMap;
import java.util.Map;

/** Codes for the texts of one column: 0, 1, 2, ... in the order of their first use. */
final class Labels {
    /** A column of free text could fill the memory. Past this many, a text's code is a hash of it. */
    private static final int MOST_REMEMBERED = 10_000;

    private final Map<Long, Integer> codes = new HashMap<>();

    double code(String text) {
        // macOS stores an accent apart from its letter.
        return code(hash(Normalizer.normalize(text, Normalizer.Form.NFKC)));
    }

    /** Returns the code for a number that stands among texts. */
    double code(double number) {
        return code(hash(Double.toString(number)));
    }

    private double code(long hash) {
        if (codes.size() < MOST_REMEMBERED) {
            codes.putIfAbsent(hash, codes.size());
        }
        Integer code = codes.get(hash);
        return code != null ? code : (double) (MOST_REMEMBERED + (hash >>> 12));
    }

    /** FNV-1a with a last round of mixing, so that the 52 upper bits, which a double holds, depend on every character. */
    private static long hash(String text) {
        long hash = 0xcbf29ce484222325L;
        for (int i = 0; i < text.length(); i++) {
            hash = (hash ^ text.charAt(i)) * 0x100000001b3L;
        }
        return (hash ^ (hash >>> 32)) * 0x9e3779b97f4a7c15L;
    }
}
