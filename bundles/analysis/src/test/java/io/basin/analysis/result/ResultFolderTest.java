package io.basin.analysis.result;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.basin.files.write.FolderLock;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

@Timeout(120)
class ResultFolderTest {
    private static final Map<String, String> USERS = Map.of("data.csv", "mine", ".model.json.swp", "mine");

    @TempDir
    Path scratch;

    @ParameterizedTest
    @CsvSource({"region 1, region 2", "region 1, none 2", "region 1, model 2", "none 1, region 2", ", region 2"})
    void aKillAtAnyStepLeavesOneRunAndLosesNothing(String first, String second) throws IOException {
        Map<String, String> before = first == null ? USERS : after(USERS, new Saver(first));
        Saver killed = new Saver(second);
        Saver next = new Saver("none 3");
        for (Map<String, String> left : stops(before, killed)) {
            Saver.requireOneRun(left);
            Map<String, String> settled = second.equals(left.get("result.json")) ? after(before, killed) : before;
            List<Map<String, String>> again = stops(left, next);
            again.forEach(Saver::requireOneRun);
            assertEquals(after(settled, next), again.get(again.size() - 1));
        }
    }

    @Test
    void aKillWhileAKilledSaveIsUndoneLosesNothing() throws IOException {
        Map<String, String> before = after(USERS, new Saver("region 1"));
        Map<String, String> left = stops(before, new Saver("model 2")).stream()
                .filter(files -> "model 2".equals(files.get("report.svg")))
                .findFirst()
                .orElseThrow();
        Saver killed = new Saver("none 3");
        Saver next = new Saver("none 4");
        for (Map<String, String> leftAgain : stops(left, killed)) {
            Path folder = folderWith(leftAgain);
            next.save(folder);
            assertEquals(after(before, next), Saver.read(folder));
        }
    }

    @Test
    void anErrorAtAnyStepLeavesAWholeResult() throws IOException {
        Map<String, String> before = after(USERS, new Saver("region 1"));
        Saver saver = new Saver("model 2");
        List<Map<String, String>> stops = stops(before, saver);
        for (int step = 0; step < stops.size() - 1; step++) {
            Path folder = folderWith(before);
            AtomicInteger toGo = new AtomicInteger(step);
            assertThrows(
                    IOException.class,
                    () -> saver.save(folder, () -> {
                        if (toGo.getAndDecrement() == 0) {
                            throw new IOException("No space left on device");
                        }
                    }));
            if (saver.name().equals(stops.get(step).get("result.json"))) {
                assertTrue(
                        Saver.read(folder).entrySet().containsAll(saver.files().entrySet()));
            } else {
                assertEquals(before, Saver.read(folder));
            }
        }
    }

    @Test
    void aFolderUnderAFilesNameIsLeftAlone() throws IOException {
        Path folder = folderWith(after(USERS, new Saver("model 1")));
        Files.createDirectory(folder.resolve("boundary.csv"));
        Map<String, String> before = Saver.read(folder);
        assertThrows(IOException.class, () -> new Saver("region 2").save(folder));
        assertEquals(before, Saver.read(folder));
    }

    @Test
    void aFileThatNoLaterSaveWouldReplaceIsRefused() {
        assertThrows(
                IllegalArgumentException.class,
                () -> new ResultFolder(scratch).save("", Map.of("other.csv", new byte[0])));
    }

    @Test
    void threadsAndProcessesTakeTurns() throws Exception {
        Path folder = folderWith(USERS);
        List<Process> processes = List.of(start(folder, "region 1", "often"), start(folder, "none 2", "often"));
        ExecutorService threads = Executors.newCachedThreadPool();
        try {
            for (Process process : processes) {
                process.getOutputStream().close();
            }
            List<Future<Path>> saves = new ArrayList<>();
            for (String name : List.of("region 3", "model 4", "none 5")) {
                saves.add(threads.submit(() -> {
                    new Saver(name).saveOften(folder);
                    return folder;
                }));
            }
            for (Future<Path> save : saves) {
                save.get();
            }
            for (Process process : processes) {
                assertEquals(0, process.waitFor());
            }
        } finally {
            threads.shutdownNow();
            processes.forEach(Process::destroyForcibly);
        }
        Map<String, String> files = Saver.read(folder);
        Saver.requireOneRun(files);
        assertTrue(files.containsKey("result.json"));
        assertFalse(files.keySet().stream().anyMatch(name -> name.startsWith(".basin")), files.toString());
    }

    @Test
    void theLockOfAKilledProcessBlocksNobody() throws Exception {
        Map<String, String> before = after(USERS, new Saver("region 1"));
        Path folder = folderWith(before);
        start(folder, "region 2", "hang").destroyForcibly().waitFor();
        assertTrue(Files.exists(folder.resolve(FolderLock.FILE)));
        Saver next = new Saver("none 3");
        next.save(folder);
        assertEquals(after(before, next), Saver.read(folder));
    }

    /** Returns what docs/results.md says that a save makes of a folder. */
    private static Map<String, String> after(Map<String, String> before, Saver saver) {
        Map<String, String> files = new TreeMap<>(before);
        for (String name : Saver.NAMES) {
            if (files.containsKey(name) && !saver.files().containsKey(name)) {
                files.put(name.replace(".", ".previous."), files.remove(name));
            }
        }
        files.putAll(saver.files());
        return files;
    }

    /** Returns the folder as a kill before each step of a save would leave it, and then as the save does. */
    private List<Map<String, String>> stops(Map<String, String> before, Saver saver) throws IOException {
        Path folder = folderWith(before);
        List<Map<String, String>> stops = new ArrayList<>();
        saver.save(folder, () -> stops.add(Saver.read(folder)));
        stops.add(Saver.read(folder));
        return stops;
    }

    private Path folderWith(Map<String, String> files) throws IOException {
        Path folder = Files.createTempDirectory(scratch, "out");
        for (Map.Entry<String, String> file : files.entrySet()) {
            Files.writeString(folder.resolve(file.getKey()), file.getValue());
        }
        return folder;
    }

    /** Starts a saver in a process of its own, and waits until it is ready. */
    private static Process start(Path folder, String name, String mode) throws IOException {
        Process process = new ProcessBuilder(
                        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                        "-cp",
                        System.getProperty("java.class.path"),
                        Saver.class.getName(),
                        folder.toString(),
                        name,
                        mode)
                .redirectError(ProcessBuilder.Redirect.INHERIT)
                .start();
        assertEquals("ready", process.inputReader().readLine());
        return process;
    }
}
