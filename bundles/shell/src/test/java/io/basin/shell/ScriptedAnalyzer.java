package io.basin.shell;

import io.basin.api.Analysis;
import io.basin.api.AnalysisRequest;
import io.basin.api.Analyzer;
import io.basin.api.Column;
import io.basin.api.Evaluation;
import io.basin.api.Job;
import io.basin.api.LiveAnalysis;
import io.basin.api.Matrix;
import io.basin.api.Membership;
import io.basin.api.Model;
import io.basin.api.Provider;
import io.basin.api.RunCheck;
import io.basin.api.Sampling;
import io.basin.api.Table;
import io.basin.api.Vector;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.lang.reflect.InvocationHandler;
import java.lang.reflect.Proxy;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.function.Function;
import java.util.stream.IntStream;

/** Records what the commands ask for, and answers as a test has told it to. */
final class ScriptedAnalyzer implements Analyzer {
    final List<AnalysisRequest> requests = new ArrayList<>();
    final List<Sampling> samplings = new ArrayList<>();
    Function<AnalysisRequest, Analysis> outcome = request -> analysis(true);
    Table table = Table.of("points.csv", Column.of("x", 0));
    Model model = model("x");
    List<RunCheck> runs = List.of();

    /** Returns an analysis that saves an empty result.json. */
    static Analysis analysis(boolean hasRegion) {
        return stub(Analysis.class, (proxy, method, arguments) -> switch (method.getName()) {
            case "hasRegion" -> hasRegion;
            case "figures" -> Map.of("up(x)", 2.0);
            case "summary" -> "the summary\n";
            case "warnings" -> List.of("a warning");
            case "save" -> Files.writeString(((Path) arguments[0]).resolve("result.json"), "{}");
            default -> throw new UnsupportedOperationException(method.getName());
        });
    }

    /** Returns the model of x' = −x with V = x₁² and the region |x₁| < 1. */
    static Model model(String... states) {
        return stub(Model.class, (proxy, method, arguments) -> {
            if (method.getName().equals("states")) {
                return List.of(states);
            }
            if (method.getName().equals("isDiscrete")) {
                return states[0].startsWith("map");
            }
            if (method.getName().equals("export")) {
                return "source in " + arguments[0] + "\n";
            }
            Matrix points = (Matrix) arguments[0];
            return IntStream.range(0, points.rows())
                    .mapToObj(points::row)
                    .map(x -> new Evaluation(
                            Vector.of(x.size(), k -> -x.get(k)),
                            Vector.of(x.size(), k -> 0.25),
                            x.get(0) * x.get(0),
                            -2 * x.get(0) * x.get(0),
                            Math.abs(x.get(0)) < 1 ? Membership.REGION : Membership.OUTSIDE))
                    .toList();
        });
    }

    static <T> T stub(Class<T> type, InvocationHandler handler) {
        return type.cast(Proxy.newProxyInstance(type.getClassLoader(), new Class<?>[] {type}, handler));
    }

    @Override
    public Job submit(AnalysisRequest request) {
        requests.add(request);
        return stub(
                Job.class,
                (proxy, method, arguments) -> method.getName().equals("await")
                        ? outcome.apply(request)
                        : CompletableFuture.completedFuture(null));
    }

    @Override
    public Model load(Path file) {
        return model;
    }

    @Override
    public Analysis loadResult(Path directory) {
        throw new UnsupportedOperationException("No command opens a result.");
    }

    @Override
    public Table read(Path file) {
        return table;
    }

    @Override
    public String inspect(AnalysisRequest request) {
        requests.add(request);
        try {
            return request.files().get(0).getFileName() + ": "
                    + Files.readString(request.files().get(0));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    @Override
    public Table sample(AnalysisRequest request, Sampling sampling) {
        requests.add(request);
        samplings.add(sampling);
        return table;
    }

    @Override
    public List<Provider> providers() {
        return List.of(new Provider(Provider.Kind.KERNEL, "wendland", 100, "some.bundle", "1.2.3"));
    }

    @Override
    public Table simulate(Model model, AnalysisRequest logs) {
        return table;
    }

    @Override
    public List<RunCheck> check(Model checked, AnalysisRequest logs) {
        requests.add(logs);
        return runs;
    }

    @Override
    public LiveAnalysis live(AnalysisRequest request) {
        throw new UnsupportedOperationException("No command has a live log.");
    }
}
