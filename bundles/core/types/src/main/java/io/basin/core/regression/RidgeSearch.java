package io.basin.core.regression;

import java.util.Arrays;
import java.util.function.Function;

/** Finds the ridge parameters λ of a regression, one for each group of coefficients, by the marginal likelihood. */
public final class RidgeSearch<F extends RidgeSearch.Fit> {
    private static final double DECADE = Math.log(10);

    /** λ is found to about this step in its logarithm, which moves the fit by far less than its error. */
    private static final double FINEST_STEP = 0.1;

    /** A λ whose log likelihood is within this of the best cannot be ruled out, at about 95%. */
    private static final double PLAUSIBLE = 2;

    /** A regression's solution at some λ. */
    public interface Fit {
        double[] lambdas();

        /** Returns the log marginal likelihood, or −∞ if there is no solution. */
        double evidence();
    }

    private final Function<double[], F> regression;
    private final double[] masses;
    private final double leastShare;

    /** Several λ start out alike and so have further to go: their steps are twice as long. */
    private final int stride;

    /**
     * @param masses for each group, the data's weight. Ten times that leaves nothing of its coefficients
     * @param leastShare the least λ, as a share of that weight
     */
    public RidgeSearch(Function<double[], F> regression, double[] masses, double leastShare) {
        this.regression = regression;
        this.masses = masses;
        this.leastShare = leastShare;
        this.stride = Math.min(2, masses.length);
    }

    /** Returns the fit with the most evidence: from a scan of all λ together, and then of each with halving steps. */
    public F best() {
        F best = atShare(10);
        for (double share = 0.1; share > leastShare; share /= 100) {
            best = better(best, atShare(share));
        }
        for (double step = stride * DECADE; step > stride * FINEST_STEP; step /= 2) {
            for (int j = 0; j < masses.length; j++) {
                best = better(better(best, moved(best, j, step)), moved(best, j, -step));
            }
        }
        return best;
    }

    /**
     * Returns the least smoothed fit that the data cannot rule out. The best λ may be infinite, which would claim to
     * know that the field is affine when the data only fail to show otherwise.
     */
    public F cautious(F best) {
        F plausible = best;
        for (int j = 0; j < masses.length; j++) {
            double least = plausible.evidence() - PLAUSIBLE;
            double step = DECADE;
            while (step > stride * FINEST_STEP) {
                boolean allowed = plausible.lambdas()[j] * Math.exp(-step) >= leastShare * masses[j];
                F trial = allowed ? moved(plausible, j, -step) : plausible;
                if (allowed && trial.evidence() > least) {
                    plausible = trial;
                } else {
                    step /= 2;
                }
            }
        }
        return plausible;
    }

    private F atShare(double share) {
        return regression.apply(Arrays.stream(masses).map(mass -> share * mass).toArray());
    }

    private F moved(F from, int group, double step) {
        double[] lambdas = from.lambdas().clone();
        lambdas[group] = Math.max(lambdas[group] * Math.exp(step), leastShare * masses[group]);
        return regression.apply(lambdas);
    }

    private F better(F a, F b) {
        return b.evidence() > a.evidence() ? b : a;
    }
}
