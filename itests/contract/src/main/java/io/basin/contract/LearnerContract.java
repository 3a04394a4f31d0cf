package io.basin.contract;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.basin.api.Vector;
import io.basin.api.spi.LearnedComponent;
import io.basin.api.spi.Learner;
import io.basin.api.spi.Work;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

/** What Basin relies on in a {@link Learner}. Extend it in a test, and return the learner. All inputs are seeded. */
public abstract class LearnerContract {
    /** For subclasses. */
    protected LearnerContract() {}

    /** Returns the learner under test. */
    protected abstract Learner learner();

    private List<LearnedComponent> learn(long seed, Work work) {
        return learner().learn(Duffing.problem(seed), Duffing.VARIABLES, Plain.KERNEL, Plain.SOLVER, work);
    }

    /** A learner may state no uncertainty, and Basin then estimates it. One that is stated too small gives false claims. */
    @Test
    final void fitsEachTargetWithinTheUncertaintyThatItStates() {
        for (int seed = 1; seed <= 2; seed++) {
            List<LearnedComponent> learned = learn(seed, Work.serial());
            assertEquals(2, learned.size(), "There is a component for each target");
            for (int t = 0; t < learned.size(); t++) {
                LearnedComponent fit = learned.get(t);
                Random random = new Random(0);
                for (int i = 0; i < 50; i++) {
                    double[] x = random.doubles(2, -0.4, 0.4).toArray();
                    double error = Math.abs(fit.mean().value(Plain.KERNEL, x) - Duffing.truth(t, Vector.of(x)));
                    assertTrue(
                            error < 2 * Duffing.NOISE,
                            "Target " + t + " is off by " + error + ", which is more than the noise");
                    assertTrue(
                            fit.uncertainty().isNone()
                                    || error < 4.5 * fit.uncertainty().deviation(Plain.KERNEL, x),
                            "Target " + t + " is off by far more than its stated uncertainty");
                }
                assertTrue(
                        fit.uncertainty().isNone() || Math.abs(fit.noise() / Duffing.NOISE - 1) < 0.25,
                        "The noise is " + Duffing.NOISE + ", and not " + fit.noise());
            }
        }
    }

    @Test
    final void givesTheSameFitEachTime() {
        assertEquals(learn(1, Work.serial()), learn(1, Work.serial()));
    }

    @Test
    final void canBeCancelled() {
        Plain.assertCancellable(work -> learn(1, work));
    }
}
