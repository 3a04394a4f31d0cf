package io.basin.report.page;

import io.basin.files.figure.Markup;
import java.util.List;

/** A piece of HTML under construction. Whatever is given as text is escaped. */
final class Html {
    /** Far longer than any sentence of ours. It keeps a column with a huge name from making a huge page. */
    private static final int LONGEST_TEXT = 2000;

    private final StringBuilder out = new StringBuilder();

    /** Adds markup, which must hold nothing of the user's that is not escaped. */
    Html raw(String markup) {
        out.append(markup);
        return this;
    }

    Html text(String text) {
        return raw(Markup.text(Markup.shortened(text, LONGEST_TEXT)));
    }

    /** Adds an element around some text, unless that is empty. */
    Html element(String tag, String text) {
        return text.isEmpty()
                ? this
                : raw("<").raw(tag).raw(">").text(text).raw("</").raw(tag).raw(">\n");
    }

    Html list(List<String> items) {
        raw("<ul>\n");
        for (String item : items) {
            element("li", item);
        }
        return raw("</ul>\n");
    }

    /** Adds rows of a table, each headed by its first cell. */
    Html rows(List<List<String>> rows) {
        for (List<String> row : rows) {
            raw("<tr><th scope='row'>").text(row.get(0)).raw("</th>");
            for (String cell : row.subList(1, row.size())) {
                raw("<td>").text(cell).raw("</td>");
            }
            raw("</tr>\n");
        }
        return this;
    }

    @Override
    public String toString() {
        return out.toString();
    }
}
