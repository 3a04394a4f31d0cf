package io.basin.core.export;

import io.basin.api.Matrix;
import io.basin.api.Model;
import io.basin.api.Vector;
import io.basin.api.spi.Formula;
import io.basin.core.text.Template;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** How one language spells lists, texts and formulas. Numbers are spelt alike in all. */
enum Dialect {
    C("basin.c", "{", "}") {
        @Override
        String power(String base, String exponent) {
            return "pow(" + base + ", " + exponent + ")";
        }

        @Override
        String escape(int character) {
            StringBuilder octets = new StringBuilder();
            for (byte octet : Character.toString(character).getBytes(StandardCharsets.UTF_8)) {
                octets.append(String.format("\\%03o", octet & 0xff));
            }
            return octets.toString();
        }
    },

    PYTHON("basin.py", "[", "]") {
        @Override
        String power(String base, String exponent) {
            return "(" + base + " ** " + exponent + ")";
        }

        @Override
        String escape(int character) {
            return String.format(Character.isBmpCodePoint(character) ? "\\u%04x" : "\\U%08x", character);
        }
    },

    MODELICA("Basin.mo", "{", "}") {
        @Override
        String power(String base, String exponent) {
            return "(" + base + " ^ " + exponent + ")";
        }

        /** Modelica's files are UTF-8, and it has no numeric escapes. */
        @Override
        String escape(int character) {
            return switch (character) {
                case '"', '\\', '?' -> "\\" + (char) character;
                default -> Character.isISOControl(character) ? " " : Character.toString(character);
            };
        }
    },
    /** A method's code may take 64 kB, and so may a text. Long lists are therefore several texts, which are read when the class is loaded. */
    JAVA("Basin.java.txt", "{", "}") {
        private static final int LINES_IN_A_TEXT = 500;

        @Override
        String power(String base, String exponent) {
            return "pow(" + base + ", " + exponent + ")";
        }

        /** A Unicode escape of a quote or a line end would end the text. */
        @Override
        String escape(int character) {
            return Character.toString(character)
                    .chars()
                    .mapToObj(unit -> String.format(unit < 256 ? "\\%03o" : "\\u%04x", unit))
                    .collect(Collectors.joining());
        }

        @Override
        String list(Matrix rows) {
            return lines(
                    Vector.of(rows.rows() * rows.columns(), e -> rows.get(e / rows.columns(), e % rows.columns())));
        }

        @Override
        String lines(Stream<String> lines) {
            List<String> all = lines.toList();
            return IntStream.iterate(0, from -> from < all.size(), from -> from + LINES_IN_A_TEXT)
                    .mapToObj(from -> all.subList(from, Math.min(all.size(), from + LINES_IN_A_TEXT)).stream()
                            .collect(Collectors.joining(",\n        ", "\"\"\"\n        ", "\"\"\"")))
                    .collect(Collectors.joining(", "));
        }
    };

    /** Whole numbers on one line of a long list. */
    private static final int LINE = 14;

    private final String template;
    private final String open;
    private final String close;

    Dialect(String template, String open, String close) {
        this.template = template;
        this.open = open;
        this.close = close;
    }

    static Dialect of(Model.Language language) {
        return switch (language) {
            case C -> C;
            case PYTHON -> PYTHON;
            case MODELICA -> MODELICA;
            case JAVA -> JAVA;
        };
    }

    abstract String power(String base, String exponent);

    abstract String escape(int character);

    Template template() {
        return Template.of(Dialect.class, template);
    }

    String texts(Stream<String> texts) {
        return texts.map(this::literal).collect(Collectors.joining(", ", open, close));
    }

    /** A question mark is escaped too, since two of them start a trigraph in C. */
    String literal(String text) {
        return text.codePoints()
                .mapToObj(c -> c >= ' ' && c <= '~' && "\"\\?".indexOf(c) < 0 ? Character.toString(c) : escape(c))
                .collect(Collectors.joining("", "\"", "\""));
    }

    String list(Vector numbers) {
        return numbers.stream().mapToObj(Double::toString).collect(Collectors.joining(", ", open, close));
    }

    String list(Matrix rows) {
        return lines(IntStream.range(0, rows.rows()).mapToObj(i -> list(rows.row(i))));
    }

    String list(int[] numbers) {
        return lines(numbers.length, LINE, i -> Integer.toString(numbers[i]));
    }

    /** Returns a long list, with a few numbers on each line. */
    String lines(Vector numbers) {
        return lines(numbers.size(), LINE / 3, i -> Double.toString(numbers.get(i)));
    }

    private String lines(int count, int perLine, IntFunction<String> number) {
        return lines(IntStream.iterate(0, from -> from < count, from -> from + perLine)
                .mapToObj(from -> IntStream.range(from, Math.min(count, from + perLine))
                        .mapToObj(number)
                        .collect(Collectors.joining(", "))));
    }

    String lines(Stream<String> lines) {
        return lines.collect(Collectors.joining(",\n    ", open + "\n    ", close));
    }

    /** Returns an expression in {@code r} that can be an operand as it is, and rounds as {@link Formula#at} does. */
    String expression(Formula formula) {
        if (formula instanceof Formula.Series series) {
            String x = expression(series.argument());
            Vector c = series.coefficients();
            String sum = operand(c.get(c.size() - 1));
            for (int j = c.size() - 2; j >= 0; j--) {
                sum = "(" + (c.get(j) == 0 ? "" : c.get(j) + " + ") + x + " * " + sum + ")";
            }
            return sum;
        }
        if (formula instanceof Formula.Sum sum) {
            return "(" + expression(sum.left()) + " + " + expression(sum.right()) + ")";
        }
        if (formula instanceof Formula.Product product) {
            return "(" + expression(product.left()) + " * " + expression(product.right()) + ")";
        }
        if (formula instanceof Formula.Power power) {
            return power(expression(power.base()), operand(power.exponent()));
        }
        if (formula instanceof Formula.Exponential exponential) {
            return "exp(" + expression(exponential.argument()) + ")";
        }
        if (formula instanceof Formula.Distance) {
            return "r";
        }
        throw new IllegalStateException("There is no source for " + formula);
    }

    /** Modelica allows no sign after an operator. */
    private static String operand(double number) {
        return Double.compare(number, 0) < 0 ? "(" + number + ")" : Double.toString(number);
    }
}
