package io.basin.files.arrays;

import java.util.List;

/** The columns that a stored thing gives, and its numbers that stand by themselves, which a list of runs may make columns of. */
record Contents(List<Series> columns, List<Scalar> scalars) {
    static final Contents NONE = new Contents(List.of(), List.of());

    /** A number, named as a {@link Series} is. */
    record Scalar(String name, String unit, double value) {}

    static Contents concatenated(List<Contents> parts) {
        return new Contents(
                parts.stream().flatMap(part -> part.columns.stream()).toList(),
                parts.stream().flatMap(part -> part.scalars.stream()).toList());
    }

    Contents under(String key) {
        return new Contents(
                columns.stream().map(column -> column.under(key)).toList(),
                scalars.stream()
                        .map(scalar -> new Scalar(Series.path(key, scalar.name), scalar.unit, scalar.value))
                        .toList());
    }

    List<String> names() {
        return columns.stream().map(Series::name).toList();
    }
}
