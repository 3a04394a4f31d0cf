package io.basin.launcher;

import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;

/**
 * What has to be known of a command line before the framework starts. The commands parse all of it again, and report
 * what is malformed.
 *
 * @param deploy the folders given with {@code --deploy}
 * @param shell whether the rest is just {@code shell}
 */
record Arguments(List<Path> deploy, boolean shell) {
    private static final String DEPLOY = "--deploy";

    static Arguments of(String... arguments) {
        List<Path> deploy = new ArrayList<>();
        List<String> rest = new ArrayList<>();
        Iterator<String> words = List.of(arguments).iterator();
        while (words.hasNext()) {
            String word = words.next();
            if (word.equals("--")) {
                words.forEachRemaining(rest::add);
            } else if (word.equals(DEPLOY) && words.hasNext()) {
                deploy.add(folder(words.next()));
            } else if (word.startsWith(DEPLOY + "=")) {
                deploy.add(folder(word.substring(DEPLOY.length() + 1)));
            } else {
                rest.add(word);
            }
        }
        return new Arguments(List.copyOf(deploy), rest.equals(List.of("shell")));
    }

    private static Path folder(String name) {
        try {
            if (!name.isEmpty() && Files.isDirectory(Path.of(name))) {
                return Path.of(name);
            }
        } catch (InvalidPathException e) {
            throw new UsageException(DEPLOY + ": " + e.getMessage() + ". Give a folder of bundles.");
        }
        throw new UsageException(
                DEPLOY + ": \"" + name + "\" is not a folder. Give the folder that holds the bundles.");
    }
}
