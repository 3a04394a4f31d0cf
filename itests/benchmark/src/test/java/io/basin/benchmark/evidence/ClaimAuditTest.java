package io.basin.benchmark.evidence;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.basin.api.Membership;
import org.junit.jupiter.api.Test;

/** Claims of discs, for a flow whose radius obeys r' = −r (1 − r²) + r gain exp(−(r − radius)² / width²). */
class ClaimAuditTest {
    private static ClaimAudit audit(Ring ring, double region, double core) {
        return ClaimAudit.of(
                x -> States.norm(x) > region
                        ? Membership.OUTSIDE
                        : States.norm(x) > core ? Membership.REGION : Membership.CORE,
                new Flow(Base.rotor(1), ring, 1));
    }

    @Test
    void aRingThatOnlySlowsTheFlowLeavesTheClaimTrue() {
        ClaimAudit audit = audit(new Ring(2, 0.5, 0.01, 0.5), 0.9, 0.05);
        assertFalse(audit.isFalse());
        // Four standard errors of a share among 10,000 states.
        assertEquals(Math.PI * 0.81 / 5.76, audit.region(), 0.02);
    }

    @Test
    void aThinRingThatStopsTheFlowStrandsStates() {
        ClaimAudit audit = audit(new Ring(2, 0.5, 0.004, 1), 0.9, 0.05);
        assertEquals(0, audit.left());
        assertTrue(audit.stranded() > 0);
    }

    @Test
    void aRingOnTheEdgePushesStatesOut() {
        assertTrue(audit(new Ring(2, 0.5, 0.01, 1), 0.5, 0.05).left() > 0);
    }

    // The cycle's radius is about 0.1 √ln 2 = 0.083.
    @Test
    void aCycleIsAllowedOnlyInsideTheCore() {
        Ring cycle = new Ring(2, 0, 0.1, 2);
        assertFalse(audit(cycle, 0.9, 0.09).isFalse());
        assertTrue(audit(cycle, 0.9, 0.08).isFalse());
    }
}
