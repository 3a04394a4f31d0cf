package io.basin.shell;

import io.basin.api.AnalysisRequest;
import io.basin.api.InvalidInputException;
import java.nio.file.Path;
import java.util.Optional;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
        name = "prove",
        description = "Prove a region of attraction from equations, and write a certificate.",
        sortOptions = false,
        abbreviateSynopsis = true,
        footer = {
            "%nExamples:",
            "  basin prove examples/van-der-pol.eq",
            "  basin prove plant.eq --range wind=-1:1 --keep 'abs(x) < 0.5'",
            "  basin prove plant.eq --model basin-result/model.json --out proved",
            "%nExit codes: 0 a region is proved, 3 none is or a requirement is not met, 2 bad input, 1 a fault in Basin."
        })
final class ProveCommand extends AnalyzeCommand {
    @Option(names = "--model", paramLabel = "MODEL", description = "Prove as much as can be of this model's region.")
    Optional<Path> model = Optional.empty();

    ProveCommand(Session session) {
        super(session);
    }

    @Override
    void extend(AnalysisRequest.Builder request, InputFiles inputs) {
        if (method.verifier.isPresent()) {
            throw new InvalidInputException("A proof has its own verifier. Leave out --verifier.");
        }
        request.verifier("interval");
        model.map(inputs::regular).map(session.analyzer()::load).ifPresent(request::model);
    }
}
