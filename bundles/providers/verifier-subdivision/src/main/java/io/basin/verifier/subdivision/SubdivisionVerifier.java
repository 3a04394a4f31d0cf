package io.basin.verifier.subdivision;

import io.basin.api.spi.BasinName;
import io.basin.api.spi.Claim;
import io.basin.api.spi.Counterexample;
import io.basin.api.spi.Verification;
import io.basin.api.spi.Verifier;
import io.basin.api.spi.Work;
import io.basin.core.claim.Violation;
import io.basin.core.levels.ConnectedSublevelSet;
import io.basin.core.levels.CounterexampleSearch;
import io.basin.core.levels.LevelRange;
import io.basin.core.levels.LevelSetSearch;
import io.basin.core.levels.ProposedClaim;
import java.util.List;
import org.osgi.service.component.annotations.Component;

/** Subdivides the region of up to three states into cells that each pass, and searches any region for failures. */
@Component
@BasinName("subdivision")
public final class SubdivisionVerifier implements Verifier {
    private static final int MOVES_PER_STATE = 30;
    private static final int MOST_SETBACKS = 30;

    /** The share of the region that is given up after a search finds a failure; it grows with each setback. */
    private static final double RETREAT = 0.001;

    @Override
    public Verification verify(Claim claim, Work work) {
        LevelSetSearch search = ((ProposedClaim) claim).search();
        int known = search.violations().size();
        if (!(search.sublevelSet instanceof ConnectedSublevelSet wells)) {
            return verdict("search", new AscentCheck(search).run(), search, known);
        }
        CounterexampleSearch walkers = new CounterexampleSearch(search);
        CounterexampleSearch.Starts probes = walkers::amongProbes;
        CounterexampleSearch.Starts edge = (band, count, random) -> RandomStarts.atEdge(search, band, count, random);
        CounterexampleSearch.Starts within = (band, count, random) -> RandomStarts.within(search, band, count, random);
        // Searching first finds the failures cheaply, which leaves the subdivision few cells in doubt.
        exhaust(search, walkers, List.of(probes));
        boolean subdivided =
                search.problem.dimension() <= Subdivision.MOST_STATES && new Subdivision(search, wells).run();
        boolean clean = exhaust(
                search,
                walkers,
                subdivided ? List.of(probes) : List.of(edge, within, probes, edge, within, probes, within, probes));
        return verdict(subdivided ? "subdivision" : "sampling", clean, search, known);
    }

    /** Takes the number of failures that were known before. */
    private static Verification verdict(String check, boolean clean, LevelSetSearch search, int known) {
        return new Verification(
                check,
                search.band().filter(band -> clean).map(LevelRange::levels),
                search.violations().stream()
                        .skip(known)
                        .map(found -> new Counterexample(found.state(), found.low(), found.high(), found.cause()))
                        .toList());
    }

    /** Searches until all of these rounds in a row find nothing, and says whether they did. */
    private static boolean exhaust(
            LevelSetSearch search, CounterexampleSearch walkers, List<CounterexampleSearch.Starts> rounds) {
        int moves = MOVES_PER_STATE * search.problem.dimension();
        for (int clean = 0, setbacks = 0;
                setbacks < MOST_SETBACKS && search.band().isPresent(); ) {
            List<Violation> found = walkers.round(search.band().get(), rounds.get(clean), moves);
            if (!found.isEmpty()) {
                search.add(found);
                search.retreat(RETREAT * ++setbacks);
                clean = 0;
            } else if (++clean == rounds.size()) {
                return true;
            }
        }
        return false;
    }
}
