package io.basin.container;

import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import org.osgi.service.log.LogLevel;
import org.osgi.service.log.LogReaderService;

/** The errors that reach the container's Log Service from now on. */
final class ErrorLog {
    private final List<String> errors = new CopyOnWriteArrayList<>();

    ErrorLog(Host host) {
        host.service(LogReaderService.class).addLogListener(entry -> {
            if (entry.getLogLevel() == LogLevel.ERROR) {
                errors.add(entry.getMessage());
            }
        });
    }

    boolean mentions(String text) {
        return errors.stream().anyMatch(error -> error.contains(text));
    }
}
