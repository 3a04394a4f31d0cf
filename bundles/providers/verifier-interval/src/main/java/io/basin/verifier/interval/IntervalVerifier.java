package io.basin.verifier.interval;

import io.basin.api.LimitingCause;
import io.basin.api.Vector;
import io.basin.api.spi.BasinName;
import io.basin.api.spi.Claim;
import io.basin.api.spi.Conjecture;
import io.basin.api.spi.Counterexample;
import io.basin.api.spi.ProofAttempt;
import io.basin.api.spi.Prover;
import io.basin.api.spi.Verification;
import io.basin.api.spi.Verifier;
import io.basin.api.spi.Work;
import io.basin.expression.Interval;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.osgi.service.component.annotations.Component;

/** Proves a region cell by cell, from rest outwards, and lowers its level to what could be shown. */
@Component(service = {Verifier.class, Prover.class})
@BasinName("interval")
public final class IntervalVerifier implements Prover {
    private static final String CHECK = "interval";

    /** Along each axis, by the number of states. */
    private static final int[] CELLS = {1024, 256, 64, 28, 11, 6};

    /** The share of the volume that is attempted. V barely falls near the edge, and in many states most pieces would go there. */
    private static final double[] ATTEMPTED = {1, 1, 1, 0.75, 0.3, 0.1};

    /** The most pieces in one proof, times their control points. */
    private static final double MOST_WORK = 4e9;

    /** So many cells are proved at once from the same levels, so that the result does not depend on the threads. */
    private static final int BATCH = 64;

    /** The levels give way by this share of their distance, since the checker bounds in its own way. */
    private static final double ROOM = 1e-5;

    @Override
    public int cells(int states) {
        return CELLS[states - 1];
    }

    @Override
    public ProofAttempt prove(Conjecture claim, Work work) {
        Plant plant = new Plant(claim);
        Layout layout = new Layout(claim);
        Vector centre = claim.centre();
        double[] atRest = claim.equilibrium().toArray();
        boolean ranging = !plant.ranges().isEmpty();
        Optional<Ellipsoid> rest = ranging ? Optional.empty() : Ellipsoid.around(claim, plant, work);
        if (!ranging && rest.isEmpty()) {
            Interval[] near = IntStream.range(0, plant.d)
                    .mapToObj(k -> Interval.of(centre.get(k)).plus(layout.steps[k].times(new Interval(-1, 1))))
                    .toArray(Interval[]::new);
            return failed(
                    List.of(),
                    plant.fault(near, plant.over(near)).orElse("the field could not be shown to draw states together"),
                    claim.equilibrium());
        }
        double core = Math.max(
                claim.levels().core(),
                layout.spline.value(atRest)
                        + ROOM * (claim.levels().region() - claim.levels().core()));
        double share = ATTEMPTED[plant.d - 1];
        double level = share < 1
                ? claim.scaledLevel(claim.levels().region(), share)
                : claim.levels().region();
        SublevelCells sublevelCells = new SublevelCells(layout, atRest, level, work);
        CellProof.Setting setting = new CellProof.Setting(
                plant, layout, sublevelCells, rest, claim, core + (level - core) * (ranging ? 0.25 : 0.1));
        List<CellProof.Failure> failures = new ArrayList<>();
        double done = 0;
        for (int from = 0;
                from < sublevelCells.size() && sublevelCells.entry(sublevelCells.cell(from)) <= level && core < level;
                from += BATCH) {
            if (done > MOST_WORK) {
                level = Math.nextDown(sublevelCells.entry(sublevelCells.cell(from)));
                failures.add(new CellProof.Failure(
                        new Counterexample(
                                Piece.of(layout, sublevelCells.cell(from), List.of())
                                        .state(),
                                Math.nextUp(level),
                                Math.nextUp(level),
                                LimitingCause.FLOW),
                        "the work that " + plant.d + " states take ran out"));
                break;
            }
            for (CellProof cell : batch(setting, from, core, level, work)) {
                core = Math.max(core, cell.core);
                level = Math.min(level, cell.level);
                done += cell.pieces * Math.pow(4, plant.d);
                failures.addAll(cell.failures);
            }
        }

        List<Counterexample> places =
                failures.stream().map(CellProof.Failure::place).toList();
        double room = ROOM * (level - core);

        double proved = level;
        Optional<CellProof.Failure> first = failures.stream()
                .filter(each -> each.place().low() > proved)
                .min(Comparator.comparingDouble(each -> each.place().low()));
        String obstacle = first.map(CellProof.Failure::clause).orElse("V could not be shown to fall anywhere");
        Vector place = first.map(each -> each.place().state()).orElse(claim.equilibrium());
        if (!(room > 0)) {
            return failed(places, obstacle, place);
        }
        return new ProofAttempt(
                new Verification(CHECK, Optional.of(new Claim.Levels(core + room, level - room)), places),
                sublevelCells.cover(level),
                rest.map(own -> new ProofAttempt.Contraction(own.shape, own.reach, own.rate)),
                obstacle,
                place);
    }

    private static List<CellProof> batch(CellProof.Setting setting, int from, double core, double level, Work work) {
        CellProof[] cells =
                new CellProof[Math.min(BATCH, setting.sublevelCells().size() - from)];
        work.forEach(
                cells.length,
                i -> cells[i] = new CellProof(setting, setting.sublevelCells().cell(from + i), core, level));
        return List.of(cells);
    }

    private static ProofAttempt failed(List<Counterexample> places, String obstacle, Vector place) {
        return new ProofAttempt(
                new Verification(CHECK, Optional.empty(), places), new BitSet(), Optional.empty(), obstacle, place);
    }
}
