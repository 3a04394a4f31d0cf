package io.basin.core.stage;

import io.basin.api.AnalysisRequest;
import io.basin.api.ClearingTime;
import io.basin.api.Provider;
import io.basin.api.spi.RadialProfile;
import io.basin.api.spi.Work;
import io.basin.core.claim.Outcome;
import io.basin.core.data.ParameterFit;
import io.basin.core.data.Recording;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Shows an outcome to people. */
public interface ReportStage {

    /** Keeps the little that a report needs, and draws nothing yet: many hosts never save. */
    Report prepare(Outcome outcome, Recording recording, AnalysisRequest request, Account account);

    /** A report that can be drawn later. It holds a bounded number of samples, and nothing of a provider's. */
    interface Report {
        /** Returns each file's content by its name. Without the kernels, the figures show the data alone. */
        Map<String, String> files(Optional<Profiles> kernels, Work work);

        /** Returns the text of {@code boundary.csv} alone, if there is a region. */
        default Optional<String> boundary(Profiles kernels, Work work) {
            return Optional.empty();
        }
    }

    /** The kernels that the outcome was found with, lent for one call. */
    record Profiles(RadialProfile field, RadialProfile lyapunov) {}

    /**
     * What the coordinator has to say of a job.
     *
     * @param summary the verdict, and then the figures behind it
     * @param answers those of its lines that answer for faults and steps
     * @param warnings sentences for the user
     * @param reading lines on how the data were read
     * @param fieldKernel the field's kernel, as an option would name it
     * @param lyapunovKernel the function's
     * @param providers those that took part
     * @param fit what a fit of a system's parameters found, if there was one
     * @param faults the answer for each fault
     */
    record Account(
            List<String> summary,
            List<String> answers,
            List<String> warnings,
            List<String> reading,
            String fieldKernel,
            String lyapunovKernel,
            List<Provider> providers,
            Optional<ParameterFit> fit,
            List<ClearingTime> faults) {}
}
