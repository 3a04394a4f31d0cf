package io.basin.analysis.result;

import io.basin.api.AnalysisRequest;
import io.basin.api.Box;
import io.basin.api.Equilibrium;
import io.basin.api.LevelSet;
import io.basin.api.Margins;
import io.basin.api.Progress;
import io.basin.api.Vector;
import io.basin.api.spi.LearnedComponent;
import io.basin.core.claim.Candidate;
import io.basin.core.claim.Outcome;
import io.basin.core.claim.Region;
import io.basin.core.data.KnownField;
import io.basin.core.model.Json;
import io.basin.core.model.OperatingJson;
import io.basin.core.space.Angle;
import io.basin.core.space.Scaling;
import io.basin.core.space.State;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Writes {@code result.json}, as docs/results.md describes it. */
final class ResultJson {
    private final Findings findings;
    private final Outcome outcome;

    private final ResultData data;

    private ResultJson(Findings findings, ResultData data) {
        this.data = data;
        this.findings = findings;
        this.outcome = findings.outcome();
    }

    static String of(Findings findings, ResultData data) {
        return new ResultJson(findings, data).whole().text();
    }

    static String word(Enum<?> constant) {
        return constant.name().toLowerCase(Locale.ROOT);
    }

    private Json whole() {
        Optional<Equilibrium> rest = outcome.rest().map(findings::toUser);
        Json timings = new Json();
        Stream.of(Progress.Stage.READ, Progress.Stage.LEARN, Progress.Stage.LYAPUNOV, Progress.Stage.REGION)
                .forEach(stage -> timings.with(
                        word(stage),
                        findings.timings().getOrDefault(stage, Duration.ZERO).toMillis() / 1e3));
        return new Json()
                .with("verdict", outcome.region().isPresent() ? "region" : "none")
                .with("reason", outcome.reason())
                .with("cause", data.cause())
                .with("summary", data.summary())
                .with(
                        "timeUnit",
                        outcome.field().map(field -> field.space().timeUnit()).filter(unit -> !unit.isEmpty()))
                .with("evidence", word(outcome.evidence()))
                .with(
                        "certificateSha256",
                        outcome.proof().map(proof -> proof.digest().hex()))
                .with("confidence", outcome.confidence())
                .with("states", outcome.states().stream().map(State::name).toList())
                .with("units", outcome.states().stream().map(State::unit).toList())
                .with(
                        "periods",
                        outcome.states().stream()
                                .map(state -> state.angle().map(Angle::period))
                                .toList())
                .with("operating", outcome.field().map(KnownField::operating).map(OperatingJson::of))
                .with(
                        "faults",
                        findings.faults().faults().stream()
                                .map(FaultFindings::json)
                                .toList())
                .with(
                        "steps",
                        findings.faults().steps().stream()
                                .map(FaultFindings::json)
                                .toList())
                .with("parameters", findings.fit().map(FitFindings::parameters).orElse(List.of()))
                .with("parameterSet", data.parameters().map(OperatingJson::of))
                .with("contradictions", data.contradictions())
                .with(
                        "structure",
                        outcome.field().map(field -> field.structure().named(State.names(outcome.states()))))
                .with("equilibrium", rest.map(Equilibrium::state))
                .with("eigenvalues", rest.map(this::eigenvalues))
                .with("warnings", data.warnings())
                .with("region", outcome.region().map(this::region))
                .with(
                        "core",
                        outcome.region()
                                .map(region -> size(findings.core(region))
                                        .with("level", region.set().coreLevel())))
                .with("quadraticRegion", outcome.quadratic().map(region -> size(findings.outer(region))))
                .with(
                        "limit",
                        findings.limit()
                                .map(v -> new Json()
                                        .with("cause", word(v.cause()))
                                        .with("state", v.state())
                                        .with("objection", v.objection())))
                .with(
                        "trial",
                        outcome.field()
                                .filter(field -> !field.measurements().run().isEmpty())
                                .map(this::trial))
                .with(
                        "equilibria",
                        outcome.equilibria().stream()
                                .map(findings::toUser)
                                .map(e -> new Json()
                                        .with("state", e.state())
                                        .with("type", word(e.type()))
                                        .with("eigenvalues", eigenvalues(e)))
                                .toList())
                .with(
                        "heldOut",
                        new Json()
                                .with("stretches", findings.heldOut().stretches())
                                .with("fell", findings.heldOut().fell()))
                .with(
                        "rows",
                        new Json()
                                .with("read", findings.rows().read())
                                .with("used", findings.rows().used())
                                .with("missing", findings.rows().missing())
                                .with("outsideWindow", findings.rows().outsideWindow()))
                .with("samples", outcome.field().map(this::samples))
                .with(
                        "settings",
                        new Json()
                                .with("method", findings.method() == AnalysisRequest.Method.PAPER ? "paper" : "auto")
                                .with("field", outcome.field().map(this::fieldSettings))
                                .with("lyapunov", outcome.candidate().map(this::lyapunovSettings)))
                .with(
                        "errorBound",
                        outcome.field()
                                .flatMap(field -> field.figures().theorem())
                                .map(this::errorBound))
                .with(
                        "providers",
                        findings.providers().stream()
                                .map(p -> new Json()
                                        .with("kind", word(p.kind()))
                                        .with("name", p.name())
                                        .with("ranking", p.ranking())
                                        .with("bundle", p.bundle())
                                        .with("version", p.version()))
                                .toList())
                .with("timings", timings);
    }

    private Scaling scaling() {
        return findings.field().scaling();
    }

    private List<Vector> eigenvalues(Equilibrium equilibrium) {
        return equilibrium.eigenvalues().stream()
                .map(e -> findings.field().operating().discrete() ? e.exp() : e)
                .map(e -> Vector.of(e.real(), e.imaginary()))
                .toList();
    }

    private Json region(Region region) {
        Margins margins = findings.margins(region);
        return size(findings.outer(region))
                .with("level", region.set().level())
                .with(
                        "smallestDisturbance",
                        new Json()
                                .with("down", margins.down())
                                .with("up", margins.up())
                                .with("combined", margins.combined()))
                .with(
                        "moves",
                        data.moves().stream()
                                .map(move -> new Json()
                                        .with("down", move.down().toString())
                                        .with("up", move.up().toString())
                                        .with(
                                                "walls",
                                                Stream.of("down", "up")
                                                        .filter(side -> side.equals("up")
                                                                ? move.upToTheWall()
                                                                : move.downToTheWall())
                                                        .toList()))
                                .toList())
                .with("touchedLimits", region.touchedLimits())
                .with(
                        "plan",
                        new Json()
                                .with("shape", region.plan().isStar() ? "star" : "grid")
                                .with(
                                        "searches",
                                        region.plan().searches().stream()
                                                .map(search -> search.inGroups() ? "groups" : "collocation")
                                                .toList())
                                .with("probes", region.plan().probes()))
                .with("check", region.check())
                .with(
                        "freshStarts",
                        region.freshStarts()
                                .map(own -> new Json()
                                        .with("count", own.count())
                                        .with("doubtfulShare", own.doubtfulShare())))
                .with("beta", region.beta())
                .with("largestGap", region.largestGap())
                .with("restObserved", region.restObserved());
    }

    private static Json size(LevelSet set) {
        return new Json()
                .with("volume", set.volume())
                .with("share", set.share())
                .with("lower", set.lower())
                .with("upper", set.upper());
    }

    private Json trial(KnownField field) {
        Optional<Region.TrialFindings> found = outcome.region().map(Region::trial);
        return new Json()
                .with(
                        "smallestFeature",
                        found.flatMap(Region.TrialFindings::smallestFeature)
                                .map(feature -> new Json()
                                        .with("width", scaling().differenceToUser(feature.width()))
                                        .with("strength", scaling().differenceToUser(feature.strength()))))
                .with(
                        "anomalies",
                        field.anomalies().stream()
                                .map(anomaly -> new Json()
                                        .with("state", scaling().toUser(anomaly.centre()))
                                        .with(
                                                "radii",
                                                Vector.of(
                                                        anomaly.centre().size(),
                                                        k -> scaling().scale().get(k)
                                                                / anomaly.sharpness()
                                                                        .get(k)))
                                        .with("deviation", scaling().differenceToUser(anomaly.deviation()))
                                        .with("samples", anomaly.samples())
                                        .with("score", anomaly.score()))
                                .toList())
                .with(
                        "notRun",
                        field.measurements().notRun().entrySet().stream()
                                .map(test -> new Json()
                                        .with("test", word(test.getKey()))
                                        .with("reason", test.getValue()))
                                .toList())
                .with("passed", data.testsPassed())
                .with("noise", field.measurements().noise())
                .with("change", field.measurements().change())
                .with("objections", found.map(Region.TrialFindings::objections).orElse(List.of()));
    }

    private Json samples(KnownField field) {
        Box box = scaling().toUser(field.box());
        return new Json()
                .with("used", field.sites().rows())
                .with("outsideDomain", field.figures().outsideDomain())
                .with("outliers", field.figures().outliers())
                .with("heldOut", field.figures().heldOut())
                .with("lower", box.lower())
                .with("upper", box.upper())
                .with("reach", field.support().reach());
    }

    private Json fieldSettings(KnownField field) {
        List<LearnedComponent> components = field.model().components();
        return new Json()
                .with("kernel", findings.fieldKernel().label())
                .with("weights", field.figures().weighting())
                .with("formulas", field.figures().formulas())
                .with("window", Optional.of(field.figures().window()).filter(rows -> rows > 0))
                .with("segments", Optional.of(field.figures().segments()).filter(count -> count > 0))
                .with(
                        "components",
                        IntStream.range(0, outcome.states().size())
                                .mapToObj(k -> k >= components.size()
                                                || components
                                                        .get(k)
                                                        .uncertainty()
                                                        .isNone()
                                        ? new Json().with("exact", true)
                                        : learned(
                                                components.get(k),
                                                scaling().scale().get(k)))
                                .toList());
    }

    private static Json learned(LearnedComponent component, double scale) {
        return new Json()
                .with("exact", false)
                .with("radii", component.mean().radii())
                .with("lambda", component.lambda())
                .with("centres", component.mean().centres().rows())
                .with("noise", component.noise() * scale);
    }

    private Json lyapunovSettings(Candidate candidate) {
        int centres = candidate.centres();
        return new Json()
                .with("function", candidate.kind())
                .with("decrease", candidate.decrease())
                .with("kernel", findings.lyapunovKernel().label())
                .with(
                        "radius",
                        centres == 0 || candidate.function().isGrouped()
                                ? Double.NaN
                                : candidate.function().radii().get(0))
                .with("centres", centres)
                .with("fillDistance", candidate.fillDistance().orElse(Double.NaN))
                .with("surfaceFillDistance", candidate.surfaceFillDistance().orElse(Double.NaN));
    }

    private Json errorBound(KnownField.Theorem theorem) {
        return new Json()
                .with("fillDistance", theorem.fillDistance())
                .with("weightNorm", theorem.weightNorm())
                .with("sampleError", scaling().differenceToUser(theorem.sampleErrors()));
    }
}
