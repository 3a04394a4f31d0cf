package io.basin.analysis;

import io.basin.core.stage.DiagnosisStage;
import io.basin.core.stage.FieldStage;
import io.basin.core.stage.LyapunovStage;
import io.basin.core.stage.RecordingStage;
import io.basin.core.stage.RegionStage;
import io.basin.core.stage.ReportStage;
import io.basin.core.stage.TrialStage;

/** Basin's own stages. */
public record Stages(
        RecordingStage recording,
        FieldStage field,
        TrialStage trial,
        LyapunovStage lyapunov,
        RegionStage region,
        DiagnosisStage diagnosis,
        ReportStage report) {}
