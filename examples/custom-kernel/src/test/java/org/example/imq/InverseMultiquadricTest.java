package org.example.imq;

import static org.junit.jupiter.api.Assertions.assertEquals;

import io.basin.api.spi.Kernel;
import io.basin.contract.KernelContract;
import org.junit.jupiter.api.Test;

class InverseMultiquadricTest extends KernelContract {
    @Override
    protected Kernel kernel() {
        return new InverseMultiquadric();
    }

    /** The contract checks the three functions against each other. This ties them to the formula. */
    @Test
    void isFourFifthsAtThreeQuarters() {
        assertEquals(0.8, new InverseMultiquadric().value(0.75), Math.ulp(0.8));
    }
}
