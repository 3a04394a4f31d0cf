package io.basin.report.page;

import io.basin.api.AnalysisRequest;
import io.basin.api.Table;
import io.basin.core.claim.Outcome;
import io.basin.core.claim.QuotedMargin;
import io.basin.core.data.Evidence;
import io.basin.core.dynamics.Structure;
import io.basin.core.space.State;
import io.basin.core.stage.ReportStage;
import io.basin.core.text.Wording;
import io.basin.files.figure.Markup;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.StringJoiner;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * What a report says in words.
 *
 * @param subject the names of the data
 * @param quotedMargins how far each state may be moved, if a region is claimed
 * @param weakest a sentence on the direction in which the region ends soonest
 * @param structure for many states, each one with the groups of states that its change depends on
 * @param evidence what backs the answer
 * @param confidence that which was asked for
 * @param account the coordinator's part
 * @param settings what was chosen, as a name and a value
 * @param command how to repeat the run
 */
public record Facts(
        String subject,
        List<QuotedMargin> quotedMargins,
        Optional<String> weakest,
        List<List<String>> structure,
        Evidence evidence,
        double confidence,
        ReportStage.Account account,
        List<List<String>> settings,
        RepeatCommand command) {

    private static final int LONGEST_SUBJECT = 120;

    public static Facts of(Outcome outcome, AnalysisRequest request, ReportStage.Account account) {
        StringJoiner subject =
                new StringJoiner(", ").setEmptyValue(request.systemName().orElse("a sampled system"));
        for (Path file : request.files()) {
            subject.add(String.valueOf(file.getFileName()));
        }
        for (Table table : request.tables()) {
            subject.add(table.name());
        }
        List<String> set = Stream.concat(
                        request.parameters().entrySet().stream()
                                .filter(value -> !request.fit().contains(value.getKey()))
                                .map(value -> value.getKey() + " = " + value.getValue()),
                        request.feedback().stream().filter(law -> law.matches(".*= *[-+.\\deE]+")))
                .toList();
        return new Facts(
                Markup.shortened(subject.toString(), LONGEST_SUBJECT)
                        + (set.isEmpty() ? "" : Markup.shortened(" for " + Wording.list(set), LONGEST_SUBJECT)),
                outcome.quotedMargins(),
                outcome.weakest(),
                outcome.field()
                        .filter(any -> outcome.states().size() > 3)
                        .map(field -> structure(field.structure(), State.names(outcome.states())))
                        .orElse(List.of()),
                outcome.evidence(),
                outcome.confidence(),
                account,
                ChosenSettings.of(outcome, request, account),
                RepeatCommand.of(request));
    }

    private static List<List<String>> structure(Structure structure, List<String> names) {
        List<List<List<String>>> terms = structure.named(names);
        return IntStream.range(0, names.size())
                .mapToObj(k -> List.of(
                        names.get(k),
                        terms.get(k).stream()
                                .map(group -> String.join(" with ", group))
                                .collect(Collectors.joining("; "))))
                .toList();
    }

    /** Returns the claim, or why there is none. */
    public String verdict() {
        return account.summary().get(0);
    }

    public boolean hasRegion() {
        return !quotedMargins.isEmpty();
    }
}
