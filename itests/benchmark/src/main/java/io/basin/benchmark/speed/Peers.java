package io.basin.benchmark.speed;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.basin.fixtures.LoggedFit;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** scikit-learn and SciPy, each measurement in a Python of its own. */
final class Peers {
    private static final String VARIABLE = "BASIN_PYTHON";
    private static final Path SCRIPT = Path.of("itests/benchmark/src/main/python/peers.py");

    /** The time of a fit, and its root mean square error against the true field. */
    record Fit(double seconds, double error) {}

    private final String python = System.getenv().getOrDefault(VARIABLE, "python3");
    private final Path scratch;

    Peers(Path scratch) {
        this.scratch = scratch;
    }

    /** Returns their versions, and the BLAS that they run on. */
    String describe() throws InterruptedException {
        try {
            return ask("describe").get("text").asText();
        } catch (IOException | Unmeasured e) {
            throw new Unmeasured(
                    e.getMessage() + "\nThe peers need a Python with scikit-learn and SciPy. Install them from"
                            + " conda-forge, or Debian's python3-sklearn and libopenblas0, and name that Python in "
                            + VARIABLE + ".",
                    e);
        }
    }

    double cholesky(int order, int repeats) throws IOException, InterruptedException {
        return ask("cholesky", repeats, order).get("seconds").asDouble();
    }

    Fit fit(String method, FieldFit problem, int repeats) throws IOException, InterruptedException {
        Path samples = Data.writeBinary(problem.samples(), scratch.resolve("samples.bin"));
        Path probes = Data.writeBinary(FieldFit.probes(), scratch.resolve("probes.bin"));
        JsonNode answer = ask("fit", repeats, method, samples, probes, FieldFit.RADIUS, FieldFit.RIDGE);
        return new Fit(answer.get("seconds").asDouble(), answer.get("error").asDouble());
    }

    /** Fits the generator's parameters. The error is the largest relative one. */
    Fit parameters(LoggedFit problem, int repeats) throws IOException, InterruptedException {
        Path log = Data.writeBinary(problem.table(), scratch.resolve("log.bin"));
        JsonNode answer = ask(Stream.concat(
                        Stream.of("parameters", repeats, log),
                        Stream.of(problem.guesses(), problem.plant().truth())
                                .flatMap(values -> values.stream().boxed()))
                .toArray());
        return new Fit(answer.get("seconds").asDouble(), answer.get("error").asDouble());
    }

    private JsonNode ask(Object... arguments) throws IOException, InterruptedException {
        List<Object> command =
                Stream.concat(Stream.of(python, SCRIPT), Stream.of(arguments)).toList();
        return new ObjectMapper().readTree(Run.of(command, Map.of(), scratch).out());
    }
}
