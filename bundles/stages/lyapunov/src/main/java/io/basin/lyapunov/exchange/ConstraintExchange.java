package io.basin.lyapunov.exchange;

import io.basin.api.spi.Work;
import io.basin.core.claim.Candidate;
import io.basin.core.levels.Assessment;
import io.basin.core.stage.LyapunovStage;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleConsumer;
import java.util.function.DoubleFunction;

/**
 * Runs a {@link Programme} in rounds. The region is enlarged for as long as that pays. Then the stride dies away until no
 * failure is left, and the function is offered to a verifier, whose counterexamples start further rounds.
 */
public final class ConstraintExchange implements LyapunovStage.Search {
    private static final int MOST_ROUNDS = 90;

    /** The stride shrinks by the first factor while more than this share of the local searches fail, and else grows by the second. */
    private static final double TOLERATED = 0.2;

    private static final double SHORTER = 0.75;
    private static final double LONGER = 1.12;

    /** Enlarging ends once the region gains less than this share in a round. */
    private static final double GAIN = 0.0004;

    /** Then the stride shrinks by this factor in each round, until so many in a row have settled. */
    private static final double DYING = 0.8;

    private static final int SETTLED_ROUNDS = 2;
    private static final int MOST_MENDING_ROUNDS = 32;

    /** With no stride at all, mending a verified function would give up any amount of its region. With much, it would make new failures. */
    private static final double LEAST_STRIDE = 0.05;

    private static final int MOST_OFFERS = 5;

    private final Programme.Offering programme;
    private final DoubleFunction<Optional<Candidate>> reserve;
    private final Work work;
    private int offers;
    private boolean ended;
    private double verifiedMerit;

    /** Takes what to offer last, given the most merit that a verifier has left. */
    public ConstraintExchange(Programme.Offering programme, DoubleFunction<Optional<Candidate>> reserve, Work work) {
        this.programme = programme;
        this.reserve = reserve;
        this.work = work;
    }

    /** Enlarges a programme's region, and mends it. It reports the share of the rounds that it has taken. */
    public static void run(Programme programme, DoubleConsumer progress) {
        List<Double> sizes = new ArrayList<>();
        double stride = 1;
        int settled = 0;
        while (sizes.size() < MOST_ROUNDS && settled < SETTLED_ROUNDS && !hasStalled(sizes, programme.patience())) {
            Optional<Programme.Round> round = programme.round(stride, Programme.Effort.SHORT);
            if (round.isEmpty()) {
                return;
            }
            sizes.add(round.get().size());
            settled = round.get().settled() ? settled + 1 : 0;
            stride = round.get().failing() > TOLERATED ? SHORTER * stride : Math.min(1, LONGER * stride);
            progress.accept(sizes.size() / (double) (MOST_ROUNDS + MOST_MENDING_ROUNDS));
        }
        mend(programme, stride, settled);
    }

    private static boolean hasStalled(List<Double> sizes, int patience) {
        int n = sizes.size();
        return n >= 2 * patience
                && mean(sizes.subList(n - patience, n))
                        <= (1 + GAIN * patience) * mean(sizes.subList(n - 2 * patience, n - patience));
    }

    private static double mean(List<Double> values) {
        return values.stream().mapToDouble(value -> value).average().orElseThrow();
    }

    private static void mend(Programme programme, double stride, int settledBefore) {
        Programme.Effort effort = Programme.Effort.LONG;
        for (int number = 1, settled = settledBefore;
                number <= MOST_MENDING_ROUNDS && settled < SETTLED_ROUNDS;
                number++) {
            Optional<Programme.Round> round = programme.round(stride * Math.pow(DYING, number), effort);
            if (round.isEmpty()) {
                return;
            }
            settled = round.get().settled() ? settled + 1 : 0;
            effort = settled > 0 ? Programme.Effort.MANY : effort;
        }
    }

    @Override
    public Optional<Candidate> first() {
        run(programme, work::progress);
        return offer();
    }

    @Override
    public Optional<Candidate> next(Assessment verified) {
        verifiedMerit = Math.max(verifiedMerit, verified.merit());
        if (ended || offers == MOST_OFFERS || !programme.learnFrom(verified)) {
            return last();
        }
        mend(programme, LEAST_STRIDE, 0);
        return offer();
    }

    private Optional<Candidate> offer() {
        offers++;
        return programme.candidate().or(this::last);
    }

    private Optional<Candidate> last() {
        Optional<Candidate> last = ended ? Optional.empty() : reserve.apply(verifiedMerit);
        ended = true;
        return last;
    }
}
