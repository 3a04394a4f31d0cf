package io.basin.lyapunov.exchange;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.basin.api.spi.KernelExpansion;
import io.basin.api.spi.Polynomial;
import io.basin.api.spi.Work;
import io.basin.core.claim.Candidate;
import io.basin.core.levels.Assessment;
import io.basin.core.stage.LyapunovStage;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class ConstraintExchangeTest {
    private static final Candidate OWN = candidate("own");
    private static final Candidate RESERVE = candidate("reserve");

    private static Candidate candidate(String kind) {
        return Candidate.of(KernelExpansion.of(Polynomial.zero(1)), List.of(), kind, "");
    }

    private static Assessment merit(double merit) {
        return new Assessment(merit, 1, 0, List.of());
    }

    /** Its region grows by its stride up to a size of 10, and it settles at a stride below a half. */
    private static final class Growing implements Programme.Offering {
        double size;
        double stride;

        @Override
        public Optional<Round> round(double given, Effort effort) {
            stride = given;
            size = Math.min(10, size + stride);
            return Optional.of(new Round(size, 0, stride < 0.5));
        }

        @Override
        public int patience() {
            return 2;
        }

        @Override
        public boolean learnFrom(Assessment verified) {
            return verified.merit() < size;
        }

        @Override
        public Optional<Candidate> candidate() {
            return Optional.of(OWN);
        }
    }

    @Test
    void theRegionGrowsAsFarAsItCanAndIsOfferedOnceItHasSettled() {
        Growing programme = new Growing();
        LyapunovStage.Search search = new ConstraintExchange(programme, any -> Optional.empty(), Work.serial());
        assertEquals(Optional.of(OWN), search.first());
        assertEquals(10, programme.size);
        assertTrue(programme.stride < 0.5);
        assertEquals(Optional.empty(), search.next(merit(10)));
    }

    @Test
    void aVerifierThatKeepsObjectingGetsTheReserveOnceAndLast() {
        LyapunovStage.Search search = new ConstraintExchange(
                new Growing(), best -> Optional.of(RESERVE).filter(any -> best == 3), Work.serial());
        List<Candidate> offered = Stream.iterate(search.first(), Optional::isPresent, any -> search.next(merit(3)))
                .flatMap(Optional::stream)
                .toList();
        assertEquals(offered.size() - 1, offered.indexOf(RESERVE));
        assertTrue(offered.size() > 2, "the counterexamples started further rounds");
    }
}
