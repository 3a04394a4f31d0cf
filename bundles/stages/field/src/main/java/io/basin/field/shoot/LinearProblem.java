package io.basin.field.shoot;

import io.basin.api.spi.DenseMatrix;
import io.basin.api.spi.Factorization;
import io.basin.api.spi.Solver;
import io.basin.api.spi.Work;
import io.basin.core.kernel.Features;
import io.basin.core.numerics.Loops;
import io.basin.field.learn.KernelPrior;
import io.basin.field.learn.RidgeSearch;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * The ridge regression z = J c + noise, where c holds the coefficients of every unknown component. The noise has variance
 * σ², and a coefficient of component j the prior variance σ² / λⱼ. The λⱼ maximise the marginal likelihood.
 */
final class LinearProblem {

    /** Below this share of the data's weight, λ would let rounding in the kernel's values into the fit. */
    private static final double LEAST_LAMBDA = 1e-14;

    private final List<KernelPrior> priors;
    private final List<Response> responses;
    private final Solver solver;
    /** Where each component's coefficients start, and last their number. */
    private final int[] offsets;
    /** For each segment, Jᵀ and then zᵀ. */
    private final DenseMatrix[] designs;

    private final DenseMatrix sums;
    /** For each component, the sum of the squares in A. */
    private final double[] masses;

    private final int freedom;

    /** A fit, with each λ, σ², and the log marginal likelihood. */
    @SuppressWarnings("ArrayRecordComponent") // Bulk data, which is never compared.
    record Fit(double[] lambdas, double[] coefficients, double noiseVariance, double evidence)
            implements RidgeSearch.Fit {}

    LinearProblem(List<Response> responses, List<KernelPrior> priors, Solver solver, Work work) {
        this.priors = priors;
        this.responses = responses;
        this.solver = solver;
        offsets = new int[priors.size() + 1];
        for (int j = 0; j < priors.size(); j++) {
            offsets[j + 1] = offsets[j] + priors.get(j).size();
        }
        List<Features> functions = priors.stream().map(KernelPrior::functions).toList();
        designs = new DenseMatrix[responses.size()];
        double[][] squares = new double[priors.size()][designs.length];
        work.forEach(designs.length, s -> {
            Response response = responses.get(s);
            designs[s] = new DenseMatrix(size() + 1, response.size());
            for (int j = 0; j < priors.size(); j++) {
                DenseMatrix weights = response.weights(j);
                squares[j][s] = Loops.dot(weights.data(), weights.data());
                double[] part = solver.multiply(Dense.of(functions.get(j).values(response.nodes())), weights)
                        .data();
                System.arraycopy(part, 0, designs[s].data(), offsets[j] * response.size(), part.length);
            }
            System.arraycopy(response.measurements(), 0, designs[s].data(), size() * response.size(), response.size());
        });
        sums = Dense.sumOfGrams(List.of(designs), solver, work);
        masses = Arrays.stream(squares)
                .mapToDouble(each -> Arrays.stream(each).sum())
                .toArray();
        freedom = responses.stream().mapToInt(Response::freedom).sum()
                - priors.stream().mapToInt(KernelPrior::trendSize).sum();
    }

    List<KernelPrior> priors() {
        return priors;
    }

    /** Returns the number of coefficients. */
    int size() {
        return offsets[priors.size()];
    }

    /** Returns the number of independent measurements, less the trends' coefficients. */
    int freedom() {
        return freedom;
    }

    /** Returns one component's part of a vector of coefficients. */
    double[] part(int component, double[] coefficients) {
        return Arrays.copyOfRange(coefficients, offsets[component], offsets[component + 1]);
    }

    /** Returns Jᵀ for one segment. */
    DenseMatrix design(int segment) {
        DenseMatrix design = new DenseMatrix(size(), designs[segment].columns());
        System.arraycopy(designs[segment].data(), 0, design.data(), 0, design.data().length);
        return design;
    }

    /** Returns z − J c for one segment. */
    double[] residuals(int segment, Fit fit) {
        double[][] rows = Dense.rows(designs[segment]);
        IntStream.range(0, size()).forEach(c -> Loops.addScaled(-fit.coefficients()[c], rows[c], rows[size()]));
        return rows[size()];
    }

    int segments() {
        return designs.length;
    }

    /** Returns each coefficient's λ, which is 0 for those of the trends. */
    double[] penalties(double[] lambdas) {
        double[] penalties = new double[size()];
        for (int j = 0; j < priors.size(); j++) {
            Arrays.fill(penalties, offsets[j] + priors.get(j).trendSize(), offsets[j + 1], lambdas[j]);
        }
        return penalties;
    }

    /** Returns Jᵀ J + λ. */
    DenseMatrix matrix(double[] lambdas) {
        double[] penalties = penalties(lambdas);
        DenseMatrix matrix = new DenseMatrix(size(), size());
        for (int i = 0; i < size(); i++) {
            System.arraycopy(sums.data(), i * sums.columns(), matrix.data(), i * size(), size());
            matrix.set(i, i, matrix.get(i, i) + penalties[i]);
        }
        return matrix;
    }

    /** Returns the fit with these λ. Its evidence is −∞ if there is none. */
    Fit at(double[] lambdas) {
        Fit none = new Fit(lambdas, new double[size()], Double.NaN, Double.NEGATIVE_INFINITY);
        Optional<Factorization> factors = solver.factorize(matrix(lambdas));
        if (factors.isEmpty()) {
            return none;
        }
        double[] right = Arrays.copyOfRange(sums.data(), size() * sums.columns(), sums.data().length - 1);
        double[] coefficients = factors.get().solve(right);
        double misfit = sums.get(size(), size()) - Loops.dot(right, coefficients);
        double deviance = freedom * Math.log(misfit / freedom) + factors.get().logDeterminant();
        for (int j = 0; j < priors.size(); j++) {
            KernelPrior prior = priors.get(j);
            // The second term is Titsias's charge for the part of the kernel that the functions leave out.
            deviance += -(prior.size() - prior.trendSize()) * Math.log(lambdas[j])
                    + masses[j] * prior.residual() / lambdas[j];
        }
        return Double.isFinite(deviance) ? new Fit(lambdas, coefficients, misfit / freedom, -deviance / 2) : none;
    }

    /** Returns how far a fit moves the predicted readings from the orbits', in standard deviations of one reading. */
    double stepLength(Fit fit) {
        double sum = 0;
        for (int s = 0; s < designs.length; s++) {
            double[] change = residuals(s, fit);
            Loops.addScaled(-1, responses.get(s).residuals(), change);
            sum += Loops.dot(change, change);
        }
        return Math.sqrt(sum / fit.noiseVariance());
    }

    RidgeSearch<Fit> search() {
        return new RidgeSearch<>(this::at, masses, LEAST_LAMBDA);
    }
}
