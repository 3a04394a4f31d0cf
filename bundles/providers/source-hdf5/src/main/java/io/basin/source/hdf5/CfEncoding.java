package io.basin.source.hdf5;

import io.basin.files.arrays.NumberFormat;
import io.basin.files.arrays.Stored;
import io.basin.files.read.Excerpt;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.DoublePredicate;
import java.util.stream.Stream;

/**
 * What stored numbers stand for, by the attributes of the CF conventions and the netCDF User's Guide: value = stored ·
 * scale_factor + add_offset, unless the stored number marks a missing value or is outside the valid range.
 */
final class CfEncoding {
    static final Set<String> ATTRIBUTES = Set.of(
            "scale_factor",
            "add_offset",
            "_FillValue",
            "missing_value",
            "valid_range",
            "valid_min",
            "valid_max",
            "_Unsigned",
            "units",
            "unit");

    /** NC_FILL_FLOAT and NC_FILL_DOUBLE, 15 · 2¹¹⁹. */
    private static final double DEFAULT_FLOATING_FILL = 0x1.ep122;

    private final Attributes attributes;
    private final NumberFormat format;

    private final boolean unsigned;
    private final double scale;
    private final double offset;

    /** Takes the format that the variable declares. */
    CfEncoding(Attributes attributes, NumberFormat declared) {
        this.attributes = attributes;
        unsigned = declared instanceof NumberFormat.Integral
                && attributes.text("_Unsigned").equalsIgnoreCase("true");
        format = unsigned ? withoutSign(declared) : declared;
        scale = factor("scale_factor").orElse(1.0);
        offset = factor("add_offset").orElse(0.0);
    }

    /** Returns the format that the stored numbers truly have. */
    NumberFormat format() {
        return format;
    }

    private static NumberFormat withoutSign(NumberFormat declared) {
        return declared instanceof NumberFormat.Integral integral
                ? new NumberFormat.Integral(
                        integral.bytes(), integral.order(), false, integral.lowestBit(), integral.precision())
                : declared;
    }

    /** Reads an attribute that is compared with stored numbers, and so shares their want of a sign. */
    private Optional<Attributes.Values> comparable(String name) {
        return attributes.numbers(name, own -> unsigned && own.bytes() == format.bytes() ? withoutSign(own) : own);
    }

    /** Returns the attribute's value, which must be one number if it is there. */
    private Optional<Double> factor(String name) {
        return counted(name, attributes.numbers(name), 1)
                .map(values -> values.numbers().get(0));
    }

    private Optional<Attributes.Values> values(String name, int count) {
        return counted(name, comparable(name), count);
    }

    private Optional<Attributes.Values> counted(String name, Optional<Attributes.Values> read, int count) {
        Optional<Attributes.Values> values =
                read.filter(found -> found.numbers().size() == count);
        if (values.isEmpty() && attributes.has(name)) {
            throw new UnreadableException("left out, since its attribute " + name + " is not "
                    + (count == 1 ? "one number" : count + " numbers") + ". Correct or delete that attribute");
        }
        return values;
    }

    boolean isPacked() {
        return scale != 1 || offset != 0;
    }

    /** Returns the number that netCDF leaves in a variable of this type where nothing is written, if _FillValue sets none. */
    Optional<Double> defaultFill() {
        if (attributes.has("_FillValue") || unsigned) {
            return Optional.empty();
        }
        return Optional.of(
                format instanceof NumberFormat.Integral integral
                        ? (integral.signed()
                                ? 1 - Math.scalb(1.0, integral.precision() - 1)
                                : Math.scalb(1.0, integral.precision()) - 1)
                        : DEFAULT_FLOATING_FILL);
    }

    /** Takes further stored numbers that mark a missing value. */
    Stored.Numbers decode(Stored.Numbers stored, List<Double> fills) {
        double[] marks = Stream.concat(
                        fills.stream(), Stream.of("_FillValue", "missing_value").flatMap(this::marks))
                .mapToDouble(this::asStored)
                .toArray();
        DoublePredicate invalid = invalid();
        return new Stored.Numbers(
                stored.axes(),
                at -> {
                    double number = stored.entries().applyAsDouble(at);
                    for (double mark : marks) {
                        if (number == mark) {
                            return Double.NaN;
                        }
                    }
                    return invalid.test(number) ? Double.NaN : unpacked(number);
                },
                unit());
    }

    /** Some programs write the mark as text. */
    private Stream<Double> marks(String name) {
        String text = attributes.text(name);
        return text.matches("[-+]?(\\d+\\.?\\d*|\\.\\d+)([eE][-+]?\\d+)?")
                ? Stream.of(Double.valueOf(text))
                : comparable(name).stream().flatMap(values -> values.numbers().stream());
    }

    private double unpacked(double number) {
        return isPacked() ? number * scale + offset : number;
    }

    /** An attribute of a wider type than its variable matches only after wrapping or rounding. */
    private double asStored(double number) {
        if (unsigned && number < 0) {
            return number + Math.scalb(1.0, Byte.SIZE * format.bytes());
        }
        return format instanceof NumberFormat.Floating && format.bytes() == Float.BYTES ? (float) number : number;
    }

    private DoublePredicate invalid() {
        List<DoublePredicate> tests = new ArrayList<>();
        Optional<Attributes.Values> range = values("valid_range", 2);
        range.or(() -> values("valid_min", 1)).ifPresent(values -> tests.add(beyond(values, 0, -1)));
        range.or(() -> values("valid_max", 1))
                .ifPresent(values -> tests.add(beyond(values, values.numbers().size() - 1, 1)));
        return tests.stream().reduce(DoublePredicate::or).orElse(number -> false);
    }

    /** A bound is on the stored numbers, unless those are packed integers and it is not an integer by type. */
    private DoublePredicate beyond(Attributes.Values bounds, int index, int sign) {
        double given = bounds.numbers().get(index);
        if (isPacked() && format instanceof NumberFormat.Integral && bounds.format() instanceof NumberFormat.Floating) {
            // Packing rounds a valid value by up to half a step.
            return number -> sign * (unpacked(number) - given) > Math.abs(scale) / 2;
        }
        double bound = asStored(given);
        return number -> sign * (number - bound) > 0;
    }

    /** A time "since" a date keeps its numbers, whose origin does not matter. */
    private String unit() {
        String unit = attributes.text(attributes.has("units") ? "units" : "unit");
        return unit.equals("1") ? "" : Excerpt.printable(unit.replaceFirst("\\s+since\\s.*", ""));
    }
}
