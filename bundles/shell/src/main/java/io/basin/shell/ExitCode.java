package io.basin.shell;

/** What the process returns. Scripts depend on these. */
final class ExitCode {
    static final int DONE = 0;
    static final int FAULT = 1;
    static final int BAD_INPUT = 2;
    static final int NO_REGION = 3;

    private ExitCode() {}
}
