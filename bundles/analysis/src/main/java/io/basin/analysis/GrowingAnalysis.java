package io.basin.analysis;

import io.basin.analysis.job.JobWork;
import io.basin.analysis.job.Workers;
import io.basin.analysis.model.KernelModel;
import io.basin.api.Analysis;
import io.basin.api.AnalysisRequest;
import io.basin.api.Box;
import io.basin.api.InvalidInputException;
import io.basin.api.Job;
import io.basin.api.LiveAnalysis;
import io.basin.api.Progress;
import io.basin.api.ProviderUnavailableException;
import io.basin.api.Table;
import io.basin.core.claim.NoRegionException;
import io.basin.core.data.DataSupport;
import io.basin.core.numerics.Indices;
import io.basin.core.numerics.Points;
import io.basin.core.stage.FieldStage;
import java.util.Arrays;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.BiFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Keeps a result for as long as new rows bear it out. Since a log is fitted again each time that it has grown by a share,
 * all the fits together cost a fixed amount for each row.
 */
final class GrowingAnalysis implements LiveAnalysis {
    /** Up to this many rows a fit costs less than the rest of an analysis, which does not grow with them. */
    private static final int SHORT = 20_000;

    private static final double GROWTH = 0.1;

    /** A few new rows are tried together with those before them, up to this many. */
    private static final int LEAST_TRIED = 1000;

    /** This share of the new states may lie far from the fit's data before that is new ground. */
    private static final double STRAYS = 0.01;

    private final AnalysisRequest settings;
    private final Stages stages;
    private final Workers workers;
    private final BiFunction<AnalysisRequest, JobWork, Fitted> afresh;
    private final GrowingLog log;
    private final AtomicReference<@Nullable Standing> latest = new AtomicReference<>();

    /** A result, and which states are near the data that it was made from. */
    record Fitted(Analysis analysis, Optional<DataSupport> support) {}

    /**
     * A result and the rows that it answers for, each number counted from the log's start.
     *
     * @param fitted those that it was made from
     * @param pooled those up to which all the later ones were last tried together
     * @param tried those that it was made from or tried against
     */
    private record Standing(Fitted result, int fitted, int pooled, int tried) {}

    GrowingAnalysis(
            AnalysisRequest request,
            Stages stages,
            Workers workers,
            BiFunction<AnalysisRequest, JobWork, Fitted> afresh) {
        long others = request.files().size()
                + Stream.of(request.system(), request.systemName())
                        .filter(Optional::isPresent)
                        .count();
        if (request.tables().size() != 1 || others != (request.fit().isEmpty() ? 0 : 1)) {
            throw new InvalidInputException(
                    "A live analysis starts from one table, and no other data but a system to fit. Read a file with Analyzer.read, and append any further tables.");
        }
        this.settings = request;
        this.stages = stages;
        this.workers = workers;
        this.afresh = afresh;
        this.log = new GrowingLog(request.tables().get(0));
    }

    @Override
    public void append(Table rows) {
        log.append(rows);
    }

    @Override
    public long rows() {
        return log.rows();
    }

    @Override
    public long fittedRows() {
        Standing last = latest.get();
        return last == null ? 0 : last.fitted();
    }

    @Override
    public AnalysisRequest request() {
        return request(0, log.rows());
    }

    private AnalysisRequest request(int from, int to) {
        AnalysisRequest.Builder request = settings.toBuilder().withoutData().table(log.between(from, to));
        settings.files().forEach(request::file);
        settings.system().ifPresent(request::system);
        settings.systemName().ifPresent(request::systemName);
        return request.build();
    }

    @Override
    public Job update() {
        return workers.submit(settings.timeLimit(), work -> {
            Standing last = latest.get();
            int rows = log.rows();
            work.enter(Progress.Stage.READ);
            Standing next = Optional.ofNullable(last)
                    .flatMap(standing -> extended(standing, rows, work))
                    .orElseGet(() -> new Standing(afresh.apply(request(0, rows), work), rows, rows, rows));
            work.checkpoint();
            latest.updateAndGet(other -> other != null && other.tried() > rows ? other : next);
            return next.result().analysis();
        });
    }

    /** Returns a result as it stands for more rows, if it does. */
    private Optional<Standing> extended(Standing last, int rows, JobWork work) {
        if (rows == last.tried()) {
            return Optional.of(last);
        }
        int later = rows - last.fitted();
        if (last.fitted() < SHORT || later >= GROWTH * last.fitted()) {
            return Optional.empty();
        }
        // A slow change shows only in many rows, so all since the fit are tried together whenever they have doubled.
        boolean pool = later >= 2 * (last.pooled() - last.fitted());
        boolean stands = bearsOut(last.result(), last.tried(), rows, work)
                && (!pool || last.tried() == last.fitted() || bearsOut(last.result(), last.fitted(), rows, work));
        return Optional.of(new Standing(last.result(), last.fitted(), pool ? rows : last.pooled(), rows))
                .filter(next -> stands);
    }

    private boolean bearsOut(Fitted result, int from, int to, JobWork work) {
        if (result.support().isEmpty() || !(result.analysis().model().orElse(null) instanceof KernelModel model)) {
            return false;
        }
        AnalysisRequest recent = request(Math.min(from, to - LEAST_TRIED), to);
        try {
            FieldStage.Comparison comparison = stages.field()
                    .compare(
                            LogCheck.read(model, recent.tables(), recent, stages)
                                    .recording(),
                            model.data(),
                            model.fieldKernel(),
                            any -> false,
                            work);
            // A false alarm costs a fit to all rows, so its chance is these rows' share of them.
            return isOldGround(
                            comparison,
                            result.support().get(),
                            settings.domain().map(model.data().scaling()::toScaled))
                    && comparison.runs().values().stream()
                            .noneMatch(
                                    run -> run.compared() && run.disagreement().isPresent())
                    && stages.trial()
                            .ofLog(comparison.log(), (to - from) / (double) to, work)
                            .isEmpty();
        } catch (InvalidInputException | NoRegionException | ProviderUnavailableException e) {
            // An analysis of the whole log gives the right answer, or the right message.
            return false;
        }
    }

    /** Says whether all but a few of the new states that lie in a scaled domain are near the data of the fit. */
    private static boolean isOldGround(FieldStage.Comparison comparison, DataSupport support, Optional<Box> domain) {
        Points states = comparison.states();
        int[] wanted = Indices.where(
                states.size(), i -> domain.isEmpty() || domain.get().contains(states.point(i)));
        return states.size() > 0
                && Arrays.stream(wanted)
                                .filter(i -> !comparison.known().get(i) || !support.covers(states.point(i)))
                                .count()
                        <= STRAYS * wanted.length;
    }
}
