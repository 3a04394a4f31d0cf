package io.basin.accuracy;

import static org.junit.jupiter.api.Assertions.assertTrue;

import io.basin.api.Analysis;
import io.basin.api.AnalysisRequest;
import io.basin.api.Model;
import io.basin.api.Provider;
import io.basin.source.equations.EquationsSource;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.io.TempDir;

/** A bench that reads equations, and a folder for them. */
abstract class OnEquations extends OnBench {
    @TempDir
    Path folder;

    @BeforeEach
    void readEquations() {
        bench.add(bench.providers.sources, Provider.Kind.SOURCE, "equations", new EquationsSource());
    }

    AnalysisRequest.Builder equations(String text) throws IOException {
        return AnalysisRequest.builder()
                .file(Files.writeString(folder.resolve("a.eq"), text))
                .source("equations");
    }

    static Model modelOf(Analysis analysis) {
        assertTrue(analysis.hasRegion(), analysis.reason());
        return analysis.model().orElseThrow();
    }
}
