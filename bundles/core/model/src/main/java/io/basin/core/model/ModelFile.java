package io.basin.core.model;

import com.fasterxml.jackson.core.JsonLocation;
import com.fasterxml.jackson.core.JsonProcessingException;
import io.basin.api.InvalidInputException;
import io.basin.api.Place;
import io.basin.api.spi.KernelExpansion;
import io.basin.api.spi.LearnedComponent;
import io.basin.core.claim.CertificateDigest;
import io.basin.core.claim.ModelData;
import io.basin.core.claim.RegionShape;
import io.basin.core.data.Evidence;
import io.basin.core.dynamics.Anomaly;
import io.basin.core.dynamics.FieldModel;
import io.basin.core.dynamics.InputSignal;
import io.basin.core.dynamics.Operating;
import io.basin.core.kernel.KernelIdentity;
import io.basin.core.kernel.Spline;
import io.basin.core.space.Scaling;
import io.basin.files.read.FileProblems;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Base64;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Stream;

/** Reads and writes {@code model.json}, as docs/model-format.md describes it. */
public final class ModelFile {
    private static final int NEWEST_FORMAT = 2;

    private static final String EQUATIONS = "equations";
    private static final String HELD = "held";
    private static final String CERTIFICATE = "certificateSha256";

    /** What a file of format 2 may need its reader to understand, and whether a model does. */
    private enum Part {
        EQUATIONS,
        ANGLES,
        MAP,
        INPUTS,
        RANGES,
        FEEDBACK,
        SPLINE,
        GROUPS,
        PARTS,
        STAR,
        FITTED,
        SAMPLED;

        boolean isIn(ModelData model) {
            return switch (this) {
                case EQUATIONS -> model.field() instanceof FieldModel.Formulas;
                case ANGLES ->
                    model.states().stream().anyMatch(state -> state.angle().isPresent());
                case MAP -> model.operating().discrete();
                case INPUTS -> !model.operating().inputs().isEmpty();
                case RANGES -> !model.operating().ranges().axes().isEmpty();
                case GROUPS ->
                    Stream.concat(
                                    model.expansions().stream(),
                                    model.field().components().stream().map(LearnedComponent::mean))
                            .anyMatch(KernelExpansion::isGrouped);
                case PARTS -> !model.parts().isEmpty();
                case STAR ->
                    model.region()
                            .filter(set -> set.shape() instanceof RegionShape.Star)
                            .isPresent();
                case FITTED -> model.operating().fitted().isPresent();
                case SAMPLED -> model.operating().isSampled();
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
        Json head = new Json()
                .with("format", NEWEST_FORMAT)
                .with("requires", required(model))
                .with("evidence", model.evidence().name().toLowerCase(Locale.ROOT));
        model.certificate().ifPresent(digest -> head.with(CERTIFICATE, digest.hex()));
        return head.with(
                        "states", model.states().stream().map(OperatingJson::of).toList())
                .with("operating", OperatingJson.of(model.operating()))
                .with("origin", model.scaling().origin())
                .with("scale", model.scaling().scale())
                .with("confidence", model.confidence())
                .with("region", model.region().map(RegionJson::of))
                .with(
                        "lyapunov",
                        model.spline()
                                .map(spline -> new Json()
                                        .with("spline", Base64.getEncoder().encodeToString(spline.bytes())))
                                .orElseGet(Json::new)
                                .with("kind", model.kind())
                                .with("kernel", json(model.lyapunovKernel()))
                                .with("function", ExpansionJson.of(model.function()))
                                .withAny(
                                        "parts",
                                        model.parts().stream()
                                                .map(ExpansionJson::of)
                                                .toList()))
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
        InputSignal signal = field.signal();
        return (signal.equals(InputSignal.HELD)
                        ? new Json()
                        : new Json()
                                .with(
                                        "inputs",
                                        new Json()
                                                .with("between", signal.held() ? HELD : "smooth")
                                                .with("delay", signal.delay())
                                                .with("longestDelay", signal.longestDelay())))
                .with(
                        "components",
                        field.components().stream().map(ExpansionJson::of).toList())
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
                        .map(ExpansionJson::component)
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
                        .toList(),
                json.find("inputs")
                        .map(own -> new InputSignal(
                                own.get("between").text().equals(HELD),
                                own.get("delay").number(),
                                own.get("longestDelay").number()))
                        .orElse(InputSignal.HELD));
    }

    public static ModelData read(Path file) {
        FileProblems.requireFile(file);
        String cure = " Give the model.json that analyze wrote, or analyse the data again.";
        try (InputStream in = Files.newInputStream(file)) {
            JsonValue root = JsonValue.read(in);
            int format = root.get("format").integer();
            String later = ". Use the release that wrote it, or a later one.";
            if (format < 1 || format > NEWEST_FORMAT) {
                throw new InvalidInputException(
                        Place.of(file.toString()),
                        "it has format " + format + ", and this release reads formats 1 to " + NEWEST_FORMAT + later);
            }
            List<String> required =
                    format == 1 ? List.of() : root.get("requires").lines();
            for (String feature : required) {
                if (Stream.of(Part.values()).map(Part::word).noneMatch(feature::equals)) {
                    throw new InvalidInputException(
                            Place.of(file.toString()),
                            "it requires \"" + feature + "\", which this release does not have" + later);
                }
            }
            return checked(model(root, required.contains(EQUATIONS)), required);
        } catch (JsonProcessingException e) {
            JsonLocation at = e.getLocation();
            throw new InvalidInputException(
                    at == null
                            ? Place.of(file.toString())
                            : Place.of(file.toString(), at.getLineNr()).in(Integer.toString(at.getColumnNr())),
                    "it is not whole JSON." + cure);
        } catch (IOException e) {
            throw FileProblems.unreadable(file, e);
        } catch (IllegalArgumentException e) {
            throw new InvalidInputException(
                    Place.of(file.toString()), "it is not a whole model. " + e.getMessage() + cure);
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
                ExpansionJson.expansion(lyapunov.get("function")),
                lyapunov.find("parts").stream()
                        .flatMap(list -> list.elements().stream())
                        .map(ExpansionJson::expansion)
                        .toList(),
                root.get("region").unlessNull().map(RegionJson::region),
                root.get("confidence").number(),
                root.find("evidence").map(ModelFile::evidence).orElse(Evidence.STATISTICAL),
                lyapunov.find("spline")
                        .map(text -> Spline.of(
                                RegionJson.grid(root.get("region")),
                                Base64.getDecoder().decode(text.text()))),
                root.find(CERTIFICATE).map(hex -> new CertificateDigest(hex.text())));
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
}
