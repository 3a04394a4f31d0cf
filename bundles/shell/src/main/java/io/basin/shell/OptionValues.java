package io.basin.shell;

import io.basin.api.AnalysisRequest;
import io.basin.api.AnalysisRequest.LyapunovFunction;
import io.basin.api.AnalysisRequest.Method;
import io.basin.api.AnalysisRequest.Weighting;
import io.basin.api.Box;
import io.basin.api.Decrease;
import io.basin.api.InvalidInputException;
import io.basin.api.KernelChoice;
import io.basin.api.Model;
import io.basin.api.Orders;
import io.basin.api.Range;
import io.basin.api.Regularization;
import io.basin.api.SweepCase;
import io.basin.api.Vector;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.IntStream;
import picocli.CommandLine;
import picocli.CommandLine.TypeConversionException;

/** Reads the values of options. */
final class OptionValues {
    private OptionValues() {}

    static void register(CommandLine parser) {
        register(parser, Double.class, OptionValues::number);
        register(parser, double.class, OptionValues::number);
        register(parser, Vector.class, OptionValues::point);
        register(parser, Box.class, OptionValues::box);
        register(parser, Orders.class, OptionValues::orders);
        register(parser, KernelChoice.class, KernelChoice::parse);
        register(parser, Regularization.class, Regularization::parse);
        register(parser, Decrease.class, Decrease::parse);
        register(parser, Method.class, text -> choice(text, Method.values()));
        register(parser, LyapunovFunction.class, text -> choice(text, LyapunovFunction.values()));
        register(parser, Model.Language.class, text -> choice(text, Model.Language.values()));
        register(parser, Weighting.class, text -> choice(text, Weighting.values()));
        register(parser, AnalysisRequest.Preference.class, text -> choice(text, AnalysisRequest.Preference.values()));
    }

    private static <T> void register(CommandLine parser, Class<T> type, Function<String, T> reader) {
        parser.registerConverter(type, text -> {
            try {
                return reader.apply(text);
            } catch (InvalidInputException e) {
                // picocli puts the option's name before the message of this type alone.
                throw new TypeConversionException(e.getMessage());
            }
        });
    }

    /** Splits a list of columns at its commas, except those in brackets, as in Modelica's {@code x[1,2]}. */
    static String[] columns(String text) {
        List<String> names = new ArrayList<>();
        int depth = 0;
        int start = 0;
        for (int i = 0; i < text.length(); i++) {
            char c = text.charAt(i);
            if (c == '(' || c == '[') {
                depth++;
            } else if (c == ')' || c == ']') {
                depth = Math.max(0, depth - 1);
            } else if (c == ',' && depth == 0) {
                names.add(text.substring(start, i).strip());
                start = i + 1;
            }
        }
        names.add(text.substring(start).strip());
        if (names.contains("")) {
            throw new InvalidInputException(
                    "The list of columns \"" + text + "\" has an empty name in it. Write it as a,b.");
        }
        return names.toArray(String[]::new);
    }

    /** Reads a list of NAME=VALUE. */
    static Map<String, Double> values(String text) {
        Map<String, Double> values = new LinkedHashMap<>();
        for (String part : columns(text)) {
            int sign = part.lastIndexOf('=');
            if (sign <= 0 || values.put(part.substring(0, sign).strip(), number(part.substring(sign + 1))) != null) {
                throw new InvalidInputException(
                        "\"" + text + "\" is no list of values. Write it as a=0,b=0.3, with each name once.");
            }
        }
        return values;
    }

    /** Reads a list of NAME=N, which may have one N for all other columns. */
    private static Orders orders(String text) {
        Map<String, Integer> named = new LinkedHashMap<>();
        for (String part : columns(text)) {
            int sign = part.lastIndexOf('=');
            String order = part.substring(sign + 1).strip();
            if (sign == 0 || !order.matches("\\d{1,9}")) {
                throw new InvalidInputException("\"" + part
                        + "\" is not an order. Write a whole number, or one for each column, such as a=2,b=1.");
            }
            once(named, part.substring(0, Math.max(0, sign)), Integer.parseInt(order));
        }
        Integer usual = named.remove("");
        return new Orders(usual == null ? OptionalInt.empty() : OptionalInt.of(usual), named);
    }

    /** Reads each NAME=LO:HI. */
    static Map<String, Range> ranges(List<String> texts) {
        Map<String, Range> ranges = new LinkedHashMap<>();
        for (String text : texts) {
            int sign = text.lastIndexOf('=');
            String[] ends = text.substring(sign + 1).split(":", -1);
            within("--range " + text, () -> {
                if (sign < 1 || ends.length != 2) {
                    throw new InvalidInputException("That is not a range. Write NAME=LO:HI, such as w=-1:1.");
                }
                once(ranges, text.substring(0, sign), new Range(number(ends[0]), number(ends[1])));
            });
        }
        return ranges;
    }

    /** Reads each NAME=A,B,C or NAME=LO:HI:COUNT. */
    static Map<String, List<String>> varied(List<String> texts) {
        Map<String, List<String>> varied = new LinkedHashMap<>();
        for (String text : texts) {
            int sign = text.lastIndexOf('=');
            String values = text.substring(sign + 1);
            within("--vary " + text, () -> {
                List<String> each = values.contains(":")
                        ? spaced(values.split(":", -1))
                        : Arrays.stream(values.split(",", -1))
                                .map(String::strip)
                                .toList();
                if (sign < 1 || text.substring(0, sign).isBlank() || each.isEmpty() || each.contains("")) {
                    throw new InvalidInputException(
                            "Write NAME=A,B,C, or NAME=LO:HI:COUNT with a count from 2 to " + SweepCase.MOST + ".");
                }
                if (Set.copyOf(each).size() < each.size()) {
                    throw new InvalidInputException("A value is there twice. Give each once.");
                }
                once(varied, text.substring(0, sign), each);
            });
        }
        return varied;
    }

    /** Returns evenly spaced numbers in as few digits as they need, or none if the parts are not LO, HI and COUNT. */
    private static List<String> spaced(String[] parts) {
        int count = parts.length == 3 && parts[2].strip().matches("\\d{1,9}") ? Integer.parseInt(parts[2].strip()) : 0;
        if (count < 2 || count > SweepCase.MOST) {
            return List.of();
        }
        BigDecimal low = BigDecimal.valueOf(number(parts[0]));
        BigDecimal high = BigDecimal.valueOf(number(parts[1]));
        return IntStream.range(0, count)
                .mapToObj(i -> low.multiply(BigDecimal.valueOf(count - 1L - i))
                        .add(high.multiply(BigDecimal.valueOf(i)))
                        .divide(BigDecimal.valueOf(count - 1L), new MathContext(12))
                        .stripTrailingZeros())
                .map(value -> Math.abs(value.scale()) < 20 ? value.toPlainString() : value.toString())
                .toList();
    }

    /** Reads I/N, and returns every Nth of a list from the Ith on. Neighbours, which take about as long, so go to different shares. */
    static <T> List<T> share(String text, List<T> all) {
        int[] parts = text.matches("\\d{1,9}/\\d{1,9}")
                ? Arrays.stream(text.split("/", -1)).mapToInt(Integer::parseInt).toArray()
                : new int[2];
        if (parts[0] < 1 || parts[0] > parts[1]) {
            throw new InvalidInputException("--shard " + text + ": Write I/N with I from 1 to N, such as 2/4.");
        }
        return IntStream.iterate(parts[0] - 1, i -> i < all.size(), i -> i + parts[1])
                .mapToObj(all::get)
                .toList();
    }

    /** Reads a list of NAME or NAME:PERIOD. */
    static Map<String, Double> periods(String text) {
        Map<String, Double> periods = new LinkedHashMap<>();
        within("--angles " + text, () -> {
            for (String angle : columns(text)) {
                int colon = angle.lastIndexOf(':');
                once(
                        periods,
                        colon < 0 ? angle : angle.substring(0, colon),
                        colon < 0 ? 2 * Math.PI : number(angle.substring(colon + 1)));
            }
        });
        return periods;
    }

    private static <T> void once(Map<String, T> values, String name, T value) {
        if (values.put(name.strip(), value) != null) {
            throw new InvalidInputException("\"" + name.strip() + "\" is given twice. Keep one.");
        }
    }

    private static void within(String place, Runnable reading) {
        try {
            reading.run();
        } catch (InvalidInputException e) {
            throw new InvalidInputException(place + ": " + e.getMessage(), e);
        }
    }

    /** Unlike {@link Double#parseDouble}, refuses {@code NaN} and {@code 5d}. */
    private static double number(String text) {
        try {
            double value = new BigDecimal(text.strip()).doubleValue();
            if (Double.isInfinite(value)) {
                throw new InvalidInputException(text + " is too large. Give a number below 1e308.");
            }
            return value;
        } catch (NumberFormatException e) {
            throw new InvalidInputException("\"" + text + "\" is not a number. Write one such as 2.5 or 1e-3.", e);
        }
    }

    private static Vector point(String text) {
        return Vector.of(Arrays.stream(text.split(",", -1))
                .mapToDouble(OptionValues::number)
                .toArray());
    }

    private static Box box(String text) {
        List<String[]> sides = Arrays.stream(text.split(",", -1))
                .map(side -> side.split(":", -1))
                .toList();
        if (sides.stream().anyMatch(side -> side.length != 2)) {
            throw new InvalidInputException(
                    "\"" + text + "\" is not a box. Give LO:HI for each state, such as -2:2,0:5.");
        }
        return new Box(
                Vector.of(sides.size(), k -> number(sides.get(k)[0])),
                Vector.of(sides.size(), k -> number(sides.get(k)[1])));
    }

    private static <E extends Enum<E>> E choice(String text, E[] values) {
        Map<String, E> byWord = new LinkedHashMap<>();
        for (E value : values) {
            byWord.put(value.name().toLowerCase(Locale.ROOT).replace("automatic", "auto"), value);
        }
        E chosen = byWord.get(text.toLowerCase(Locale.ROOT));
        if (chosen == null) {
            throw new InvalidInputException(
                    "\"" + text + "\" is not one of " + String.join(", ", byWord.keySet()) + ".");
        }
        return chosen;
    }
}
