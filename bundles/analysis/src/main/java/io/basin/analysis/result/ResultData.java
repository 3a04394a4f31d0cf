package io.basin.analysis.result;

import io.basin.analysis.fault.Faults;
import io.basin.api.Equilibrium;
import io.basin.api.LevelSet;
import io.basin.api.Margins;
import io.basin.api.Matrix;
import io.basin.api.Move;
import io.basin.api.ParameterSet;
import io.basin.api.Provider;
import io.basin.api.RegionLimit;
import io.basin.core.claim.Outcome;
import io.basin.core.claim.QuotedMargin;
import io.basin.core.claim.Refusal;
import io.basin.core.space.State;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** What a result answers with, in the user's units, as {@link Analysis} describes each part. */
record ResultData(
        String reason,
        Optional<String> cause,
        String evidence,
        List<String> states,
        Optional<Equilibrium> equilibrium,
        List<Equilibrium> equilibria,
        Optional<LevelSet> region,
        Optional<LevelSet> core,
        Optional<Margins> margins,
        List<Move> moves,
        Optional<RegionLimit> limit,
        Optional<ParameterSet> parameters,
        List<String> contradictions,
        Faults.Answers faults,
        List<String> testsPassed,
        Map<String, String> testsNotRun,
        Matrix nextStates,
        List<String> warnings,
        List<Provider> providers,
        String summary) {
    static ResultData of(Findings findings) {
        Outcome outcome = findings.outcome();
        Map<String, String> notRun = new LinkedHashMap<>();
        outcome.field()
                .ifPresent(field ->
                        field.measurements().notRun().forEach((test, why) -> notRun.put(ResultJson.word(test), why)));
        return new ResultData(
                outcome.reason(),
                outcome.verdict() instanceof Refusal refusal
                        ? Optional.of(ResultJson.word(refusal.cause()))
                        : Optional.empty(),
                ResultJson.word(outcome.evidence()),
                State.names(outcome.states()),
                outcome.rest().map(findings::toUser),
                outcome.equilibria().stream().map(findings::toUser).toList(),
                outcome.region().map(findings::outer),
                outcome.region().map(findings::core),
                outcome.region().map(findings::margins),
                outcome.quotedMargins().stream().map(QuotedMargin::move).toList(),
                findings.limit(),
                findings.fit().map(own -> own.fit().set()),
                findings.fit().map(FitFindings::contradictions).orElse(List.of()),
                findings.faults(),
                outcome.region().stream()
                        .flatMap(any -> findings.field().measurements().run().stream())
                        .map(ResultJson::word)
                        .toList(),
                Collections.unmodifiableMap(notRun),
                outcome.field()
                        .map(field -> field.scaling().toUser(outcome.nextStates()))
                        .orElse(outcome.nextStates()),
                findings.warnings(),
                findings.providers(),
                String.join("\n  ", Summary.of(findings)));
    }
}
