package io.basin.analysis;

import io.basin.internal.stage.FieldStage;
import io.basin.internal.stage.LyapunovStage;
import io.basin.internal.stage.RegionStage;
import io.basin.internal.stage.ReportStage;

/** Basin's own stages. */
public record Stages(FieldStage field, LyapunovStage lyapunov, RegionStage region, ReportStage report) {}
