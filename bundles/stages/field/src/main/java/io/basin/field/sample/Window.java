package io.basin.field.sample;

import io.basin.core.data.Recording;
import io.basin.core.numerics.Indices;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Rows {@code from} to below {@code to} of a stretch.
 *
 * @param focus the one row that the window is read at; if absent, it is read at its centre and stands for all its rows
 */
record Window(Recording.Stretch stretch, int from, int to, OptionalInt focus) {
    Window(Recording.Stretch stretch, int from, int to) {
        this(stretch, from, to, OptionalInt.empty());
    }

    int rows() {
        return to - from;
    }

    WindowFit fit(int degree) {
        return new WindowFit(stretch.times(), from, to, focus, degree);
    }

    /** Returns how many windows of about this length a stretch is cut into. A short stretch is one window. */
    static int count(Recording.Stretch stretch, int length) {
        return Math.max(1, stretch.times().size() / length);
    }

    /** Cuts every stretch into windows that share no row, so that their errors are independent. */
    static Stream<Window> disjoint(List<Recording.Stretch> stretches, int length) {
        return stretches.stream().flatMap(stretch -> {
            long rows = stretch.times().size();
            int count = count(stretch, length);
            return IntStream.range(0, count)
                    .mapToObj(i -> new Window(stretch, (int) (i * rows / count), (int) ((i + 1) * rows / count)));
        });
    }

    /** Returns windows that start every {@code stride} rows. The first and the last are also read out to the ends. */
    static Stream<Window> sliding(List<Recording.Stretch> stretches, int length, int stride) {
        return stretches.stream().flatMap(stretch -> {
            int rows = stretch.times().size();
            if (rows < length) {
                return Stream.of(new Window(stretch, 0, rows));
            }
            int[] insets =
                    IntStream.iterate(0, i -> i < length / 2, i -> i + stride).toArray();
            return Stream.of(
                            Arrays.stream(insets).mapToObj(i -> new Window(stretch, 0, length, OptionalInt.of(i))),
                            IntStream.iterate(0, i -> i + length <= rows, i -> i + stride)
                                    .mapToObj(i -> new Window(stretch, i, i + length)),
                            Arrays.stream(insets)
                                    .map(i -> rows - 1 - i)
                                    .sorted()
                                    .mapToObj(i -> new Window(stretch, rows - length, rows, OptionalInt.of(i))))
                    .flatMap(windows -> windows);
        });
    }

    /** Returns some of the disjoint windows, evenly spread. */
    static List<Window> some(List<Recording.Stretch> stretches, int length, int most) {
        List<Window> all = disjoint(stretches, length).toList();
        return Arrays.stream(Indices.spread(all.size(), most))
                .mapToObj(all::get)
                .toList();
    }
}
