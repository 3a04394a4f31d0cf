package io.basin.analysis.result;

import io.basin.analysis.provider.BorrowedKernel;
import io.basin.analysis.provider.Registry;
import io.basin.api.ProviderUnavailableException;
import io.basin.api.spi.Kernel;
import io.basin.api.spi.Work;
import io.basin.core.stage.ReportStage;
import java.util.Map;
import java.util.Optional;

/** A report that is drawn only when it is saved, with kernels that it borrows as a model does. */
public final class DeferredReport {
    private final ReportStage.Report report;
    private final BorrowedKernel fieldKernel;
    private final BorrowedKernel lyapunovKernel;
    private final Work work;

    public DeferredReport(ReportStage.Report report, Findings findings, Registry<Kernel> kernels, Work work) {
        int dimension = findings.outcome().states().size();
        this.report = report;
        this.fieldKernel = new BorrowedKernel(
                kernels,
                findings.fieldKernel(),
                dimension
                        + findings.outcome()
                                .field()
                                .map(field -> field.operating().inputs().size()
                                        - field.operating().controllerStates().size())
                                .orElse(0));
        this.lyapunovKernel = new BorrowedKernel(kernels, findings.lyapunovKernel(), dimension);
        this.work = work;
    }

    /** Returns each file's content by its name. */
    Map<String, String> files() {
        return report.files(kernels(), work);
    }

    /** Returns the text of {@code boundary.csv}, if there is a region. */
    Optional<String> boundary() {
        return report.boundary(new ReportStage.Profiles(fieldKernel.borrow(), lyapunovKernel.borrow()), work);
    }

    private Optional<ReportStage.Profiles> kernels() {
        try {
            return Optional.of(new ReportStage.Profiles(fieldKernel.borrow(), lyapunovKernel.borrow()));
        } catch (ProviderUnavailableException e) {
            // The result is still worth saving, and its report says what it lacks.
            return Optional.empty();
        }
    }
}
