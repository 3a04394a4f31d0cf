package io.basin.benchmark.speed;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.basin.api.Matrix;
import io.basin.api.Vector;
import io.basin.api.spi.Kernel;
import io.basin.api.spi.KernelExpansion;
import io.basin.api.spi.Polynomial;
import io.basin.benchmark.Host;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;
import java.util.stream.Collectors;

/** The test V(x) ≤ level of a saved model in two states, read as docs/model-format.md says and run on a scalar loop. */
record ScalarModel(Vector origin, Vector scale, ScalarLoop function, double level) {
    static ScalarModel read(Path file, Host host) throws IOException {
        JsonNode model = new ObjectMapper().readTree(file.toFile());
        JsonNode v = model.at("/lyapunov/function");
        KernelExpansion expansion = new KernelExpansion(
                vector(v.get("radii")),
                matrix(v.get("centres")),
                vector(v.get("weights")),
                matrix(v.get("dipoles")),
                new Polynomial(v.get("constant").asDouble(), vector(v.get("linear")), matrix(v.get("quadratic"))));
        Map<String, String> parameters = model.at("/lyapunov/kernel/parameters").properties().stream()
                .collect(Collectors.toMap(
                        Map.Entry::getKey, entry -> entry.getValue().asText()));
        Kernel kernel =
                host.provider(Kernel.class, model.at("/lyapunov/kernel/name").asText());
        return new ScalarModel(
                vector(model.get("origin")),
                vector(model.get("scale")),
                new ScalarLoop(expansion, kernel.profile(2, parameters)),
                model.at("/region/level").asDouble());
    }

    double value(double[] state) {
        return function.at((state[0] - origin.get(0)) / scale.get(0), (state[1] - origin.get(1)) / scale.get(1));
    }

    boolean contains(double[] state) {
        return value(state) <= level;
    }

    private static Vector vector(JsonNode list) {
        return Vector.of(list.size(), i -> list.get(i).asDouble());
    }

    private static Matrix matrix(JsonNode rows) {
        return Matrix.of(rows.size(), 2, (i, j) -> rows.get(i).get(j).asDouble());
    }
}
