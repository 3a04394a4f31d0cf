package io.basin.benchmark.speed;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * A process that has ended well.
 *
 * @param peakKilobytes its largest resident size, or 0 where the system does not tell
 */
record Run(double seconds, long peakKilobytes, String out, String err) {
    /** Often enough to see the peak of a process's last moments, and too seldom to slow it. */
    private static final long POLL_MILLIS = 50;

    private static final Pattern PEAK = Pattern.compile("VmHWM:\\s*(\\d+) kB");

    /** Runs a command with further variables, and with none of the user's settings for Basin. */
    static Run of(List<?> command, Map<String, String> variables, Path scratch)
            throws IOException, InterruptedException {
        Path out = scratch.resolve("out.txt");
        Path err = scratch.resolve("err.txt");
        List<String> words = command.stream().map(Object::toString).toList();
        ProcessBuilder builder =
                new ProcessBuilder(words).redirectOutput(out.toFile()).redirectError(err.toFile());
        builder.environment().keySet().removeIf(name -> name.startsWith("BASIN_"));
        builder.environment().putAll(variables);
        long start = System.nanoTime();
        Process process = builder.start();
        long peak = 0;
        while (!process.waitFor(POLL_MILLIS, TimeUnit.MILLISECONDS)) {
            peak = Math.max(peak, peakSoFar(process));
        }
        Run run = new Run((System.nanoTime() - start) / 1e9, peak, Files.readString(out), Files.readString(err));
        if (process.exitValue() != 0) {
            throw new Unmeasured(
                    String.join(" ", words) + " exited with " + process.exitValue() + ":\n" + run.out() + run.err());
        }
        return run;
    }

    private static long peakSoFar(Process process) {
        try {
            Matcher peak = PEAK.matcher(Files.readString(Path.of("/proc", Long.toString(process.pid()), "status")));
            return peak.find() ? Long.parseLong(peak.group(1)) : 0;
        } catch (IOException e) {
            // The process has just ended, or this is not Linux.
            return 0;
        }
    }
}
