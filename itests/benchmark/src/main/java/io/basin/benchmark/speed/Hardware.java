package io.basin.benchmark.speed;

import com.sun.management.OperatingSystemMXBean;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Describes the machine, since no time means anything without it. */
final class Hardware {
    private static final Path PROCESSORS = Path.of("/proc/cpuinfo");

    private Hardware() {}

    static String describe() throws IOException {
        String info = Files.exists(PROCESSORS) ? Files.readString(PROCESSORS) : "";
        Matcher name = Pattern.compile("model name\\s*: (.*)").matcher(info);
        long memory =
                ManagementFactory.getPlatformMXBean(OperatingSystemMXBean.class).getTotalMemorySize();
        return String.format(
                Locale.ROOT,
                "%s%s, %d cores, %.0f GB, %s",
                name.find() ? name.group(1) : System.getProperty("os.arch"),
                info.contains("avx512f") ? " with AVX-512" : "",
                Runtime.getRuntime().availableProcessors(),
                Math.scalb((double) memory, -30),
                System.getProperty("os.name"));
    }
}
