package io.basin.analysis.result;

import static io.basin.files.write.ResultFiles.MODEL;
import static io.basin.files.write.ResultFiles.NEXT_STATES;

import io.basin.analysis.fault.Faults;
import io.basin.analysis.model.KernelModel;
import io.basin.api.Analysis;
import io.basin.api.Box;
import io.basin.api.ClearingTime;
import io.basin.api.Equilibrium;
import io.basin.api.LevelSet;
import io.basin.api.Margins;
import io.basin.api.Model;
import io.basin.api.ParameterSet;
import io.basin.api.Provider;
import io.basin.api.RegionLimit;
import io.basin.api.StepRange;
import io.basin.core.claim.Outcome;
import io.basin.core.claim.Proof;
import io.basin.core.space.State;
import io.basin.files.write.Csv;
import io.basin.files.write.ResultFiles;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** A result. It keeps what it reports, with a few of the samples, and nothing of a provider's. */
public final class FinishedAnalysis implements Analysis {
    private final String reason;
    private final List<String> states;
    private final Optional<Equilibrium> equilibrium;
    private final List<Equilibrium> equilibria;

    private final Optional<LevelSet> region;
    private final Optional<LevelSet> core;
    private final Optional<Margins> margins;
    private final Optional<RegionLimit> limit;
    private final Optional<KernelModel> model;
    private final Optional<FitFindings> fit;
    private final Faults.Answers faults;
    private final List<String> warnings;
    private final List<Provider> providers;
    private final String summary;
    private final String json;
    private final Optional<Proof> proof;
    private final DeferredReport report;
    private final Map<String, String> files = new LinkedHashMap<>();

    public FinishedAnalysis(Findings findings, DeferredReport report, Optional<KernelModel> model) {
        Outcome outcome = findings.outcome();
        this.reason = outcome.reason();
        this.states = outcome.states().stream().map(State::name).toList();
        this.equilibrium = outcome.rest().map(findings::toUser);
        this.equilibria = outcome.equilibria().stream().map(findings::toUser).toList();
        this.region = outcome.region().map(findings::outer);
        this.core = outcome.region().map(findings::core);
        this.margins = outcome.region().map(findings::margins);
        this.limit = findings.limit();
        this.model = model;
        this.fit = findings.fit();
        fit.flatMap(FitFindings::equations).ifPresent(text -> files.put(ResultFiles.EQUATIONS, text));
        this.faults = findings.faults();
        this.report = report;
        this.proof = outcome.proof();
        this.warnings = findings.warnings();
        this.providers = findings.providers();
        this.summary = String.join("\n  ", Summary.of(findings));
        this.json = ResultJson.of(findings);
        outcome.region()
                .ifPresent(found -> files.put(
                        NEXT_STATES,
                        Csv.table(
                                states,
                                findings.field()
                                        .scaling()
                                        .toUser(findings.outcome().nextStates()))));
    }

    @Override
    public boolean hasRegion() {
        return region.isPresent();
    }

    @Override
    public String reason() {
        return reason;
    }

    @Override
    public List<String> states() {
        return states;
    }

    @Override
    public Optional<Equilibrium> equilibrium() {
        return equilibrium;
    }

    @Override
    public List<Equilibrium> equilibria() {
        return equilibria;
    }

    @Override
    public Optional<Box> extent() {
        return region.map(set -> new Box(set.lower(), set.upper()));
    }

    @Override
    public Optional<LevelSet> region() {
        return region;
    }

    @Override
    public Optional<LevelSet> core() {
        return core;
    }

    @Override
    public Optional<Margins> margins() {
        return margins;
    }

    @Override
    public Optional<RegionLimit> limit() {
        return limit;
    }

    @Override
    public Optional<Model> model() {
        return model.map(Model.class::cast);
    }

    @Override
    public Optional<ParameterSet> parameters() {
        return fit.map(own -> own.fit().set());
    }

    @Override
    public List<String> contradictions() {
        return fit.map(FitFindings::contradictions).orElse(List.of());
    }

    @Override
    public List<ClearingTime> faults() {
        return faults.faults();
    }

    @Override
    public List<StepRange> steps() {
        return faults.steps();
    }

    @Override
    public List<String> warnings() {
        return warnings;
    }

    @Override
    public List<Provider> providers() {
        return providers;
    }

    @Override
    public String summary() {
        return summary;
    }

    @Override
    public String toJson() {
        return json;
    }

    @Override
    public void save(Path directory) throws IOException {
        Map<String, String> companions = new LinkedHashMap<>(files);
        model.ifPresent(present -> companions.put(MODEL, present.text()));
        companions.putAll(report.files());
        Map<String, byte[]> contents = new LinkedHashMap<>();
        companions.forEach((name, text) -> contents.put(name, text.getBytes(StandardCharsets.UTF_8)));
        proof.ifPresent(present -> contents.put(ResultFiles.CERTIFICATE, present.certificate()));
        new ResultFolder(directory).save(json, contents);
    }
}
