package io.basin.accuracy;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.basin.api.Analysis;
import io.basin.api.Model;
import io.basin.fixtures.Audit;
import io.basin.fixtures.KnownSystem;
import org.junit.jupiter.api.AfterEach;

/** Gives each test a coordinator of its own. */
abstract class OnBench {
    final Bench bench = new Bench();

    @AfterEach
    @net.jqwik.api.lifecycle.AfterProperty
    void close() {
        bench.close();
    }

    /** Asserts that a claim holds for the true system, and covers this share of its basin. */
    static void assertClaims(Analysis analysis, KnownSystem system, double coverage) {
        assertTrue(analysis.hasRegion(), analysis.reason());
        Model model = analysis.model().orElseThrow();
        Audit audit = Audit.of(model, system, 1000);
        assertEquals(new Audit(Math.max(1, audit.checked()), 0, 0), audit);
        double covered = Audit.coverage(model, system, 1500);
        assertTrue(covered >= coverage, "coverage " + covered);
    }

    static void assertRefuses(Analysis analysis, String cause) {
        assertFalse(analysis.hasRegion(), analysis.reason());
        assertTrue(analysis.reason().contains(cause), analysis.reason());
    }
}
