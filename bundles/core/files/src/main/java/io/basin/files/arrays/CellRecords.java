package io.basin.files.arrays;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A cell array read as a grid, with a run along one side and a channel along the other, as in {t₁, x₁; t₂, x₂}.
 *
 * @param runStride the distance among the cells between one channel's runs
 * @param channelStride the distance among the cells between one run's channels
 */
record CellRecords(List<Stored> cells, int runs, int channels, int runStride, int channelStride) {
    /**
     * In its last tenth a time advances by at least this share of its mean pace. A state that rises as 1 − exp(−t) has slowed
     * more than that after two time constants.
     */
    private static final double LEAST_FINAL_PACE = 1 / 3.0;

    /** Times are evenly spaced if each step is within this share of the mean, which leaves room for rounded stamps. */
    private static final double JITTER = 0.5;

    /** Returns a struct for each run, with its channels named 1, 2, ..., unless the cells are just a list of runs. */
    static Optional<List<Stored>> of(Stored.Items items) {
        List<Stored> cells = items.members();
        int rows = items.rows();
        int columns = cells.size() / rows;
        if (rows == 1 || columns == 1) {
            return ofLine(cells).map(CellRecords::records);
        }
        List<CellRecords> grids =
                List.of(new CellRecords(cells, rows, columns, 1, rows), new CellRecords(cells, columns, rows, rows, 1));
        return Stream.of(
                        grids.stream().filter(grid -> grid.timeChannel().isPresent()),
                        grids.stream().filter(CellRecords::hasUnlikeChannels),
                        grids.stream().filter(CellRecords::hasVectorsOfEachRunsLength))
                .flatMap(found -> found)
                .findFirst()
                .map(CellRecords::records);
    }

    /** In a single row or column of cells, each run begins with its time: {t, x, y} or {t₁, x₁, t₂, x₂}. */
    private static Optional<CellRecords> ofLine(List<Stored> cells) {
        if (!isTime(cells.get(0))) {
            return Optional.empty();
        }
        return IntStream.rangeClosed(2, cells.size())
                .filter(channels ->
                        cells.size() % channels == 0 && (channels == cells.size() || isTime(cells.get(channels))))
                .mapToObj(channels -> new CellRecords(cells, cells.size() / channels, channels, channels, 1))
                .filter(grid -> grid.isAligned() && grid.timeChannel().equals(Optional.of(0)))
                .findFirst();
    }

    private Stored cell(int run, int channel) {
        return cells.get(run * runStride + channel * channelStride);
    }

    private Stream<Stored> channel(int channel) {
        return IntStream.range(0, runs).mapToObj(run -> cell(run, channel));
    }

    private Stream<Stored> run(int run) {
        return IntStream.range(0, channels).mapToObj(channel -> cell(run, channel));
    }

    private static Stream<Stored.Numbers> arrays(Stream<Stored> some) {
        return some.filter(Stored.Numbers.class::isInstance)
                .map(Stored.Numbers.class::cast)
                .filter(numbers -> numbers.size() > 1);
    }

    /** Returns the first channel whose arrays are all times, if the arrays of another channel are not. */
    private Optional<Integer> timeChannel() {
        List<Integer> filled = IntStream.range(0, channels)
                .filter(k -> arrays(channel(k)).findAny().isPresent())
                .boxed()
                .toList();
        List<Integer> times = filled.stream()
                .filter(k -> arrays(channel(k)).allMatch(CellRecords::isTime))
                .toList();
        return times.size() < filled.size() ? times.stream().findFirst() : Optional.empty();
    }

    /** Says whether the arrays of each run are equally long. */
    private boolean isAligned() {
        return IntStream.range(0, runs)
                .allMatch(r ->
                        arrays(run(r)).map(Stored.Numbers::length).distinct().count() <= 1);
    }

    /** Says whether the channels differ in form, as a name, a load and a matrix do, while each keeps its form in all runs. */
    private boolean hasUnlikeChannels() {
        List<List<String>> forms = IntStream.range(0, channels)
                .mapToObj(k -> channel(k)
                        .flatMap(cell -> form(cell).stream())
                        .distinct()
                        .toList())
                .filter(found -> !found.isEmpty())
                .toList();
        return forms.stream().allMatch(found -> found.size() == 1)
                && forms.stream().distinct().count() > 1;
    }

    /** Returns what the cells of one channel have in common, or nothing for a cell that is empty or not read. */
    private static Optional<String> form(Stored cell) {
        if (cell instanceof Stored.Numbers numbers) {
            return numbers.isEmpty()
                    ? Optional.empty()
                    : Optional.of(numbers.size() == 1 ? "number" : numbers.size() / numbers.length() + " columns");
        }
        return cell instanceof Stored.Unread
                ? Optional.empty()
                : Optional.of(cell.getClass().getName());
    }

    /** Vectors whose lengths agree within each run, and differ between runs, were sampled together. */
    private boolean hasVectorsOfEachRunsLength() {
        return arrays(cells.stream())
                                .filter(numbers -> numbers.squeezed().size() == 1)
                                .count()
                        == cells.size()
                && isAligned()
                && arrays(channel(0)).map(Stored.Numbers::length).distinct().count() > 1;
    }

    private List<Stored> records() {
        int clock = timeChannel()
                .filter(k -> arrays(channel(k)).allMatch(CellRecords::isEven))
                .orElse(-1);
        return IntStream.range(0, runs)
                .<Stored>mapToObj(run -> {
                    Map<String, Stored> fields = new LinkedHashMap<>();
                    for (int k = 0; k < channels; k++) {
                        Stored cell = cell(run, k);
                        fields.put(
                                String.valueOf(k + 1),
                                k == clock && cell instanceof Stored.Numbers times ? new Stored.Times(times) : cell);
                    }
                    return new Stored.Fields(fields);
                })
                .toList();
    }

    /** Says whether a cell is a vector that never falls, and does not come to rest. */
    private static boolean isTime(Stored cell) {
        if (!(cell instanceof Stored.Numbers numbers) || numbers.squeezed().size() != 1 || numbers.size() < 3) {
            return false;
        }
        IntToDoubleFunction time = entries(numbers);
        int steps = numbers.length() - 1;
        int last = Math.max(2, steps / 10);
        return IntStream.range(0, steps).allMatch(i -> time.applyAsDouble(i + 1) >= time.applyAsDouble(i))
                && (time.applyAsDouble(steps) - time.applyAsDouble(steps - last)) / last
                        > LEAST_FINAL_PACE * meanStep(numbers);
    }

    private static boolean isEven(Stored.Numbers times) {
        IntToDoubleFunction time = entries(times);
        double mean = meanStep(times);
        return IntStream.range(1, times.length())
                .allMatch(i -> Math.abs(time.applyAsDouble(i) - time.applyAsDouble(i - 1) - mean) < JITTER * mean);
    }

    private static double meanStep(Stored.Numbers times) {
        IntToDoubleFunction time = entries(times);
        return (time.applyAsDouble(times.length() - 1) - time.applyAsDouble(0)) / (times.length() - 1);
    }

    private static IntToDoubleFunction entries(Stored.Numbers vector) {
        int stride = vector.squeezed().get(0).stride();
        return i -> vector.entries().applyAsDouble(i * stride);
    }
}
