package io.basin.report.page;

import io.basin.api.Provider;
import io.basin.core.stage.ReportStage;
import io.basin.core.text.Template;
import io.basin.files.figure.Figure;
import io.basin.files.figure.Markup;
import io.basin.files.figure.Svg;
import io.basin.report.plots.Gallery;
import io.basin.report.plots.Panel;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.StringJoiner;

/** Fills the template of {@code report.html}. */
public final class Page {
    private static final List<String> SCRIPTS = List.of(
            "axes.js", "formulas.js", "model.js", "trajectory.js", "drawing.js", "slice.js", "probe.js", "main.js");

    /** Thousands of files would each have their lines. */
    private static final int MOST_LINES = 300;

    private Page() {}

    /** Returns the page. It falls back on {@code picture}, the main picture as a document, where no script may run. */
    public static String of(Facts facts, Gallery gallery, String picture, Optional<PageModel> model) {
        ReportStage.Account account = facts.account();
        Html evidence = new Html();
        for (Panel panel : gallery.evidence()) {
            evidence.raw("<section>\n").element("h3", panel.heading()).element("p", panel.caption());
            evidence.raw(figures(panel)).raw("</section>\n");
        }
        Map<String, String> slots = new HashMap<>();
        slots.put("subject", Markup.text(facts.subject()));
        slots.put("outcome", facts.hasRegion() ? "region" : "none");
        slots.put("verdict", new Html().text(facts.verdict()).toString());
        slots.put("headline", new Html().text(Answer.headline(facts)).toString());
        String warnings = account.warnings().isEmpty()
                ? ""
                : new Html()
                        .raw("<div class='notice'>\n<b id='warnings'>Warnings</b>\n")
                        .list(account.warnings())
                        .raw("</div>\n")
                        .toString();
        slots.put(
                "details", Answer.isLong(facts) ? warnings + Answer.details(facts) : Answer.details(facts) + warnings);
        slots.put("backing", facts.hasRegion() ? Answer.backing(facts) : "");
        slots.put(
                "structure",
                account.fit()
                                .map(fit -> ParameterTable.of(fit, facts.confidence()))
                                .orElse("")
                        + Answer.structure(facts));
        slots.put("chooser", model.isPresent() ? chooser(model.get().slices()) + plane(model.get()) : "");
        slots.put("picture", figures(gallery.main()));
        slots.put("still", picture);
        slots.put("probe", model.isPresent() ? probe(model.get().labels()) : "");
        slots.put("caption", Markup.text(gallery.main().caption()));
        List<String> details = account.summary().stream()
                .skip(1)
                .filter(line -> !facts.hasRegion() || !account.answers().contains(line))
                .toList();
        slots.put(
                "summary",
                new Html()
                        .element("h2", details.isEmpty() ? "" : "In more detail")
                        .list(details)
                        .toString());
        slots.put(
                "evidence", gallery.evidence().isEmpty() ? "" : "<h2>The evidence</h2>\n".concat(evidence.toString()));
        slots.put("assumptions", resource(facts.evidence().name().toLowerCase(Locale.ROOT) + ".html"));
        slots.put("reading", reading(account.reading()));

        slots.put("settings", new Html().rows(facts.settings()).toString());
        slots.put("providers", providers(account.providers()));
        slots.put("command", Markup.text(facts.command().line()));
        slots.put("notes", Markup.text(String.join(" ", facts.command().notes())));
        slots.put("model", model.isPresent() ? model.get().json() : "null");
        slots.put("style", resource("report.css"));
        slots.put("d3", resource("d3/d3.min.js"));
        slots.put("licence", Markup.text(resource("d3/LICENSE")));
        StringJoiner scripts = new StringJoiner("\n");
        for (String script : SCRIPTS) {
            scripts.add(resource(script));
        }
        slots.put("scripts", scripts.toString());
        return Template.of(Page.class, "report.html").fill(slots);
    }

    private static String resource(String name) {
        return Template.of(Page.class, name).text();
    }

    private static String figures(Panel panel) {
        Html html = new Html();
        for (int group = 0; group < panel.groups().size(); group++) {
            html.raw("<div class='figures'");
            if (panel.groups().size() > 1) {
                html.raw(" data-slice='").raw(Integer.toString(group)).raw(group > 0 ? "' hidden" : "'");
            }
            html.raw(">\n");
            for (Figure figure : panel.groups().get(group)) {
                html.raw(figure.size() == Figure.Size.SMALL ? "<div class='half'>" : "<div>");
                html.raw(Svg.element(figure)).raw("</div>\n");
            }
            html.raw("</div>\n");
        }
        return html.toString();
    }

    private static String chooser(List<String> slices) {
        if (slices.size() == 1) {
            return "";
        }
        Html html = new Html().raw("<p class='chooser'><label>Axes of the slice <select id='slice'>\n");
        for (String slice : slices) {
            html.element("option", slice);
        }
        return html.raw("</select></label></p>\n").toString();
    }

    /** Returns the form that asks for a slice which did not come with the page. */
    private static String plane(PageModel model) {
        int d = model.labels().size();
        if (model.slices().size() >= d * (d - 1) / 2) {
            return "";
        }
        Html html = new Html().raw("<form id='plane' class='chooser'>Another slice:\n");
        for (String side : List.of("across", "up")) {
            html.raw("<label>" + side + " <select>\n");
            for (int k = 0; k < d; k++) {
                html.raw(k == 1 && side.equals("up") ? "<option selected>" : "<option>")
                        .text(model.labels().get(k))
                        .raw("</option>\n");
            }
            html.raw("</select></label>\n");
        }
        return html.raw("<button>Draw</button></form>\n").toString();
    }

    private static String probe(List<String> labels) {
        Html inputs = new Html();
        for (String label : labels) {
            inputs.raw("<label>").text(label).raw(" <input type='number' step='any' required></label>\n");
        }
        return Template.of(Page.class, "probe.html").fill(Map.of("inputs", inputs.toString()));
    }

    /** The last line sums up, so it is always kept. */
    private static String reading(List<String> lines) {
        Html html = new Html();
        for (int i = 0; i < lines.size(); i++) {
            if (i < MOST_LINES || i == lines.size() - 1) {
                html.text(lines.get(i)).raw("\n");
            } else if (i == MOST_LINES) {
                html.raw("… \"basin inspect\" shows the rest.\n");
            }
        }
        return html.toString();
    }

    private static String providers(List<Provider> providers) {
        List<List<String>> rows = new ArrayList<>();
        for (Provider provider : providers) {
            rows.add(List.of(
                    provider.kind().name().toLowerCase(Locale.ROOT),
                    provider.name(),
                    provider.bundle(),
                    provider.version()));
        }
        return new Html().rows(rows).toString();
    }
}
