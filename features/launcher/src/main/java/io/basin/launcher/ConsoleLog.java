package io.basin.launcher;

import java.io.PrintStream;
import java.util.Arrays;
import org.osgi.framework.BundleContext;
import org.osgi.framework.ServiceReference;
import org.osgi.service.log.LogEntry;
import org.osgi.service.log.LogLevel;
import org.osgi.service.log.LogListener;
import org.osgi.service.log.LogReaderService;

/** Copies the OSGi log to standard error. */
final class ConsoleLog implements LogListener {
    /** The standard property for the least severe level that is logged. */
    static final String LEVEL = "org.osgi.service.log.admin.loglevel";

    private final PrintStream err = System.err;
    private final LogLevel level;

    ConsoleLog() {
        String name = System.getProperty(LEVEL, LogLevel.WARN.name());
        level = Arrays.stream(LogLevel.values())
                .filter(candidate -> candidate.name().equals(name))
                .findAny()
                .orElseThrow(() -> new UsageException(
                        LEVEL + " is \"" + name + "\". Give one of " + Arrays.toString(LogLevel.values()) + "."));
    }

    void listen(BundleContext context) {
        ServiceReference<LogReaderService> reader = context.getServiceReference(LogReaderService.class);
        if (reader != null) {
            context.getService(reader).addLogListener(this);
        }
    }

    @Override
    public void logged(LogEntry entry) {
        if (level.implies(entry.getLogLevel())) {
            String cause = entry.getException() == null ? "" : " (" + entry.getException() + ")";
            err.println(entry.getLogLevel() + " " + entry.getLoggerName() + ": " + entry.getMessage() + cause);
        }
    }
}
