package io.basin.files.figure;

import java.math.BigDecimal;
import java.util.List;

/** Draws figures as SVG. In the page D3 adds the axes; a file has no script, and gets its ticks here. */
public final class Svg {
    private static final int LEFT = 72;
    private static final int RIGHT = 18;
    private static final int BELOW = 50;
    private static final int TICKS = 34;
    private static final int LINE = 19;
    private static final int SWATCH = 22;
    private static final int SWATCH_HEIGHT = 12;

    /** The width of most letters, in the widest of the usual fonts. Measuring text would start AWT, which takes longer than all the rest. */
    private static final double LETTER = 7.5;

    /** These are half as wide. */
    private static final String NARROW = " ,.:;()[]fijlrt";

    /** The room for each tick, in pixels. */
    private static final int TICK_SPACING = 80;

    private static final String LOOK =
            " font-family='Helvetica, Arial, sans-serif' font-size='12' stroke-linecap='round' stroke-linejoin='round'";

    private final Figure figure;
    private final Axis shownX;
    private final Axis shownY;
    private final int width;
    private final int height;
    private final int top;
    private final StringBuilder out = new StringBuilder();
    private final int fullHeight;

    private Svg(Figure figure, boolean whole) {
        this.figure = figure;
        this.shownX = figure.x().shown();
        this.shownY = figure.y().shown();
        this.width = figure.size().width;
        this.height = figure.size().height;
        this.top = figure.title().isEmpty() || !whole ? 10 : 28;
        marks();
        if (whole) {
            text(LEFT, 17, "font-weight='bold'", fitted(figure.title(), width));
            ticks();
            labels();
        }
        this.fullHeight = whole ? legend(top + height + BELOW) : top + height + TICKS;
    }

    /** Returns elements for the page. Their words are HTML, which wraps, and keeps its size on a narrow screen. */
    public static String element(Figure figure) {
        Svg svg = new Svg(figure, false);
        String description = String.join(
                " ", figure.title(), figure.y().label(), "against", figure.x().label());
        StringBuilder legend = new StringBuilder();
        for (Layer layer : figure.layers()) {
            if (!layer.name().isEmpty()) {
                legend.append("<span><svg fill='none' viewBox='-2 -4 26 20'" + LOOK + ">");
                swatch(layer.style(), legend);
                legend.append("</svg>").append(Markup.text(layer.name())).append("</span>\n");
            }
        }
        return "<p class='title'>" + Markup.text(figure.title()) + "</p><p class='up'>↑ "
                + Markup.text(svg.shownY.label()) + "</p>\n"
                + "<svg class='figure' role='img' aria-label='" + Markup.text(description) + "' viewBox='0 0 "
                + svg.fullWidth() + " " + svg.fullHeight + "'" + LOOK + ">\n" + svg.out + "</svg>\n"
                + "<p class='across'>" + Markup.text(svg.shownX.label()) + " →</p><p class='legend'>" + legend
                + "</p>\n";
    }

    /** A place in a figure, in its units, that leads to another page. */
    public record Link(double x, double y, String target, String title) {}

    /** Returns a document of one figure, with links on it. */
    public static String linked(Figure figure, List<Link> links) {
        Svg svg = new Svg(figure, true);
        for (Link link : links) {
            svg.out.append("<a href='" + Markup.text(link.target()) + "'><title>" + Markup.text(link.title())
                    + "</title><circle r='8' fill-opacity='0' cx='"
                    + Math.round(LEFT + svg.width * figure.x().share(link.x()))
                    + "' cy='"
                    + Math.round(svg.top + svg.height * (1 - figure.y().share(link.y()))) + "'/></a>\n");
        }
        return joined(figure.title(), List.of(svg));
    }

    /** Returns a document with figures one above the other. */
    public static String document(String description, List<Figure> figures) {
        return joined(
                description,
                figures.stream().map(figure -> new Svg(figure, true)).toList());
    }

    private static String joined(String description, List<Svg> figures) {
        StringBuilder body = new StringBuilder();
        int across = 0;
        int down = 0;
        for (Svg svg : figures) {
            body.append("<g transform='translate(0 ").append(down).append(")'>\n");
            body.append(svg.out).append("</g>\n");
            across = Math.max(across, svg.fullWidth());
            down += svg.fullHeight;
        }
        return "<svg xmlns='http://www.w3.org/2000/svg' width='" + across + "' height='" + down + "' viewBox='0 0 "
                + across + " " + down + "'" + LOOK + ">\n<title>" + Markup.text(description)
                + "</title>\n<rect width='100%' height='100%' fill='#fff'/>\n" + body + "</svg>\n";
    }

    private int fullWidth() {
        return LEFT + width + RIGHT;
    }

    /** An inner svg element clips what it holds. */
    private void marks() {
        out.append("<svg class='area' fill='none' fill-rule='evenodd'");
        rectangle();
        ends("x", figure.x());
        ends("y", figure.y());
        ends("shown-x", shownX);
        ends("shown-y", shownY);
        out.append(">\n");
        PathData paths = new PathData(figure.x(), figure.y(), width, height, out);
        for (Layer layer : figure.layers()) {
            paths.path(layer.style(), layer.curves());
        }
        out.append("</svg>\n<rect fill='none' stroke='#444'");
        rectangle();
        out.append("/>\n");
    }

    private void ends(String name, Axis axis) {
        out.append(" data-")
                .append(name)
                .append("='")
                .append(axis.lower())
                .append(' ')
                .append(axis.upper())
                .append('\'');
    }

    private void rectangle() {
        out.append(" x='").append(LEFT).append("' y='").append(top);
        out.append("' width='")
                .append(width)
                .append("' height='")
                .append(height)
                .append('\'');
    }

    private void ticks() {
        for (BigDecimal tick : shownX.ticks(width / TICK_SPACING)) {
            int at = LEFT + (int) Math.round(width * shownX.share(tick.doubleValue()));
            tick(at, top + height, "v5");
            text(at, top + height + 18, "text-anchor='middle'", digits(tick));
        }
        for (BigDecimal tick : shownY.ticks(2 * height / TICK_SPACING)) {
            int at = top + height - (int) Math.round(height * shownY.share(tick.doubleValue()));
            tick(LEFT, at, "h-5");
            text(LEFT - 8, at + 4, "text-anchor='end'", digits(tick));
        }
    }

    private void tick(int x, int y, String stroke) {
        out.append("<path stroke='#444' d='M")
                .append(x)
                .append(' ')
                .append(y)
                .append(stroke)
                .append("'/>\n");
    }

    private static String digits(BigDecimal tick) {
        String plain = tick.toPlainString();
        return (plain.length() <= 7 ? plain : tick.stripTrailingZeros().toString()).replace('-', '−');
    }

    private void labels() {
        String look = "text-anchor='middle' font-size='13'";
        text(LEFT + width / 2, top + height + 37, look, fitted(shownX.label(), width));
        out.append("<g transform='rotate(-90)'>");
        text(-(top + height / 2), 14, look, fitted(shownY.label(), height));
        out.append("</g>\n");
    }

    /** Sets the legend's entries in rows from this height down, and returns where they end. */
    private int legend(int from) {

        int x = LEFT;
        int y = from - LINE;
        for (Layer layer : figure.layers()) {
            if (layer.name().isEmpty()) {
                continue;
            }
            String name = fitted(layer.name(), width - SWATCH);
            int length = SWATCH + 6 + length(name);
            if (y < from || x + length > fullWidth()) {
                x = LEFT;
                y += LINE;
            }
            out.append("<g fill='none' transform='translate(")
                    .append(x)
                    .append(' ')
                    .append(y)
                    .append(")'>");
            swatch(layer.style(), out);
            out.append("</g>");
            text(x + SWATCH + 6, y + 10, "", name);
            x += length + 16;
        }
        return y + LINE + 4;
    }

    private static void swatch(Style style, StringBuilder into) {
        Axis unit = new Axis("", 0, 1);
        new PathData(unit, unit, SWATCH, SWATCH_HEIGHT, into).path(style, List.of(sample(style)));
    }

    private static Curve sample(Style style) {
        return switch (style.shape) {
            case AREA -> new Curve(new double[] {0, 1, 1, 0}, new double[] {0, 0, 1, 1});
            case LINE, ARROW -> new Curve(new double[] {0, 1}, new double[] {0.5, 0.5});
            case DOTS -> new Curve(new double[] {0.2, 0.5, 0.8}, new double[] {0.3, 0.8, 0.4});
            case DISC, CROSS, DIAMOND -> Curve.point(0.5, 0.5);
        };
    }

    private static int length(String text) {
        double letters = 0;
        for (int i = 0; i < text.length(); i++) {
            letters += NARROW.indexOf(text.charAt(i)) < 0 ? 1 : 0.5;
        }
        return (int) (LETTER * letters);
    }

    private static String fitted(String text, int pixels) {
        return length(text) <= pixels ? text : Markup.shortened(text, text.length() * pixels / length(text));
    }

    private void text(int x, int y, String attributes, String text) {
        if (!text.isEmpty()) {
            out.append("<text x='")
                    .append(x)
                    .append("' y='")
                    .append(y)
                    .append("' ")
                    .append(attributes)
                    .append('>');
            out.append(Markup.text(text)).append("</text>\n");
        }
    }
}
