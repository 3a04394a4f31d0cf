package io.basin.files.figure;

import java.util.List;

/** Writes curves as SVG path data, in pixels to one decimal. */
final class PathData {
    /** Points are kept within this many sides of the area, so that the numbers stay short. */
    private static final double FARTHEST = 20;

    private static final double BARB_LENGTH = 5;
    private static final double BARB_ANGLE = 0.45;

    private final Axis x;
    private final Axis y;
    private final int width;
    private final int height;
    private final StringBuilder out;

    PathData(Axis x, Axis y, int width, int height, StringBuilder out) {
        this.x = x;
        this.y = y;
        this.width = width;
        this.height = height;
        this.out = out;
    }

    void path(Style style, List<Curve> curves) {
        out.append("<path ").append(style.attributes).append(" d='");
        for (Curve curve : curves) {
            add(style.shape, curve);
        }
        out.append("'/>\n");
    }

    private void add(Style.Shape shape, Curve curve) {
        boolean joined = false;
        for (int i = 0; i < curve.size(); i++) {
            boolean known = !Double.isNaN(curve.x()[i] + curve.y()[i]);
            if (known) {
                point(joined ? 'L' : 'M', across(curve, i), down(curve, i));
                out.append(shape.mark);
            }
            joined = known && shape.mark.isEmpty();
        }
        if (joined && shape == Style.Shape.AREA) {
            out.append('z');
        }
        if (joined && shape == Style.Shape.ARROW) {
            head(curve, curve.size() - 1);
        }
    }

    private void head(Curve curve, int last) {
        double tipX = across(curve, last);
        double tipY = down(curve, last);
        double back = Math.atan2(down(curve, last - 1) - tipY, across(curve, last - 1) - tipX);
        for (int side = -1; side <= 1; side += 2) {
            double angle = back + side * BARB_ANGLE;
            point('M', tipX + BARB_LENGTH * Math.cos(angle), tipY + BARB_LENGTH * Math.sin(angle));
            point('L', tipX, tipY);
        }
    }

    private double across(Curve curve, int i) {
        return width * near(x.share(curve.x()[i]));
    }

    private double down(Curve curve, int i) {
        return height * (1 - near(y.share(curve.y()[i])));
    }

    private static double near(double share) {
        return Math.max(-FARTHEST, Math.min(FARTHEST, share));
    }

    private void point(char command, double across, double down) {
        out.append(command);
        number(across);
        out.append(' ');
        number(down);
    }

    /** By whole numbers, which are far quicker to print. */
    private void number(double pixels) {
        int tenths = (int) Math.round(10 * Math.abs(pixels));
        if (pixels < 0) {
            out.append('-');
        }
        out.append(tenths / 10);
        if (tenths % 10 != 0) {
            out.append('.').append(tenths % 10);
        }
    }
}
