package io.basin.verifier.subdivision;

import io.basin.api.spi.BasinName;
import io.basin.api.spi.Claim;
import io.basin.api.spi.Counterexample;
import io.basin.api.spi.Verification;
import io.basin.api.spi.Verifier;
import io.basin.api.spi.Work;
import io.basin.core.levels.ConnectedSublevelSet;
import io.basin.core.levels.CounterexampleSearch;
import io.basin.core.levels.LevelRange;
import io.basin.core.levels.LevelSets;
import io.basin.core.levels.ProbeRanks;
import io.basin.core.levels.Proposal;
import io.basin.core.levels.ProposedClaim;
import java.util.List;
import java.util.Optional;
import org.osgi.service.component.annotations.Component;

/** Searches any region for failures, and subdivides that of a few states into cells that each pass. */
@Component
@BasinName("subdivision")
public final class SubdivisionVerifier implements Verifier {

    /** Where no subdivision covers the region, so many searches in a row must find nothing. */
    private static final int CLEAN_ROUNDS = 4;

    private static final int MOST_SETBACKS = 30;

    /** The share of the probes that is given up after a search finds a failure. It grows with each setback. */
    private static final double RETREAT = 0.001;

    /** The core's level rises by this many times that share of its height. */
    private static final double CORE_RETREAT = 50;

    @Override
    public Verification verify(Claim claim, Work work) {
        Proposal proposed = ((ProposedClaim) claim).proposal();
        LevelSets sets = proposed.sets();
        CounterexampleSearch search = new CounterexampleSearch(sets);
        if (!(sets.sublevelSet instanceof ConnectedSublevelSet wells)) {
            return verification("search", proposed, searched(proposed, search, CLEAN_ROUNDS));
        }
        // Searching first finds the failures cheaply, which leaves the subdivision few cells in doubt.
        Proposal first = search.round(proposed);
        Optional<Proposal> subdivided =
                sets.problem.plan.subdivides() ? new Subdivision(first, wells).run() : Optional.empty();
        return subdivided
                .map(left -> verification("subdivision", proposed, searched(left, search, 1)))
                .orElseGet(() -> verification("sampling", proposed, searched(first, search, CLEAN_ROUNDS)));
    }

    private static Verification verification(String check, Proposal proposed, Proposal left) {
        return new Verification(
                check,
                left.band().map(LevelRange::levels),
                left.violations().stream()
                        .skip(proposed.violations().size())
                        .map(found -> new Counterexample(found.state(), found.low(), found.high(), found.cause()))
                        .toList());
    }

    /** Returns the part of a proposal in which so many searches in a row find nothing. */
    private static Proposal searched(Proposal proposal, CounterexampleSearch search, int cleanRounds) {
        Proposal left = proposal;
        for (int clean = 0, setbacks = 0;
                setbacks < MOST_SETBACKS && left.band().isPresent(); ) {
            Proposal next = search.round(left);
            if (next.violations().size() > left.violations().size()) {
                left = retreated(next, left.band().get(), RETREAT * ++setbacks);
                clean = 0;
            } else if (++clean == cleanRounds) {
                return left;
            }
        }
        return left.narrowed(Optional.empty(), List.of());
    }

    /** An ascent only comes near the end of a failing set, so whichever end of the range has moved gives up some more. */
    private static Proposal retreated(Proposal proposal, LevelRange before, double share) {
        ProbeRanks ranks = proposal.sets().ranks;
        return proposal.narrowed(
                proposal.band().flatMap(band -> {
                    int rank = ranks.rank(band.level());
                    double level = band.level() < before.level()
                            ? ranks.level(rank - (int) Math.ceil(share * rank))
                            : band.level();
                    double core = band.core()
                            + (band.core() > before.core()
                                    ? CORE_RETREAT * share * Math.abs(band.core() - ranks.level(0))
                                    : 0);
                    return core < level ? Optional.of(new Claim.Levels(core, level)) : Optional.empty();
                }),
                List.of());
    }
}
