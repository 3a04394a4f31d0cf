package io.basin.files.figure;

import java.util.ArrayList;
import java.util.List;

/** Layers on two axes, with the first at the back. The title may be empty. */
public record Figure(Size size, String title, Axis x, Axis y, List<Layer> layers) {
    /** The size of the area within the axes, in pixels. */
    public enum Size {
        LARGE(760, 500),
        WIDE(760, 220),
        SMALL(340, 250);

        final int width;
        final int height;

        Size(int width, int height) {
            this.width = width;
            this.height = height;
        }
    }

    public Figure {
        List<Layer> drawn = new ArrayList<>();
        for (Layer layer : layers) {
            if (!layer.isEmpty()) {
                drawn.add(layer);
            }
        }
        layers = List.copyOf(drawn);
    }
}
