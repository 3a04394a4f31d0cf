package io.basin.report.page;

import io.basin.api.AnalysisRequest;
import io.basin.api.Table;
import io.basin.core.claim.Outcome;
import io.basin.core.claim.Push;
import io.basin.core.data.Evidence;
import io.basin.core.stage.ReportStage;
import io.basin.files.figure.Markup;
import java.nio.file.Path;
import java.util.List;
import java.util.StringJoiner;

/**
 * What a report says in words.
 *
 * @param subject the names of the data
 * @param pushes how far each state may be moved, if a region is claimed
 * @param evidence what backs the answer
 * @param account the coordinator's part
 * @param settings what was chosen, as a name and a value
 * @param command how to repeat the run
 */
public record Facts(
        String subject,
        List<Push> pushes,
        Evidence evidence,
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
        return new Facts(
                Markup.shortened(subject.toString(), LONGEST_SUBJECT),
                outcome.pushes(),
                outcome.evidence(),
                account,
                ChosenSettings.of(outcome, request, account),
                RepeatCommand.of(request));
    }

    /** Returns the claim, or why there is none. */
    public String verdict() {
        return account.summary().get(0);
    }

    public boolean hasRegion() {
        return !pushes.isEmpty();
    }
}
