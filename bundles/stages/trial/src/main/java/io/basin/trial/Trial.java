package io.basin.trial;

import io.basin.api.spi.Work;
import io.basin.core.stage.TrialStage;
import java.util.Map;
import java.util.Optional;
import org.osgi.service.component.annotations.Component;

/** The stage that tries a field against data. */
@Component
public final class Trial implements TrialStage {
    @Override
    public Findings ofFit(Case fit, Work work) {
        return FitTrial.of(fit, work);
    }

    @Override
    public Optional<String> ofEquations(Equations fit) {
        return EquationTrial.of(fit);
    }

    @Override
    public Map<Integer, String> ofLog(Log log, double chance, Work work) {
        return LogTrial.of(log, chance, work);
    }
}
