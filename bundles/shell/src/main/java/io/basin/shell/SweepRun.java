package io.basin.shell;

import io.basin.api.Analysis;
import io.basin.api.AnalysisRequest;
import io.basin.api.BasinException;
import io.basin.api.InvalidInputException;
import io.basin.api.Job;
import io.basin.api.ProviderUnavailableException;
import io.basin.api.Sweep;
import io.basin.api.SweepCase;
import io.basin.shell.sweep.Answer;
import io.basin.shell.sweep.Study;
import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;

/** Runs those of some cases that have no answer yet. */
final class SweepRun {

    /** The table is written as each case ends, unless there are more than these: it is made from all records. */
    private static final int FEW_CASES = 200;

    private static final Duration BETWEEN_TABLES = Duration.ofSeconds(10);

    private final Session session;
    private final Study study;
    private final AnalysisRequest common;
    private int status = ExitCode.DONE;

    SweepRun(Session session, Study study, AnalysisRequest common) {
        this.session = session;
        this.study = study;
        this.common = common;
    }

    /** Returns the exit code. */
    int of(List<SweepCase> cases) throws IOException, InterruptedException {
        List<SweepCase> open = cases.stream()
                .filter(each -> !study.answer(each).verdict().isFinished())
                .toList();
        if (open.size() < cases.size()) {
            session.err()
                    .println((cases.size() - open.size()) + " of " + cases.size() + " cases are finished already.");
        }
        long outOfDate = open.stream().filter(study::isOutOfDate).count();
        if (outOfDate > 0) {
            session.err()
                    .println(
                            outOfDate + " of " + cases.size()
                                    + " cases are run again: a file, an option, Basin, a provider or their configuration has changed.");
        }
        try (Sweep jobs = session.analyzer().sweep(common, open)) {
            long published = System.nanoTime();
            for (int i = 0; i < open.size(); i++) {
                Optional<Analysis> analysis = await(open.get(i), jobs.next());
                Answer answer =
                        analysis.isPresent() ? study.save(open.get(i), analysis.get()) : study.answer(open.get(i));
                if (study.cases().size() <= FEW_CASES || System.nanoTime() - published > BETWEEN_TABLES.toNanos()) {
                    study.publish();
                    published = System.nanoTime();
                }
                session.err()
                        .println("[" + (i + 1) + "/" + open.size() + "] " + open.get(i) + ": "
                                + (answer.verdict() == Answer.Verdict.REGION ? "a region" : answer.reason()));
            }
        }
        Map<Answer.Verdict, Long> counts = study.publish().stream()
                .collect(Collectors.groupingBy(Answer::verdict, TreeMap::new, Collectors.counting()));
        session.line(study.cases().size() + " cases: "
                + counts.entrySet().stream()
                        .map(count -> count.getValue() + " " + count.getKey().word())
                        .collect(Collectors.joining(", "))
                + ".");
        session.err()
                .println("The table is " + study.folder().resolve(Study.TABLE) + ". To see it plotted, open "
                        + study.folder().resolve(Study.PAGE));
        return status;
    }

    /** Returns a case's result, or records why it has none. */
    private Optional<Analysis> await(SweepCase each, Job job) throws IOException, InterruptedException {
        try {
            return Optional.of(job.await());
        } catch (BasinException e) {
            boolean input = e instanceof InvalidInputException || e instanceof ProviderUnavailableException;
            status = input && status != ExitCode.FAULT ? ExitCode.BAD_INPUT : ExitCode.FAULT;
            study.fail(each, Commands.message(e));
            return Optional.empty();
        }
    }
}
