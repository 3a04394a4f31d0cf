package io.basin.accuracy;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.basin.api.Analysis;
import io.basin.api.AnalysisRequest;
import io.basin.api.Membership;
import io.basin.api.Model;
import io.basin.fixtures.ImperfectLog;
import java.util.EnumSet;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Logs of a few runs from real sensors. The benchmark {@code Calibration logs} mixes their flaws. */
class ImperfectLogsTest extends OnBench {
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            0  | BUFFETED     | Random disturbances
            4  | MEMORY       | that lasts about
            8  | WANDERING    | that lasts about
            12 | STEPS        | The sensor of x has noise
            16 | SPIKES       | spikes of a sensor
            20 | CLIPPED      | sensor clips
            24 | REPEATED     | are repeated
            28 | INTERPOLATED | are interpolated
            32 | HAND         | a hand
            36 | HIDDEN       | x_dot
            40 | DELAY        | act with a delay of about 0.12
            44 | FRICTION     | dry friction
            """)
    void eachFlawIsNamedAndLeavesATrueClaim(int number, ImperfectLog.Flaw flaw, String words) {
        ImperfectLog log = ImperfectLog.of(number, 6, EnumSet.of(flaw));
        Analysis analysis = bench.run(log.request().function(AnalysisRequest.LyapunovFunction.V));
        assertTrue(
                analysis.hasRegion() && (analysis.summary() + analysis.warnings()).contains(words), analysis.summary());
        Model model = analysis.model().orElseThrow();
        assertEquals(0, log.falseStates(model));
        assertEquals(Membership.REGION, model.locate(0.6, 0));
    }

    /** The first logs of the calibration, with whatever flaws they draw. */
    @Test
    void mixedFlawsGiveRegionsAndNoFalseClaim() {
        int regions = 0;
        for (int number = 0; number < 8; number++) {
            ImperfectLog log = ImperfectLog.of(number);
            Analysis analysis = bench.run(log.request().function(AnalysisRequest.LyapunovFunction.V));
            regions += analysis.hasRegion() ? 1 : 0;
            assertEquals(
                    0,
                    analysis.hasRegion() ? log.falseStates(analysis.model().orElseThrow()) : 0,
                    number + " " + log.flaws());
        }
        assertTrue(regions >= 6, regions + " regions");
    }
}
