package io.basin.shell;

import io.basin.api.Analysis;
import io.basin.api.AnalysisRequest;
import io.basin.api.Requirement;
import io.basin.files.write.ResultFiles;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "analyze",
        description = "Learn a system from data, and find its region of attraction.",
        sortOptions = false,
        abbreviateSynopsis = true,
        footer = {
            "%nExamples:",
            "  basin analyze examples/van-der-pol.csv",
            "  basin analyze swing.csv --states theta --second-order --from 5.5 --to 88",
            "  basin analyze run1.txt run2.txt --states 2,3 --rate 1000 --out rig",
            "  basin analyze plant.fmu --domain -2:2,-3:3 --set mu=1.5",
            "  basin analyze loads.csv --inputs load --set load=0.9 --angles delta",
            "  basin analyze plant.eq --range wind=-1:1 --keep 'abs(x) < 0.5'",
            "  basin analyze generator.eq steps.csv --fit H,D,Pmax --inputs Pm --set Pm=0.8",
            "%nExit codes: 0 a region is claimed, 3 the data support none or a requirement is not met, 2 bad input, 1 a fault in Basin."
        })
class AnalyzeCommand implements Callable<Integer> {
    final Session session;

    @Option(
            names = "--out",
            paramLabel = "DIR",
            description = "The folder for the result, the model and the report. Default: basin-result.")
    Path out = Path.of("basin-result");

    @Option(
            names = "--require",
            paramLabel = "BOUND",
            description =
                    "End with exit code 3 unless a figure keeps a bound, as in 'clearingTime > 0.1' or 'up(x) > 2'. May be repeated.")
    List<String> required = new ArrayList<>();

    @Mixin
    DataOptions data = new DataOptions();

    @Mixin
    MethodOptions method = new MethodOptions();

    AnalyzeCommand(Session session) {
        this.session = session;
    }

    @Override
    public Integer call() {
        OutputFolder folder = new OutputFolder(out);
        folder.check();
        List<Requirement> requirements =
                required.stream().map(Requirement::parse).toList();
        Analysis analysis = analyze();
        analysis.warnings().forEach(session::warn);
        // The summary comes first, so that the answer is not lost if the disk has filled meanwhile.
        session.out().println(analysis.summary().stripTrailing());
        session.out().flush();
        folder.save(analysis);
        session.err().println("Saved in " + out + ". To see the result, open " + out.resolve(ResultFiles.PAGE));
        List<Requirement> missed = requirements.stream()
                .filter(each -> analysis.hasRegion() && !each.isMetBy(analysis))
                .toList();
        missed.forEach(each -> session.err()
                .println("The requirement " + each + " is not met: " + each.figure() + " is "
                        + analysis.figures().get(each.figure()) + "."));
        return analysis.hasRegion() && missed.isEmpty() ? ExitCode.DONE : ExitCode.NO_REGION;
    }

    private Analysis analyze() {
        try (InputFiles inputs = new InputFiles(session)) {
            AnalysisRequest.Builder request = data.request(inputs);
            method.applyTo(request, inputs::read);
            extend(request, inputs);
            return new ProgressLines(session.err()).await(session.analyzer().submit(request.build()));
        }
    }

    /** Adds what another command asks for beyond an analysis. */
    void extend(AnalysisRequest.Builder request, InputFiles inputs) {}
}
