package io.basin.files.write;

import java.util.List;

/** The names of the files of a result. */
public final class ResultFiles {
    public static final String RESULT = "result.json";
    public static final String MODEL = "model.json";
    public static final String NEXT_STATES = "next-states.csv";
    public static final String PAGE = "report.html";
    public static final String PICTURE = "report.svg";
    public static final String BOUNDARY = "boundary.csv";
    public static final String CERTIFICATE = "certificate.zip";

    public static final String EQUATIONS = "fitted.eq";

    /** What the page has where a link to the study that it is a part of may go. */
    public static final String ABOVE = "<!--above-->";

    public static final List<String> ALL =
            List.of(EQUATIONS, CERTIFICATE, RESULT, MODEL, NEXT_STATES, PAGE, PICTURE, BOUNDARY);

    private ResultFiles() {}
}
