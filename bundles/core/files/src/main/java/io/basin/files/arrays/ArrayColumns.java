package io.basin.files.arrays;

import io.basin.api.Column;
import io.basin.api.spi.Work;
import io.basin.files.read.Excerpt;
import io.basin.files.read.Limit;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;

/** Finds the columns in a file's nested arrays, and notes each thing that gives none. */
final class ArrayColumns {
    private final String name;
    private final Notes notes;
    private final Work work;

    ArrayColumns(String name, Notes notes, Work work) {
        this.name = name;
        this.notes = notes;
        this.work = work;
    }

    /** Returns the columns of a whole file. */
    List<Series> of(Stored content) {
        Contents found = contents("", content, SampleAxis.LONGER);
        noteScalars("", found);
        return found.columns();
    }

    /** Takes the thing's place in the file, as in {@code runs{2}.x}, for the notes. */
    private Contents contents(String place, Stored stored, SampleAxis rule) {
        work.checkpoint();
        if (stored instanceof Stored.Numbers numbers) {
            return numbers(place, numbers, Column.Kind.NUMBER, rule);
        } else if (stored instanceof Stored.Times times) {
            return numbers(place, times.numbers(), Column.Kind.CLOCK, rule);
        } else if (stored instanceof Stored.Fields fields) {
            return fields(place, SimulinkSignals.byLabel(fields.members()), rule);
        } else if (stored instanceof Stored.Items items) {
            return items(place, items, rule);
        } else if (stored instanceof Stored.Unread unread) {
            notes.add(Notes.Subject.LEFT_OUT, called(place) + " is " + unread.what() + ".");
        } else {
            notes.add(Notes.Subject.SETTING, called(place) + " is text.");
        }
        return Contents.NONE;
    }

    private static String called(String place) {
        return place.isEmpty() ? "Its content" : Excerpt.of(place);
    }

    private Contents empty(String place) {
        notes.add(Notes.Subject.SETTING, called(place) + " is empty.");
        return Contents.NONE;
    }

    private void noteScalars(String place, Contents found) {
        found.scalars()
                .forEach(scalar -> notes.add(
                        Notes.Subject.SETTING,
                        called(Series.path(place, scalar.name())) + " is the number " + scalar.value() + "."));
    }

    private Contents numbers(String place, Stored.Numbers numbers, Column.Kind kind, SampleAxis rule) {
        List<Axis> axes = numbers.squeezed();
        if (numbers.isEmpty()) {
            return empty(place);
        }
        if (axes.size() > 2) {
            return contents(place, Stored.ofRank(axes.size()), rule);
        }
        if (axes.isEmpty()) {
            return new Contents(
                    List.of(),
                    List.of(new Contents.Scalar(
                            "", numbers.unit(), numbers.entries().applyAsDouble(0))));
        }
        List<Axis> oriented = rule.samplesFirst(numbers);
        Axis samples = oriented.get(0);
        Axis channels = oriented.size() == 1 ? new Axis(1, 0) : oriented.get(1);
        Limit.COLUMNS.check(channels.length(), name);
        return new Contents(
                IntStream.range(0, channels.length())
                        .mapToObj(k -> new Series(
                                oriented.size() == 1 ? "" : String.valueOf(k + 1),
                                numbers.unit(),
                                kind,
                                List.of(new Series.Part(
                                        samples.length(),
                                        i -> numbers.entries()
                                                .applyAsDouble(k * channels.stride() + i * samples.stride())))))
                        .toList(),
                List.of());
    }

    private Contents fields(String place, Map<String, Stored> members, SampleAxis outer) {
        if (members.isEmpty()) {
            return empty(place);
        }
        SampleAxis rule = SampleAxis.besideTime(members).orElse(outer);
        List<Contents> parts = new ArrayList<>();
        long columns = 0;
        for (Map.Entry<String, Stored> member : members.entrySet()) {
            String key = Excerpt.printable(member.getKey());
            Contents part = contents(Series.path(place, key), member.getValue(), rule);
            columns += part.columns().size();
            Limit.COLUMNS.check(columns, name);
            parts.add(part.under(key));
        }
        return Contents.concatenated(parts);
    }

    /** Members that are alike are runs. Any others go by their numbers. */
    private Contents items(String place, Stored.Items items, SampleAxis outer) {
        if (items.members().isEmpty()) {
            return empty(place);
        }
        Optional<List<Stored>> records = CellRecords.of(items);
        List<Stored> members = records.orElse(items.members());
        if (records.isPresent()) {
            notes.add(
                    Notes.Subject.READING,
                    called(place) + " holds channels side by side, in " + members.size()
                            + (members.size() == 1 ? " run." : " runs."));
        }
        SampleAxis rule = SampleAxis.ofLargest(members).orElse(outer);
        List<Contents> each = IntStream.range(0, members.size())
                .mapToObj(k -> contents(member(place, k), members.get(k), rule))
                .toList();
        boolean structs = members.stream()
                .allMatch(member -> member instanceof Stored.Fields
                        || member instanceof Stored.Unread
                        || member instanceof Stored.Text
                        || (member instanceof Stored.Numbers numbers && numbers.size() <= 1));
        if (!Runs.areAlike(each, structs)) {
            Contents numbered = Contents.concatenated(IntStream.range(0, each.size())
                    .mapToObj(k -> each.get(k).under(String.valueOf(k + 1)))
                    .toList());
            Limit.COLUMNS.check(numbered.columns().size(), name);
            return numbered;
        }
        IntStream.range(0, each.size())
                .filter(k -> each.get(k).columns().isEmpty())
                .forEach(k -> noteScalars(member(place, k), each.get(k)));
        return Runs.joined(each);
    }

    private static String member(String place, int index) {
        return place + "{" + (index + 1) + "}";
    }
}
