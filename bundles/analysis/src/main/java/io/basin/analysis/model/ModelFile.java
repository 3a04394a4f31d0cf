package io.basin.analysis.model;

import com.fasterxml.jackson.core.JsonLocation;
import com.fasterxml.jackson.core.JsonProcessingException;
import io.basin.analysis.data.FileProblems;
import io.basin.analysis.provider.KernelIdentity;
import io.basin.api.Box;
import io.basin.api.InvalidInputException;
import io.basin.api.Matrix;
import io.basin.api.Vector;
import io.basin.api.spi.KernelExpansion;
import io.basin.api.spi.LearnedComponent;
import io.basin.api.spi.Polynomial;
import io.basin.api.spi.Uncertainty;
import io.basin.internal.math.CellGrid;
import io.basin.internal.math.Features;
import io.basin.internal.math.Scaling;
import io.basin.internal.math.SublevelSet;
import io.basin.internal.output.Json;
import io.basin.internal.stage.State;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Base64;
import java.util.BitSet;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Reads and writes {@code model.json}, as docs/model-format.md describes it. */
public final class ModelFile {
    private static final int FORMAT = 1;

    private ModelFile() {}

    public static String text(ModelData model) {
        return new Json()
                .with("format", FORMAT)
                .with(
                        "states",
                        model.states().stream()
                                .map(s -> new Json().with("name", s.name()).with("unit", s.unit()))
                                .toList())
                .with("origin", model.scaling().origin())
                .with("scale", model.scaling().scale())
                .with("confidence", model.confidence())
                .with("region", model.region().map(ModelFile::json))
                .with(
                        "lyapunov",
                        new Json()
                                .with("kind", model.kind())
                                .with("kernel", json(model.lyapunovKernel()))
                                .with("function", json(model.function())))
                .with(
                        "field",
                        new Json()
                                .with("kernel", json(model.fieldKernel()))
                                .with(
                                        "components",
                                        model.field().stream()
                                                .map(ModelFile::json)
                                                .toList()))
                .text();
    }

    public static ModelData read(Path file) {
        FileProblems.requireFile(file);
        String cure = " Give the model.json that analyze wrote, or analyse the data again.";
        try (InputStream in = Files.newInputStream(file)) {
            JsonValue root = JsonValue.read(in);
            int format = root.get("format").integer();
            if (format != FORMAT) {
                throw new InvalidInputException(file + ": it has format " + format + ", and this release reads format "
                        + FORMAT + ". Use the release that wrote it, or a later one.");
            }
            return model(root);
        } catch (JsonProcessingException e) {
            JsonLocation at = e.getLocation();
            throw new InvalidInputException(
                    file + (at == null ? "" : ", line " + at.getLineNr() + ", column " + at.getColumnNr())
                            + ": it is not whole JSON." + cure,
                    e);
        } catch (IOException e) {
            throw FileProblems.unreadable(file, e);
        } catch (IllegalArgumentException e) {
            throw new InvalidInputException(file + ": it is not a whole model. " + e.getMessage() + cure, e);
        }
    }

    private static ModelData model(JsonValue root) {
        JsonValue field = root.get("field");
        JsonValue lyapunov = root.get("lyapunov");
        return new ModelData(
                root.get("states").elements().stream()
                        .map(s -> new State(s.get("name").text(), s.get("unit").text()))
                        .toList(),
                new Scaling(root.get("origin").vector(), root.get("scale").vector()),
                kernel(field.get("kernel")),
                field.get("components").elements().stream()
                        .map(ModelFile::component)
                        .toList(),
                kernel(lyapunov.get("kernel")),
                lyapunov.get("kind").text(),
                expansion(lyapunov.get("function")),
                root.get("region").unlessNull().map(ModelFile::region),
                root.get("confidence").number());
    }

    private static Json json(KernelIdentity kernel) {
        return new Json()
                .with("name", kernel.name())
                .with("revision", kernel.revision())
                .with("parameters", Json.of(kernel.parameters()))
                .with("fingerprint", kernel.fingerprint());
    }

    private static KernelIdentity kernel(JsonValue json) {
        return new KernelIdentity(
                json.get("name").text(),
                json.get("revision").integer(),
                json.get("parameters").members().entrySet().stream()
                        .collect(Collectors.toMap(
                                Map.Entry::getKey, entry -> entry.getValue().text())),
                json.get("fingerprint").matrix(4, false));
    }

    private static Json json(KernelExpansion u) {
        return new Json()
                .with("radii", u.radii())
                .with("constant", u.trend().constant())
                .with("linear", u.trend().linear())
                .with("quadratic", u.trend().quadratic())
                .with("centres", u.centres())
                .with("weights", u.weights())
                .with("dipoles", u.dipoles());
    }

    private static KernelExpansion expansion(JsonValue json) {
        Vector radii = json.get("radii").vector();
        int d = radii.size();
        return new KernelExpansion(
                radii,
                json.get("centres").matrix(d, false),
                json.get("weights").vector(),
                json.get("dipoles").matrix(d, false),
                new Polynomial(
                        json.get("constant").number(),
                        json.get("linear").vector(),
                        json.get("quadratic").matrix(d, false)));
    }

    private static Json json(LearnedComponent component) {
        Uncertainty error = component.uncertainty();
        return new Json()
                .with("lambda", component.lambda())
                .with("noise", component.noise())
                .with("residualDegreesOfFreedom", component.residualDegreesOfFreedom())
                .with("mean", json(component.mean()))
                .with(
                        "uncertainty",
                        new Json()
                                .with("radii", error.radii())
                                .with("floor", error.floor())
                                .with("centres", error.centres())
                                .with(
                                        "factor",
                                        IntStream.range(0, error.factor().rows())
                                                .mapToObj(i -> Vector.of(Features.withoutTrailingZeros(
                                                        error.factor().row(i))))
                                                .toList()));
    }

    private static LearnedComponent component(JsonValue json) {
        JsonValue error = json.get("uncertainty");
        Vector radii = error.get("radii").vector();
        Matrix centres = error.get("centres").matrix(radii.size(), false);
        return new LearnedComponent(
                expansion(json.get("mean")),
                new Uncertainty(
                        radii,
                        centres,
                        error.get("factor").matrix(1 + radii.size() + centres.rows(), true),
                        error.get("floor").number()),
                json.get("lambda").number(),
                json.get("noise").number(),
                json.get("residualDegreesOfFreedom").number());
    }

    private static Json json(SublevelSet set) {
        return new Json()
                .with("level", set.level())
                .with("coreLevel", set.coreLevel())
                .with("lower", set.grid().box().lower())
                .with("upper", set.grid().box().upper())
                .with("cellsPerAxis", set.grid().cellsPerAxis())
                .with("cover", Base64.getEncoder().encodeToString(set.cover().toByteArray()));
    }

    private static SublevelSet region(JsonValue json) {
        Vector lower = json.get("lower").vector();
        Vector upper = json.get("upper").vector();
        int cells = json.get("cellsPerAxis").integer();
        if (lower.size() != upper.size()
                || IntStream.range(0, lower.size()).anyMatch(k -> lower.get(k) >= upper.get(k))
                || cells < 1
                || Math.pow(cells, lower.size()) > Integer.MAX_VALUE) {
            throw new IllegalArgumentException(json.path() + " does not describe a grid of cells.");
        }
        return new SublevelSet(
                new CellGrid(new Box(lower, upper), cells),
                BitSet.valueOf(Base64.getDecoder().decode(json.get("cover").text())),
                json.get("level").number(),
                json.get("coreLevel").number());
    }
}
