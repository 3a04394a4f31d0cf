package io.basin.source.fmi;

import java.util.List;
import java.util.Locale;

/**
 * Where an FMU keeps its binary for one kind of machine.
 *
 * @param folders the names in FMI 3 and in FMI 2
 */
record Platform(List<String> folders, String extension) {
    static Platform current() {
        return of(System.getProperty("os.name", ""), System.getProperty("os.arch", ""));
    }

    static Platform of(String osName, String osArch) {
        String architecture = osArch.equals("amd64") ? "x86_64" : osArch;
        if (osName.startsWith("Windows")) {
            return new Platform(List.of(architecture + "-windows", "win64"), ".dll");
        }
        if (osName.startsWith("Mac")) {
            return new Platform(List.of(architecture + "-darwin", "darwin64"), ".dylib");
        }
        String system = osName.toLowerCase(Locale.ROOT);
        return new Platform(List.of(architecture + "-" + system, system + "64"), ".so");
    }
}
