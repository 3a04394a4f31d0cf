package io.basin.shell;

import io.basin.api.AnalysisRequest;
import io.basin.api.AnalysisRequest.LyapunovFunction;
import io.basin.api.AnalysisRequest.Method;
import io.basin.api.AnalysisRequest.Weighting;
import io.basin.api.Decrease;
import io.basin.api.KernelChoice;
import io.basin.api.Regularization;
import io.basin.api.Table;
import io.basin.api.Vector;
import java.nio.file.Path;
import java.util.Optional;
import java.util.function.Function;
import picocli.CommandLine.Option;

/** How to analyse. What is not given is left to the request's own defaults. */
final class MethodOptions {
    @Option(
            names = "--equilibrium",
            paramLabel = "A,B",
            description = "Take the equilibrium nearest to this state. Default: the stable one with the largest basin.")
    Optional<Vector> equilibrium = Optional.empty();

    @Option(names = "--confidence", paramLabel = "P", description = "The confidence of the claim. Default: 0.95.")
    Optional<Double> confidence = Optional.empty();

    @Option(
            names = "--function",
            paramLabel = "auto|v|t|zubov",
            description = "The Lyapunov function. With zubov, Zubov's equation is solved as an inequality.")
    Optional<LyapunovFunction> function = Optional.empty();

    @Option(
            names = "--prefer",
            paramLabel = "volume|margin",
            description = "Enlarge the region, or the smallest disturbance that leaves it. Default: volume.")
    Optional<AnalysisRequest.Preference> prefer = Optional.empty();

    @Option(
            names = "--field-kernel",
            paramLabel = "KERNEL",
            description = "NAME[:key=value,...], such as wendland:k=7,radius=8. What is left out is tuned.")
    Optional<KernelChoice> fieldKernel = Optional.empty();

    @Option(names = "--lyapunov-kernel", paramLabel = "KERNEL", description = "The same, for the Lyapunov function.")
    Optional<KernelChoice> lyapunovKernel = Optional.empty();

    @Option(names = "--lambda", paramLabel = "auto|paper|NUMBER", description = "The regularisation of the fit.")
    Optional<Regularization> lambda = Optional.empty();

    @Option(names = "--weights", paramLabel = "auto|voronoi|uniform", description = "The weights of the samples.")
    Optional<Weighting> weights = Optional.empty();

    @Option(
            names = "--decrease",
            paramLabel = "P",
            description = "The rate at which the function is to fall: quadratic, saturating:rho=NUMBER, or for"
                    + " --function t a number.")
    Optional<Decrease> decrease = Optional.empty();

    @Option(names = "--collocation", paramLabel = "FILE", description = "Collocation points, a column for each state.")
    Optional<Path> collocation = Optional.empty();

    @Option(
            names = "--surface",
            paramLabel = "FILE",
            description = "For --function t: points of the hypersurface, with a last column T of values.")
    Optional<Path> surface = Optional.empty();

    @Option(
            names = "--method",
            paramLabel = "auto|paper",
            description = "With paper, follow Giesl, Hamzi, Rasmussen and Webster to the letter.")
    Optional<Method> method = Optional.empty();

    @Option(
            names = "--samples",
            paramLabel = "N",
            description = "Ask a system at just N states, and learn its field from those.")
    Optional<Integer> samples = Optional.empty();

    @Option(names = "--solver", paramLabel = "NAME", description = "A solver that \"basin services\" lists.")
    Optional<String> solver = Optional.empty();

    @Option(names = "--learner", paramLabel = "NAME", description = "A learner of the vector field.")
    Optional<String> learner = Optional.empty();

    @Option(names = "--interpolator", paramLabel = "NAME", description = "An interpolator of the Lyapunov function.")
    Optional<String> interpolator = Optional.empty();

    @Option(names = "--verifier", paramLabel = "NAME", description = "A verifier of the region.")
    Optional<String> verifier = Optional.empty();

    void applyTo(AnalysisRequest.Builder request, Function<Path, Table> reader) {
        equilibrium.ifPresent(request::equilibrium);
        confidence.ifPresent(request::confidence);
        function.ifPresent(request::function);
        prefer.ifPresent(request::prefer);
        fieldKernel.ifPresent(request::fieldKernel);
        lyapunovKernel.ifPresent(request::lyapunovKernel);
        lambda.ifPresent(request::regularization);
        weights.ifPresent(request::weighting);
        decrease.ifPresent(request::decrease);
        collocation.map(reader).ifPresent(request::collocation);
        surface.map(reader).ifPresent(request::surface);
        method.ifPresent(request::method);
        samples.ifPresent(request::samples);
        solver.ifPresent(request::solver);
        learner.ifPresent(request::learner);
        interpolator.ifPresent(request::interpolator);
        verifier.ifPresent(request::verifier);
    }
}
