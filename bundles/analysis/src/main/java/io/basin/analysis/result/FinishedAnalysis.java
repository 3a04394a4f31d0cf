package io.basin.analysis.result;

import static io.basin.files.write.ResultFiles.MODEL;
import static io.basin.files.write.ResultFiles.NEXT_STATES;

import io.basin.analysis.job.JobWork;
import io.basin.analysis.model.KernelModel;
import io.basin.api.Analysis;
import io.basin.api.Box;
import io.basin.api.ClearingTime;
import io.basin.api.Equilibrium;
import io.basin.api.LevelSet;
import io.basin.api.Margins;
import io.basin.api.Matrix;
import io.basin.api.Model;
import io.basin.api.Move;
import io.basin.api.Outline;
import io.basin.api.ParameterSet;
import io.basin.api.Provider;
import io.basin.api.RegionLimit;
import io.basin.api.StepRange;
import io.basin.core.claim.Proof;
import io.basin.files.write.Csv;
import io.basin.files.write.ResultFiles;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;

/** A result. It keeps what it reports, with a few of the samples, and nothing of a provider's. */
public final class FinishedAnalysis implements Analysis {
    private final ResultData data;
    private final String json;
    private final Optional<KernelModel> model;
    private final Supplier<Map<String, byte[]>> companions;
    private final Supplier<Optional<String>> boundary;
    private final JobWork work;

    /** Takes what gives the files that go with {@code result.json} by their names, and the text of {@code boundary.csv}. */
    FinishedAnalysis(
            ResultData data,
            String json,
            Optional<KernelModel> model,
            Supplier<Map<String, byte[]>> companions,
            Supplier<Optional<String>> boundary,
            JobWork work) {
        this.data = data;
        this.json = json;
        this.model = model;
        this.companions = companions;
        this.boundary = boundary;
        this.work = work;
    }

    public static FinishedAnalysis of(
            Findings findings, DeferredReport report, Optional<KernelModel> model, JobWork work) {
        ResultData data = ResultData.of(findings);
        Map<String, String> texts = new LinkedHashMap<>();
        findings.fit().flatMap(FitFindings::equations).ifPresent(text -> texts.put(ResultFiles.EQUATIONS, text));
        data.region().ifPresent(any -> texts.put(NEXT_STATES, Csv.table(data.states(), data.nextStates())));
        Optional<Proof> proof = findings.outcome().proof();
        return new FinishedAnalysis(
                data,
                ResultJson.of(findings, data),
                model,
                () -> {
                    Map<String, String> all = new LinkedHashMap<>(texts);
                    model.ifPresent(present -> all.put(MODEL, present.text()));
                    all.putAll(report.files());
                    Map<String, byte[]> contents = new LinkedHashMap<>();
                    all.forEach((name, text) -> contents.put(name, text.getBytes(StandardCharsets.UTF_8)));
                    proof.ifPresent(present -> contents.put(ResultFiles.CERTIFICATE, present.certificate()));
                    return contents;
                },
                report::boundary,
                work);
    }

    @Override
    public boolean hasRegion() {
        return data.region().isPresent();
    }

    @Override
    public String reason() {
        return data.reason();
    }

    @Override
    public Optional<String> cause() {
        return data.cause();
    }

    @Override
    public String evidence() {
        return data.evidence();
    }

    @Override
    public List<String> states() {
        return data.states();
    }

    @Override
    public Optional<Equilibrium> equilibrium() {
        return data.equilibrium();
    }

    @Override
    public List<Equilibrium> equilibria() {
        return data.equilibria();
    }

    @Override
    public Optional<Box> extent() {
        return region().map(set -> new Box(set.lower(), set.upper()));
    }

    @Override
    public Optional<LevelSet> region() {
        return data.region();
    }

    @Override
    public Optional<LevelSet> core() {
        return data.core();
    }

    @Override
    public Optional<Margins> margins() {
        return data.margins();
    }

    @Override
    public List<Move> moves() {
        return data.moves();
    }

    @Override
    public Optional<RegionLimit> limit() {
        return data.limit();
    }

    @Override
    public Optional<Model> model() {
        return model.map(Model.class::cast);
    }

    @Override
    public Optional<ParameterSet> parameters() {
        return data.parameters();
    }

    @Override
    public List<String> contradictions() {
        return data.contradictions();
    }

    @Override
    public List<ClearingTime> faults() {
        return data.faults().faults();
    }

    @Override
    public List<StepRange> steps() {
        return data.faults().steps();
    }

    @Override
    public List<String> testsPassed() {
        return data.testsPassed();
    }

    @Override
    public Map<String, String> testsNotRun() {
        return data.testsNotRun();
    }

    @Override
    public Matrix nextStates() {
        return data.nextStates();
    }

    @Override
    public List<Outline> outline() {
        work.requireOpen();
        return boundary.get()
                .map(text -> SavedResult.outlines(text, states().size()))
                .orElse(List.of());
    }

    @Override
    public List<String> warnings() {
        return data.warnings();
    }

    @Override
    public List<Provider> providers() {
        return data.providers();
    }

    @Override
    public String summary() {
        return data.summary();
    }

    @Override
    public String toJson() {
        return json;
    }

    @Override
    public void save(Path directory) throws IOException {
        work.requireOpen();
        new ResultFolder(directory).save(json, companions.get());
    }
}
