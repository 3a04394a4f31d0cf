package io.basin.analysis.result;

import io.basin.files.write.FolderLock;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A run that saves files whose content is its name. Its name also says which files it has. */
record Saver(String name) {
    static final List<String> NAMES =
            List.of("result.json", "report.html", "report.svg", "model.json", "boundary.csv", "next-states.csv");

    Map<String, String> files() {
        Map<String, String> files = new TreeMap<>();
        NAMES.subList(0, name.startsWith("region") ? 6 : name.startsWith("model") ? 4 : 3)
                .forEach(file -> files.put(file, name));
        return files;
    }

    void save(Path folder) throws IOException {
        save(folder, () -> {});
    }

    void save(Path folder, FolderLock.Action beforeStep) throws IOException {
        Map<String, String> companions = new HashMap<>(files());
        companions.remove("result.json");
        new ResultFolder(folder, beforeStep)
                .save(
                        name,
                        companions.entrySet().stream()
                                .collect(Collectors.toMap(
                                        Map.Entry::getKey,
                                        file -> file.getValue().getBytes(StandardCharsets.UTF_8))));
    }

    /** Saves again and again, and checks the folder before every step. */
    void saveOften(Path folder) throws IOException {
        for (int i = 0; i < 20; i++) {
            save(folder, () -> requireOneRun(read(folder)));
        }
    }

    /** Returns each file's content. The lock's is not read: closing that file would release it. */
    static Map<String, String> read(Path folder) throws IOException {
        Map<String, String> files = new TreeMap<>();
        try (Stream<Path> paths = Files.list(folder)) {
            for (Path path : paths.toList()) {
                String name = path.getFileName().toString();
                files.put(name, name.equals(FolderLock.FILE) || Files.isDirectory(path) ? "" : Files.readString(path));
            }
        }
        return files;
    }

    static void requireOneRun(Map<String, String> folder) {
        Map<String, String> visible = new TreeMap<>(folder);
        visible.keySet().retainAll(NAMES);
        String result = visible.get("result.json");
        if (visible.values().stream().distinct().count() > 1
                || (result != null && !visible.equals(new Saver(result).files()))) {
            throw new AssertionError("Not one run's: " + folder);
        }
    }

    /** Takes a folder, a name, and "often" or "hang". It hangs once its model is in place. */
    public static void main(String[] arguments) throws IOException {
        Path folder = Path.of(arguments[0]);
        Saver saver = new Saver(arguments[1]);
        if (arguments[2].equals("often")) {
            System.out.println("ready");
            System.in.read();
            saver.saveOften(folder);
        } else {
            saver.save(folder, () -> {
                if (saver.name.equals(read(folder).get("model.json"))) {
                    System.out.println("ready");
                    System.in.read();
                }
            });
        }
    }
}
