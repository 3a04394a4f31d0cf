package io.basin.report.plots;

import io.basin.files.figure.Figure;
import java.util.List;

/**
 * A part of the page.
 *
 * @param heading what it is about
 * @param caption how to read it, or why it has no figures
 * @param groups its figures: a group for each slice, or one group that holds for all
 */
public record Panel(String heading, String caption, List<List<Figure>> groups) {
    static Panel of(String heading, String caption, List<Figure> figures) {
        return new Panel(heading, caption, List.of(figures));
    }
}
