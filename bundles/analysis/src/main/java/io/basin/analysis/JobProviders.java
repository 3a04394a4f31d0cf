package io.basin.analysis;

import io.basin.analysis.provider.ChosenKernel;
import io.basin.analysis.provider.Lease;
import io.basin.analysis.provider.Providers;
import io.basin.analysis.provider.Ranking;
import io.basin.api.AnalysisRequest;
import io.basin.api.KernelChoice;
import io.basin.api.spi.Interpolator;
import io.basin.api.spi.Kernel;
import io.basin.api.spi.Learner;
import io.basin.api.spi.Prover;
import io.basin.api.spi.Solver;
import io.basin.api.spi.Verifier;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The providers of one job. They are chosen from those present at its start, and leased. */
final class JobProviders {
    /** The smoothness that suits a field, which is often analytic, and a Lyapunov function, which has an edge. */
    private static final int FIELD_SMOOTHNESS = 14;

    private static final int LYAPUNOV_SMOOTHNESS = 8;

    final Solver solver;

    final Interpolator interpolator;
    final Verifier verifier;

    private final boolean paper;
    private final KernelChoice fieldChoice;
    private final KernelChoice lyapunovChoice;
    private final Ranking<Kernel> fieldKernels;
    private final Ranking<Kernel> lyapunovKernels;
    private final Ranking<Learner> learners;
    private final Optional<String> learnerName;
    private final Lease lease;
    private @Nullable Learner learner;

    /** A kernel for each role. */
    record KernelPair(ChosenKernel field, ChosenKernel lyapunov) {}

    JobProviders(AnalysisRequest request, Configuration defaults, Providers providers, Lease lease) {
        this.lease = lease;
        paper = Defaults.followsThePaper(request);
        fieldChoice =
                request.fieldKernel().equals(KernelChoice.AUTOMATIC) ? defaults.fieldKernel() : request.fieldKernel();
        lyapunovChoice = request.lyapunovKernel().equals(KernelChoice.AUTOMATIC)
                ? defaults.lyapunovKernel()
                : request.lyapunovKernel();
        Ranking<Kernel> kernels = providers.kernels.ranking();
        Optional<String> papers = Optional.of("wendland").filter(name -> paper);
        fieldKernels = kernels.named(fieldChoice.name().or(() -> papers));
        lyapunovKernels = kernels.named(lyapunovChoice.name().or(() -> papers));
        solver = lease.hold(providers
                .solvers
                .ranking()
                .named(request.solver().or(defaults::solver))
                .best());
        learners = providers.learners.ranking();
        learnerName = request.learner().or(() -> Optional.of("full").filter(name -> paper));
        interpolator = lease.hold(
                providers.interpolators.ranking().named(request.interpolator()).best());
        // A prover takes only equations, so it must be asked for by name.
        verifier = lease.hold(providers
                .verifiers
                .ranking()
                .only(each -> request.verifier().isPresent() || !(each instanceof Prover))
                .named(request.verifier())
                .best());
    }

    /** Leases the learner when it is first needed, which for equations is never. */
    Learner learner() {
        if (learner == null) {
            learner = lease.hold(learners.named(learnerName).best());
        }
        return learner;
    }

    /** Chooses the kernels, which must wait until the numbers of states and inputs are known. */
    KernelPair kernels(int d, int inputs) {
        // Theorem 2.1: k₁ is at least d + 3, or d + 5 if d is even; k₂ = k₁ − d − 2, or k₁ − d − 3 if d is even.
        boolean odd = d % 2 == 1;
        ChosenKernel field = ChosenKernel.choose(
                fieldKernels, fieldChoice, d + inputs, paper ? 2 * (d + (odd ? 3 : 5)) : FIELD_SMOOTHNESS, lease);
        int k2 = Math.max(odd ? 1 : 2, field.use().profile().smoothness() / 2 - d - (odd ? 2 : 3));
        return new KernelPair(
                field,
                ChosenKernel.choose(lyapunovKernels, lyapunovChoice, d, paper ? 2 * k2 : LYAPUNOV_SMOOTHNESS, lease));
    }
}
