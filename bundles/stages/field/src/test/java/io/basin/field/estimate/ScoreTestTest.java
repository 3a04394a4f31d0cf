package io.basin.field.estimate;

import static org.junit.jupiter.api.Assertions.assertInstanceOf;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.basin.api.Matrix;
import io.basin.api.spi.Solver;
import io.basin.api.spi.Work;
import io.basin.core.data.Recording;
import io.basin.core.kernel.KernelUse;
import io.basin.solver.ejml.EjmlSolver;
import java.util.List;
import java.util.OptionalDouble;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class ScoreTestTest {
    private static List<ScoreTest.Finding> findings(Recording log) {
        Solver solver = new EjmlSolver();
        Estimator estimator =
                new Estimator(log, new KernelUse(Spring.KERNEL, OptionalDouble.of(8)), solver, Work.serial());
        return ScoreTest.of(estimator.whole(estimator.sketch()), solver, Work.serial())
                .findings();
    }

    /** At the stated rate of 1%, more than three alarms in 60 logs have a chance of 0.3%. */
    @Test
    void noiseAloneSeldomGivesAFinding() {
        Random random = new Random(1);
        long alarms = IntStream.range(0, 60)
                .filter(j -> !findings(Spring.log(4, 100, 0.15, 0.01, j % 2 * 0.02, random))
                        .isEmpty())
                .count();
        assertTrue(alarms <= 3, alarms + " alarms");
    }

    /** The last run dies away faster, as under more damping. */
    @Test
    void aRunWithOtherDampingIsFound() {
        Recording log = Spring.log(8, 100, 0.15, 0.01, 0, new Random(2));
        Recording changed = log.with(log.stretches().stream()
                .map(run -> run.with(
                        Matrix.of(100, 1, (i, k) -> run.states().get(i, k) * Math.exp(run.run() == 7 ? -0.01 * i : 0)),
                        run.derivatives()))
                .toList());
        Shape.Period period =
                assertInstanceOf(Shape.Period.class, findings(changed).get(0).shape());
        assertTrue(period.slope() == 1 && period.when().contains("run 7"), period.when());
    }
}
