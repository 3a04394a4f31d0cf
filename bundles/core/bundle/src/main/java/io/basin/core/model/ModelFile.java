package io.basin.core.model;

import com.fasterxml.jackson.core.JsonLocation;
import com.fasterxml.jackson.core.JsonProcessingException;
import io.basin.api.Box;
import io.basin.api.InvalidInputException;
import io.basin.api.Matrix;
import io.basin.api.Vector;
import io.basin.api.spi.KernelExpansion;
import io.basin.api.spi.LearnedComponent;
import io.basin.api.spi.Polynomial;
import io.basin.api.spi.Uncertainty;
import io.basin.core.claim.RegionShape;
import io.basin.core.claim.SublevelSet;
import io.basin.core.data.Evidence;
import io.basin.core.dynamics.Anomaly;
import io.basin.core.dynamics.FieldModel;
import io.basin.core.dynamics.Operating;
import io.basin.core.kernel.Features;
import io.basin.core.kernel.KernelIdentity;
import io.basin.core.kernel.Spline;
import io.basin.core.numerics.CellGrid;
import io.basin.core.space.Scaling;
import io.basin.core.text.Json;
import io.basin.files.read.FileProblems;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Base64;
import java.util.BitSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Reads and writes {@code model.json}, as docs/model-format.md describes it. */
public final class ModelFile {
    private static final int NEWEST_FORMAT = 2;

    private static final String EQUATIONS = "equations";

    /** What a file of format 2 may need its reader to understand, and whether a model does. */
    private enum Part {
        EQUATIONS,
        ANGLES,
        MAP,
        INPUTS,
        RANGES,
        FEEDBACK,
        SPLINE;

        boolean isIn(ModelData model) {
            return switch (this) {
                case EQUATIONS -> model.field() instanceof FieldModel.Formulas;
                case ANGLES ->
                    model.states().stream().anyMatch(state -> state.angle().isPresent());
                case MAP -> model.operating().discrete();
                case INPUTS -> !model.operating().inputs().isEmpty();
                case RANGES -> !model.operating().ranges().axes().isEmpty();
                case SPLINE -> model.spline().isPresent();
                case FEEDBACK -> !model.operating().feedback().isEmpty();
            };
        }

        String word() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    private static List<String> required(ModelData model) {
        return Stream.of(Part.values())
                .filter(part -> part.isIn(model))
                .map(Part::word)
                .toList();
    }

    private ModelFile() {}

    public static String text(ModelData model) {
        // Format 1 wherever it says everything, so that older releases can read the file.
        Json head = required(model).isEmpty()
                ? new Json().with("format", 1)
                : new Json().with("format", NEWEST_FORMAT).with("requires", required(model));
        return head.with("evidence", model.evidence().name().toLowerCase(Locale.ROOT))
                .with("states", model.states().stream().map(OperatingJson::of).toList())
                .with("operating", OperatingJson.of(model.operating()))
                .with("origin", model.scaling().origin())
                .with("scale", model.scaling().scale())
                .with("confidence", model.confidence())
                .with("region", model.region().map(ModelFile::json))
                .with(
                        "lyapunov",
                        model.spline()
                                .map(spline -> new Json()
                                        .with("spline", Base64.getEncoder().encodeToString(spline.bytes())))
                                .orElseGet(Json::new)
                                .with("kind", model.kind())
                                .with("kernel", json(model.lyapunovKernel()))
                                .with("function", json(model.function())))
                .with("field", json(model.field()).with("kernel", json(model.fieldKernel())))
                .text();
    }

    private static Json json(FieldModel field) {
        if (field instanceof FieldModel.Formulas formulas) {
            return new Json()
                    .with(
                            EQUATIONS,
                            new Json()
                                    .with("name", formulas.name())
                                    .with("text", formulas.text())
                                    .with("parameters", Json.of(formulas.parameters())));
        }
        return new Json()
                .with(
                        "components",
                        field.components().stream().map(ModelFile::json).toList())
                .with(
                        "anomalies",
                        field.anomalies().stream()
                                .map(a -> new Json()
                                        .with("centre", a.centre())
                                        .with("sharpness", a.sharpness())
                                        .with("deviation", a.deviation())
                                        .with("residual", a.residual())
                                        .with("samples", a.samples())
                                        .with("score", a.score()))
                                .toList());
    }

    private static FieldModel field(JsonValue json, boolean equations) {
        if (equations) {
            JsonValue own = json.get(EQUATIONS);
            return new FieldModel.Formulas(
                    own.get("name").text(),
                    own.get("text").text(),
                    own.get("parameters").texts());
        }
        return new FieldModel.Fit(
                json.get("components").elements().stream()
                        .map(ModelFile::component)
                        .toList(),
                json.find("anomalies").stream()
                        .flatMap(list -> list.elements().stream())
                        .map(a -> new Anomaly(
                                a.get("centre").vector(),
                                a.get("sharpness").vector(),
                                a.get("deviation").vector(),
                                a.get("residual").vector(),
                                a.get("samples").integer(),
                                a.get("score").number()))
                        .toList());
    }

    public static ModelData read(Path file) {
        FileProblems.requireFile(file);
        String cure = " Give the model.json that analyze wrote, or analyse the data again.";
        try (InputStream in = Files.newInputStream(file)) {
            JsonValue root = JsonValue.read(in);
            int format = root.get("format").integer();
            String later = ". Use the release that wrote it, or a later one.";
            if (format < 1 || format > NEWEST_FORMAT) {
                throw new InvalidInputException(file + ": it has format " + format
                        + ", and this release reads formats 1 to " + NEWEST_FORMAT + later);
            }
            List<String> required =
                    format == 1 ? List.of() : root.get("requires").lines();
            for (String feature : required) {
                if (Stream.of(Part.values()).map(Part::word).noneMatch(feature::equals)) {
                    throw new InvalidInputException(
                            file + ": it requires \"" + feature + "\", which this release does not have" + later);
                }
            }
            return checked(model(root, required.contains(EQUATIONS)), required);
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

    /** Parses a model's formulas, so that damage to them shows when the file is read. */
    private static ModelData checked(ModelData model, List<String> required) {
        if (!Set.copyOf(required).equals(Set.copyOf(required(model)))) {
            throw new IllegalArgumentException("It requires " + required + ", and has " + required(model) + ".");
        }
        try {
            model.operating().check(model.field(), model.states());
        } catch (InvalidInputException e) {
            throw new IllegalArgumentException("Its equations cannot be read: " + e.getMessage(), e);
        }
        return model;
    }

    private static Evidence evidence(JsonValue json) {
        return Arrays.stream(Evidence.values())
                .filter(kind -> kind.name().equalsIgnoreCase(json.text()))
                .findFirst()
                .orElseThrow(() -> new IllegalArgumentException(json.path() + " is not a kind of evidence."));
    }

    private static ModelData model(JsonValue root, boolean equations) {
        JsonValue field = root.get("field");
        JsonValue lyapunov = root.get("lyapunov");
        return new ModelData(
                root.get("states").elements().stream().map(OperatingJson::state).toList(),
                new Scaling(root.get("origin").vector(), root.get("scale").vector()),
                kernel(field.get("kernel")),
                field(field, equations),
                root.find("operating").map(OperatingJson::operating).orElse(Operating.AUTONOMOUS),
                kernel(lyapunov.get("kernel")),
                lyapunov.get("kind").text(),
                expansion(lyapunov.get("function")),
                root.get("region").unlessNull().map(ModelFile::region),
                root.get("confidence").number(),
                root.find("evidence").map(ModelFile::evidence).orElse(Evidence.STATISTICAL),
                lyapunov.find("spline")
                        .map(text -> Spline.of(
                                ((RegionShape.Grid) region(root.get("region")).shape()).grid(),
                                Base64.getDecoder().decode(text.text()))));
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
                json.get("parameters").texts(),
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
        RegionShape.Grid shape = (RegionShape.Grid) set.shape();
        return new Json()
                .with("level", set.level())
                .with("coreLevel", set.coreLevel())
                .with("lower", set.shape().box().lower())
                .with("upper", set.shape().box().upper())
                .with("cellsPerAxis", shape.grid().cellsPerAxis())
                .with("cover", Base64.getEncoder().encodeToString(shape.cover().toByteArray()));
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
                new RegionShape.Grid(
                        new CellGrid(new Box(lower, upper), cells),
                        BitSet.valueOf(
                                Base64.getDecoder().decode(json.get("cover").text()))),
                json.get("level").number(),
                json.get("coreLevel").number());
    }
}
