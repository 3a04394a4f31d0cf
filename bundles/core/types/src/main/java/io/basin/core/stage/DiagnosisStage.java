package io.basin.core.stage;

import io.basin.api.AnalysisRequest;
import io.basin.api.spi.Work;
import io.basin.core.claim.Outcome;
import io.basin.core.claim.Refusal;
import io.basin.core.data.Field;
import io.basin.core.data.Recording;
import io.basin.core.dynamics.RestPoint;
import java.util.List;
import java.util.Optional;

/** Weighs the causes for having no region, and words the cure. It reads the request, so as to advise no option in vain. */
public interface DiagnosisStage {
    /** Returns clauses on what the rows seem to show and no option has said. */
    List<String> doubts(Recording recording);

    /** Says whether a search for V around an equilibrium would be in vain: the data lie along a few curves, or show no damping. */
    boolean isHopeless(Field field, Optional<Recording> logs, RestPoint rest, Work work);

    /** Returns the outcome with the reason that the evidence best supports, and only those equilibria that it bears out. */
    Outcome diagnose(Case given, Outcome outcome, Work work);

    /**
     * What there is to go by.
     *
     * @param logs the user's rows, unless the source is a system
     * @param field the field, unless the data were refused before it
     */
    record Case(AnalysisRequest request, Optional<Recording> logs, Optional<Field> field) {}

    /** Returns the reason for a log that has too little in it to fit a column's lag, and no region without that. */
    Refusal ofLag(String column);
}
