package io.basin.files.arrays;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;

/** Sentences on how a file was read. Each subject is abridged by itself, so that many settings cannot hide a lost array. */
public final class Notes {
    static final int MOST_PER_SUBJECT = 30;

    /** What a sentence is about, in the order of printing. */
    public enum Subject {
        /** What may be measurements, and is in no table. */
        LEFT_OUT("further things that are left out"),
        /** A choice in reading an array that is in a table. */
        READING("further notes on how its arrays were read"),
        /** A number by itself, text or an attribute. */
        SETTING("further numbers and texts, which are not used");

        private final String rest;

        Subject(String rest) {
            this.rest = rest;
        }
    }

    private final Map<Subject, List<String>> kept = new EnumMap<>(Subject.class);
    private final Map<Subject, Integer> counts = new EnumMap<>(Subject.class);

    public void add(Subject subject, String sentence) {
        if (counts.merge(subject, 1, Integer::sum) <= MOST_PER_SUBJECT) {
            kept.computeIfAbsent(subject, key -> new ArrayList<>()).add(sentence);
        }
    }

    List<String> sentences() {
        List<String> all = new ArrayList<>();
        kept.forEach((subject, sentences) -> {
            all.addAll(sentences);
            int rest = counts.getOrDefault(subject, 0) - sentences.size();
            if (rest > 0) {
                all.add("It has " + rest + " " + subject.rest + ".");
            }
        });
        return all;
    }
}
