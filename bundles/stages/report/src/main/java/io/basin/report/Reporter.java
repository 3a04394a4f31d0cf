package io.basin.report;

import io.basin.api.AnalysisRequest;
import io.basin.api.spi.Work;
import io.basin.core.claim.Outcome;
import io.basin.core.data.Recording;
import io.basin.core.stage.ReportStage;
import io.basin.files.figure.Svg;
import io.basin.files.write.ResultFiles;
import io.basin.report.page.Facts;
import io.basin.report.page.Page;
import io.basin.report.page.PageModel;
import io.basin.report.plots.DataPlots;
import io.basin.report.plots.Gallery;
import io.basin.report.plots.Scene;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import org.osgi.service.component.annotations.Component;

/** The stage that shows an outcome. */
@Component
public final class Reporter implements ReportStage {
    @Override
    public Report prepare(Outcome outcome, Recording recording, AnalysisRequest request, Account account) {
        Facts facts = Facts.of(outcome, request, account);
        return outcome.field().isPresent()
                ? new Learned(facts, Scene.of(outcome, outcome.field().get(), account.faults()))
                : new Refused(facts, DataPlots.refused(recording));
    }

    private record Learned(Facts facts, Scene scene) implements Report {
        @Override
        public Optional<String> boundary(Profiles kernels, Work work) {
            return Gallery.boundary(scene, kernels, work);
        }

        @Override
        public Map<String, String> files(Optional<Profiles> kernels, Work work) {
            return kernels.isPresent()
                    ? write(facts, Gallery.of(scene, kernels.get(), work), PageModel.of(scene, kernels.get()))
                    : write(facts, DataPlots.withoutKernels(scene), Optional.empty());
        }
    }

    private record Refused(Facts facts, Gallery gallery) implements Report {
        @Override
        public Map<String, String> files(Optional<Profiles> kernels, Work work) {
            return write(facts, gallery, Optional.empty());
        }
    }

    private static Map<String, String> write(Facts facts, Gallery gallery, Optional<PageModel> model) {
        String picture = Svg.document(facts.verdict(), gallery.main().groups().get(0));
        Map<String, String> files = new LinkedHashMap<>();
        files.put(ResultFiles.PAGE, Page.of(facts, gallery, picture, model));
        files.put(ResultFiles.PICTURE, picture);
        gallery.boundary().ifPresent(boundary -> files.put(ResultFiles.BOUNDARY, boundary));
        return files;
    }
}
