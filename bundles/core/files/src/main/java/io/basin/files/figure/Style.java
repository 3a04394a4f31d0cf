package io.basin.files.figure;

/**
 * How each thing is drawn. The hues are Okabe and Ito's, which colour-blind readers can tell apart, and things that
 * share a figure also differ in lightness or in shape, for printing in grey.
 */
public enum Style {
    NO_DATA(Shape.AREA, "fill='#e2e2e2'"),
    BARRED(Shape.AREA, "fill='#d55e00' fill-opacity='.3' stroke='#8a3c00' stroke-width='1.4'"),
    REGION(Shape.AREA, "fill='#56b4e9' fill-opacity='.28' stroke='#0072b2' stroke-width='2.2'"),
    CORE(Shape.AREA, "fill='#0072b2' fill-opacity='.6' stroke='#003a5c' stroke-width='1.2'"),
    SOLID_CORE(Shape.AREA, "fill='#5ba5cf' stroke='#003a5c' stroke-width='1.2'"),
    ANOMALY(Shape.AREA, "stroke='#8f3d6b' stroke-width='2'"),
    OUTLINE(Shape.AREA, "stroke='#003a5c' stroke-width='1.6'"),
    WALLS(Shape.AREA, "stroke='#666' stroke-dasharray='5 4'"),
    LEVELS(Shape.LINE, "stroke='#0072b2' stroke-opacity='.8'"),
    PASSES(Shape.AREA, "fill='#e3f1fa'"),
    DOUBTFUL(Shape.AREA, "fill='#f0e442'"),
    FAILS(Shape.AREA, "fill='#dd7f3e'"),
    SHADE_1(Shape.AREA, "fill='#fbf0f6'"),
    SHADE_2(Shape.AREA, "fill='#ebc6db'"),
    SHADE_3(Shape.AREA, "fill='#cc79a7'"),
    SHADE_4(Shape.AREA, "fill='#8f3d6b'"),
    BAND(Shape.AREA, "fill='#e69f00' fill-opacity='.45'"),
    CURVE(Shape.LINE, "stroke='#111' stroke-width='1.2'"),
    TRACE(Shape.LINE, "stroke='#0072b2' stroke-width='1.6'"),
    DOUBTED(Shape.LINE, "stroke='#d55e00' stroke-width='1.8' stroke-dasharray='6 3'"),
    WEAKEST(Shape.ARROW, "stroke='#d55e00' stroke-width='2.6'"),
    ORBIT(Shape.LINE, "stroke='#e69f00' stroke-width='6' stroke-opacity='.75'"),
    GUIDE(Shape.LINE, "stroke='#555' stroke-dasharray='5 4'"),
    DOTTED_GUIDE(Shape.LINE, "stroke='#111' stroke-dasharray='1 3' stroke-width='1.3'"),
    FLOW(Shape.ARROW, "stroke='#222' stroke-opacity='.8'"),
    SAMPLES(Shape.DOTS, "stroke='#555' stroke-opacity='.5' stroke-width='2.6'"),
    MEASURED(Shape.DOTS, "stroke='#111' stroke-width='3.6'"),
    STABLE(Shape.DISC, "fill='#000' stroke='#fff'"),
    REPELLING(Shape.DISC, "fill='#fff' stroke='#000' stroke-width='2'"),
    SADDLE(Shape.CROSS, "stroke='#000' stroke-width='2.6'"),
    LIMIT(Shape.DIAMOND, "fill='#d55e00' stroke='#fff' stroke-width='1.6'");

    /** What is made of a curve's points. The last four put a mark, given as relative path data, on each. */
    enum Shape {
        AREA(""),
        LINE(""),
        ARROW(""),
        DOTS("h.01"),
        DISC("m-4 0a4 4 0 1 0 8 0a4 4 0 1 0-8 0z"),
        CROSS("m-5-5l10 10m0-10l-10 10"),
        DIAMOND("m0-9l9 9-9 9-9-9z");

        final String mark;

        Shape(String mark) {
            this.mark = mark;
        }
    }

    final Shape shape;

    /** Presentation attributes, which more programs read than style sheets. */
    final String attributes;

    Style(Shape shape, String attributes) {
        this.shape = shape;
        this.attributes = attributes;
    }
}
