package io.basin.files.arrays;

import io.basin.files.read.Limit;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;

/** A rule for which axis of a matrix counts its samples. It looks at indices only, never at the order in storage. */
@FunctionalInterface
interface SampleAxis {
    /** The longer axis or, of a square matrix, the first. */
    SampleAxis LONGER = numbers -> {
        List<Axis> axes = numbers.squeezed();
        return axes.size() == 2 && axes.get(1).length() > axes.get(0).length() ? Axis.reversed(axes) : axes;
    };

    /** T is left out, since it may be a temperature. */
    Pattern TIME = Pattern.compile("t|tout|(?i:time)");

    /** A shorter vector of that name may be a span or a date, as in t = [0 10]. */
    int LEAST_TIMES = 10;

    /** Returns the axis of samples and then, unless the array is a vector, the axis of channels. */
    List<Axis> samplesFirst(Stored.Numbers numbers);

    /** If one of a struct's vectors is named as the time, samples run along an axis that is as long as that. */
    static Optional<SampleAxis> besideTime(Map<String, Stored> members) {
        return members.entrySet().stream()
                .filter(member -> TIME.matcher(member.getKey()).matches())
                .map(Map.Entry::getValue)
                .filter(Stored.Numbers.class::isInstance)
                .map(Stored.Numbers.class::cast)
                .filter(time -> time.squeezed().size() == 1 && time.size() >= LEAST_TIMES)
                .findFirst()
                .map(time -> numbers -> {
                    List<Axis> axes = LONGER.samplesFirst(numbers);
                    return axes.size() == 2
                                    && axes.get(0).length() != time.length()
                                    && axes.get(0).length() <= Limit.COLUMNS.most()
                                    && axes.get(1).length() == time.length()
                            ? Axis.reversed(axes)
                            : axes;
                });
    }

    /** A run with no more samples than channels is laid out as the largest run of its list is. */
    static Optional<SampleAxis> ofLargest(List<Stored> runs) {
        return runs.stream()
                .filter(Stored.Numbers.class::isInstance)
                .map(Stored.Numbers.class::cast)
                .max(Comparator.comparingLong(Stored.Numbers::size))
                .filter(largest ->
                        largest.axes().size() == 2 && largest.squeezed().size() == 2)
                .map(largest -> {
                    Axis channels = LONGER.samplesFirst(largest).get(1);
                    int side = largest.axes().indexOf(channels);
                    return numbers -> numbers.axes().size() == 2
                                    && numbers.axes().get(side).length() == channels.length()
                            ? List.of(
                                    numbers.axes().get(1 - side), numbers.axes().get(side))
                            : LONGER.samplesFirst(numbers);
                });
    }
}
