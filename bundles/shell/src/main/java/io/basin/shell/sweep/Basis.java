package io.basin.shell.sweep;

import io.basin.api.Analyzer;
import io.basin.files.read.FileProblems;
import io.basin.files.read.Fingerprint;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/**
 * All that the answers of a sweep depend on, but for the varied values.
 *
 * @param options those that the cases share, as words
 * @param files the data, and the files that options name
 * @param analyzer stands for Basin, its providers and their configuration
 */
public record Basis(List<String> options, List<Path> files, Analyzer analyzer) {
    /** Returns a fingerprint of the options alone. */
    String command() {
        return Fingerprint.of(options);
    }

    /** Returns a fingerprint of it all, as it is at this moment. */
    String fingerprint() {
        List<String> words = new ArrayList<>(List.of(command(), analyzer.fingerprint()));
        for (Path file : files) {
            FileProblems.requireFile(file);
            try (InputStream content = Files.newInputStream(file)) {
                words.add(Fingerprint.of(content));
            } catch (IOException e) {
                throw FileProblems.unreadable(file, e);
            }
        }
        return Fingerprint.of(words);
    }
}
