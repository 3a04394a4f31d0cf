package io.basin.accuracy;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assumptions.abort;

import io.basin.api.Matrix;
import io.basin.api.Membership;
import io.basin.api.Model;
import io.basin.fixtures.Tool;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * What a model's exported source says when it is run by its language's own tools.
 *
 * @param name the first state's name
 * @param answers one for each state that it was asked about
 */
record Exported(String name, List<Answer> answers) {
    record Answer(double value, Membership membership, boolean contains, double margin) {}

    private static final String C = """
            #include <stdio.h>
            #include "basin.c"
            #define NaN NAN
            #define Infinity INFINITY
            static const double states[][BASIN_DIMENSION] = {%s};
            int main(void) {
                const char *const verdicts[] = {"outside", "region", "core"};
                fputs(basin_states[0], fopen("name.txt", "w"));
                for (size_t i = 0; i < sizeof states / sizeof *states; i++) {
                    const double *x = states[i];
                    printf("%%.17g %%s ", basin_value(x), verdicts[basin_locate(x)]);
                    printf("%%s %%.17g\\n", basin_contains(x) ? "true" : "false", basin_margin(x));
                }
                return 0;
            }
            """;

    private static final String PYTHON = """
            import basin
            from math import inf as Infinity, nan as NaN
            with open("name.txt", "w", encoding="utf-8", newline="") as name:
                name.write(basin.STATES[0])
            for x in [%s]:
                print(repr(basin.value(x)), basin.locate(x), basin.contains(x), repr(basin.margin(x)))
            """;

    private static final String JAVA = """
            import java.nio.file.Files;
            import java.nio.file.Path;
            public class Ask {
                static final double NaN = Double.NaN, Infinity = Double.POSITIVE_INFINITY;
                public static void main(String[] arguments) throws Exception {
                    Files.writeString(Path.of("name.txt"), Basin.STATES.get(0));
                    for (double[] x : new double[][] {%s}) {
                        System.out.println(Basin.value(x) + " " + Basin.locate(x) + " " + Basin.contains(x) + " " + Basin.margin(x));
                    }
                }
            }
            """;

    /** The states depend on time, so that the compiled functions answer and not the translator. */
    private static final String MODELICA = """
            model Ask
              constant Real states[:, :] = {%s};
              impure function line
                input String text;
                external "C" puts(text) annotation(Include = "#include <stdio.h>");
              end line;
              impure function answer
                input Real x[:, :];
                input Real one;
              protected
                Real y[size(x, 2)];
              algorithm
                for i in 1:size(x, 1) loop
                  y := one * x[i, :];
                  line(String(Basin.value(y), significantDigits = 17) + " " + String(Basin.locate(y))
                    + " " + String(Basin.contains(y))
                    + " " + String(Basin.margin(y), significantDigits = 17));
                end for;
              end answer;
            algorithm
              when terminal() then
                answer(states, time);
              end when;
            end Ask;
            """;

    private static final String OPENMODELICA = """
            setCompiler("gcc"); setCXXCompiler("g++");
            loadFile("Basin.mo"); loadFile("Ask.mo");
            writeFile("name.txt", Basin.states[1]);
            simulate(Ask, stopTime = 1);
            getErrorString();
            """;

    static Exported run(Model model, Model.Language language, Matrix states, Path folder) throws Exception {
        String source = model.export(language);
        String output = switch (language) {
            case C -> {
                Files.writeString(folder.resolve("basin.c"), source);
                Files.writeString(folder.resolve("ask.c"), C.formatted(rows(states, "{", "}")));
                tool("gcc").run(folder, "-std=c99 -O2 -Wall -Wextra -pedantic -Werror ask.c -o ask -lm".split(" ", -1));
                yield new Tool(folder.resolve("ask")).run(folder);
            }
            case PYTHON -> {
                Files.writeString(folder.resolve("basin.py"), source);
                Files.writeString(folder.resolve("ask.py"), PYTHON.formatted(rows(states, "[", "]")));
                yield tool("python3").run(folder, "-W", "error", "ask.py");
            }
            case JAVA -> {
                Files.writeString(folder.resolve("Basin.java"), source);
                Files.writeString(folder.resolve("Ask.java"), JAVA.formatted(rows(states, "{", "}")));
                Path bin = Path.of(System.getProperty("java.home"), "bin");
                new Tool(bin.resolve("javac")).run(folder, "-Xlint:all", "-Werror", "Basin.java", "Ask.java");
                yield new Tool(bin.resolve("java")).run(folder, "-cp", ".", "Ask");
            }
            case MODELICA -> {
                Files.writeString(folder.resolve("Basin.mo"), source);
                Files.writeString(folder.resolve("Ask.mo"), MODELICA.formatted(rows(states, "{", "}")));
                Files.writeString(folder.resolve("ask.mos"), OPENMODELICA);
                yield tool("omc").run(folder, "ask.mos");
            }
        };
        List<Answer> answers = Pattern.compile("(?i)([-+.0-9e]+) (outside|region|core) (true|false) ([-+.0-9e]+)")
                .matcher(output)
                .results()
                .map(found -> new Answer(
                        Double.parseDouble(found.group(1)),
                        Membership.valueOf(found.group(2).toUpperCase(Locale.ROOT)),
                        Boolean.parseBoolean(found.group(3)),
                        Double.parseDouble(found.group(4))))
                .toList();
        assertEquals(states.rows(), answers.size(), output);
        return new Exported(Files.readString(folder.resolve("name.txt")), answers);
    }

    static Tool tool(String name) {
        return Tool.find(name).orElseGet(() -> abort("Skipped, since " + name + " is not on the PATH."));
    }

    private static String rows(Matrix states, String open, String close) {
        return IntStream.range(0, states.rows())
                .mapToObj(i -> states.row(i).stream()
                        .mapToObj(Double::toString)
                        .collect(Collectors.joining(", ", open, close)))
                .collect(Collectors.joining(",\n"));
    }
}
