package io.basin.report.page;

import io.basin.core.claim.QuotedMargin;
import io.basin.core.data.Evidence;
import io.basin.core.text.Wording;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Collectors;

/** What a stranger reads first: the answer in plain words, and how far each state may be moved. */
final class Answer {
    /** The headline names at most so many states. */
    private static final int NAMED = 6;

    private static final String TERMS =
            "<p class='hint'>The <b>region</b> is blue in the picture. The <b>core</b> is its part around rest, where every trajectory ends; any ± is how far it reaches."
                    + " <b>V</b> is a function that falls along the motion, as an energy would: the region is where V is below a level."
                    + " Outside it nothing is claimed, which does not make a state there unstable.</p>\n";

    private static final String WALLS =
            "<p class='hint'>A value marked <b>(wall)</b> is at the edge of the box that was searched, and is limited only by that. The system may take more.</p>\n";

    private static final String ASSESSOR =
            "<p id='assessor'>To check this proof, run <code>java -jar io.basin.checker.jar certificate.zip</code> on"
                    + " <a href='certificate.zip'>the certificate</a>. That checker is a small program that shares no code with the search, and is in the folder"
                    + " <code>bundles</code> of Basin's archive. It prints the theorem, whose equations you should compare with yours, and the file's SHA-256, which is given below.</p>\n";

    private Answer() {}

    /** The rates are those of docs/claim.md and docs/fitting.md. */
    private static String confidence(Facts facts) {
        return "<p class='hint' id='confidence'><b>" + Wording.percent(facts.confidence())
                + " confidence</b> means that, if"
                + " <a href='#assumptions'>the assumptions</a> hold, noise makes such a claim false for at most "
                + Wording.percent(1 - facts.confidence())
                + " of data sets; in tests at 95%, "
                + (facts.evidence() == Evidence.FITTED
                        ? "1 of 200 fits of the right equations gave a false claim, and so did half of those whose equations lacked a term that the log did not show"
                        : "about 1 claim in 100 from simulated logs was false, and about 1 in 5 where a narrow feature or a drift had been hidden in the system")
                + ".</p>\n";
    }

    /** Says whether the table is so long that anything after it would be off the first screen. */
    static boolean isLong(Facts facts) {
        return facts.quotedMargins().size() > NAMED;
    }

    static String headline(Facts facts) {
        return facts.hasRegion()
                ? "From any state in the region, the system comes back to rest at "
                        + (isLong(facts)
                                ? "the values in the table"
                                : facts.quotedMargins().stream()
                                        .map(margin -> margin.state() + " = " + margin.end())
                                        .collect(Collectors.joining(", ")))
                        + "."
                : "Basin cannot say from which states this system comes back to rest.";
    }

    static String backing(Facts facts) {
        return switch (facts.evidence()) {
            case STATISTICAL -> "Evidence from data, and no proof";
            case NUMERICAL -> "A numerical check of the model, and no proof";
            case FITTED -> "A numerical check of fitted equations, which reaches beyond the data";
            case PROOF -> "A proof about the equations, and not about the plant";
        };
    }

    static String details(Facts facts) {
        if (!facts.hasRegion()) {
            return "";
        }
        Html html = new Html();
        facts.account().answers().forEach(sentence -> html.element("p", sentence));
        if (facts.quotedMargins().size() > 2) {
            QuotedMargin weakest =
                    Collections.min(facts.quotedMargins(), Comparator.comparingDouble(QuotedMargin::share));
            html.element(
                    "p",
                    "For its range, " + weakest.state() + " alone may be moved least: by "
                            + Wording.percent(weakest.share()) + " of it. "
                            + facts.weakest().orElse(""));
        }
        html.raw(isLong(facts) ? TERMS : "")
                .raw(
                        "<table id='pushes'>\n<tr><th scope='col'>State</th><th scope='col'>Rests at</th><th scope='col'>Alone, it may be moved by</th><th scope='col'>That is, from</th></tr>\n")
                .rows(facts.quotedMargins().stream()
                        .map(margin -> List.of(
                                margin.state(),
                                isLong(facts) ? margin.end() : Wording.digits(margin.rest()),
                                margin.moves(),
                                margin.values().replace(" to ", margin.move().downToTheWall() ? " (wall) to " : " to ")
                                        + (margin.move().upToTheWall() ? " (wall)" : "")))
                        .toList())
                .raw("</table>\n")
                .raw(
                        facts.quotedMargins().stream()
                                        .anyMatch(margin -> margin.walls().isPresent())
                                ? WALLS
                                : "")
                .raw(
                        switch (facts.evidence()) {
                            case PROOF -> ASSESSOR;
                            case STATISTICAL, FITTED -> confidence(facts);
                            case NUMERICAL -> "";
                        });
        return html.raw(isLong(facts) ? "" : TERMS).toString();
    }

    static String structure(Facts facts) {
        return facts.structure().isEmpty()
                ? ""
                : new Html()
                        .element("h2", "What depends on what")
                        .element(
                                "p",
                                "The change of each state is a sum of terms. Each term depends on a few states together, and needs data only in those.")
                        .raw(
                                "<table id='structure'>\n<tr><th scope='col'>The change of</th><th scope='col'>Has terms in</th></tr>\n")
                        .rows(facts.structure())
                        .raw("</table>\n")
                        .toString();
    }
}
