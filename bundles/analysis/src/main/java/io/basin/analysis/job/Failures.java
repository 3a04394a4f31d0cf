package io.basin.analysis.job;

import io.basin.analysis.provider.Blame;
import io.basin.api.BasinException;
import io.basin.api.InvalidInputException;
import io.basin.api.ProviderUnavailableException;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;

/**
 * Makes of whatever a job threw the exception that its host gets. That is a copy, and so are its causes, because an exception
 * holds the class of every frame that it was made in. Only what a host's own system threw is handed back itself, as the cause.
 */
final class Failures {
    private static final int MOST_CAUSES = 16;

    /** The frames beyond these are those of whoever asked for the work. */
    private static final String ENTRY = JobWork.class.getName() + ".complete";

    /** Reads like another exception, and holds none of its classes. */
    private static final class Copy extends RuntimeException {
        private static final long serialVersionUID = 1;

        Copy(Throwable original) {
            super(original.toString());
            setStackTrace(frames(original));
        }
    }

    private Failures() {}

    static RuntimeException published(Throwable thrown, Blame blame) {
        String message = String.valueOf(thrown.getMessage());
        List<Blame.Party> blamed = blame.of(Arrays.stream(thrown.getStackTrace())
                .takeWhile(frame -> !ENTRY.equals(frame.getClassName() + "." + frame.getMethodName()))
                .toList());
        boolean hosts = blamed.stream().anyMatch(Blame.Party::hosts);
        RuntimeException published;
        if (thrown instanceof InvalidInputException fault) {
            published = HostWording.of(fault);
            if (hosts) {
                published.initCause(thrown);
            }
        } else if (thrown instanceof ProviderUnavailableException) {
            published = new ProviderUnavailableException(message);
        } else if (thrown instanceof OutOfMemoryError) {
            published = HostWording.of(
                    new InvalidInputException(
                            InvalidInputException.Code.TOO_LARGE,
                            Optional.empty(),
                            "The data need more than the "
                                    + (Runtime.getRuntime().maxMemory() >> 20)
                                    + " MB of memory that Java was given. Give it more, as with BASIN_OPTS=-Xmx8g, or use fewer rows."));
        } else {
            String what = thrown + (thrown.getCause() == null ? "" : ", caused by " + thrown.getCause());
            published = new BasinException(
                    blamed.isEmpty()
                            ? "Basin failed, or a provider gave it a bad answer: " + what
                                    + (blame.all().isEmpty()
                                            ? ""
                                            : ". It was using the " + names(blame.all(), ", the "))
                            : "The " + names(blamed, " or the ") + " failed: " + what,
                    hosts ? thrown : copy(thrown, MOST_CAUSES));
        }
        published.setStackTrace(frames(thrown));
        return published;
    }

    private static String names(List<Blame.Party> parties, String joint) {
        return parties.stream().map(Blame.Party::name).collect(Collectors.joining(joint));
    }

    private static Throwable copy(Throwable original, int causes) {
        Throwable cause = original.getCause();
        return cause == null || causes == 0
                ? new Copy(original)
                : new Copy(original).initCause(copy(cause, causes - 1));
    }

    private static StackTraceElement[] frames(Throwable thrown) {
        return Arrays.stream(thrown.getStackTrace())
                .map(f ->
                        new StackTraceElement(f.getClassName(), f.getMethodName(), f.getFileName(), f.getLineNumber()))
                .toArray(StackTraceElement[]::new);
    }
}
