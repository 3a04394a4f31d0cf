package io.basin.api;

import java.util.List;
import java.util.Objects;
import java.util.Optional;

/** Bad data or settings. The message names the place, the cause and the cure. */
public final class InvalidInputException extends BasinException {
    private static final long serialVersionUID = 2;

    /** What is at fault. Later releases may add codes. */
    public enum Code {
        /** The request's settings, by themselves or for these data. */
        REQUEST,
        /** A file is missing, or cannot be read. */
        UNREADABLE_FILE,
        /** What a file or a table holds. */
        CONTENT,
        /** The input is larger than a stated limit, or than Java's memory. */
        TOO_LARGE
    }

    private final Code code;
    private final transient Optional<Place> place;
    private final transient List<String> settings;
    private final String commandLineMessage;

    /** Makes one for a fault in the request. */
    public InvalidInputException(String message) {
        this(Code.REQUEST, Optional.empty(), message);
    }

    /** Makes one for a fault in the request, with what showed it. */
    public InvalidInputException(String message, Throwable cause) {
        this(message);
        initCause(cause);
    }

    /** Makes one for a fault in some content. The message is the place, a colon, and these sentences on the cause and the cure. */
    public InvalidInputException(Place place, String what) {
        this(Code.CONTENT, Optional.of(place), place + ": " + what);
    }

    /** Makes one with a whole message. */
    public InvalidInputException(Code code, Optional<Place> place, String message) {
        this(code, place, message, List.of(), message);
    }

    /** Makes one that is worded both for a host and for the command line. */
    public InvalidInputException(
            Code code, Optional<Place> place, String message, List<String> settings, String commandLineMessage) {
        super(message);
        this.code = code;
        this.place = place;
        this.settings = List.copyOf(settings);
        this.commandLineMessage = commandLineMessage;
    }

    /** Returns what is at fault. */
    public Code code() {
        return code;
    }

    /** Returns where in the data the fault is, if it is in one place. It is empty in a copy that was serialised. */
    public Optional<Place> place() {
        return Objects.requireNonNullElse(place, Optional.empty());
    }

    /** Returns the methods of {@link AnalysisRequest.Builder} that the message names, such as {@code domain}. */
    public List<String> settings() {
        return Objects.requireNonNullElse(settings, List.of());
    }

    /** Returns the message with the command line's options in place of those methods. */
    public String commandLineMessage() {
        return commandLineMessage;
    }
}
