package io.basin.contract;

import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.basin.api.spi.ClosedForm;
import io.basin.api.spi.Formula;
import io.basin.api.spi.Kernel;
import io.basin.api.spi.RadialProfile;
import java.util.Optional;
import java.util.function.Consumer;
import org.junit.jupiter.api.Nested;
import org.junit.jupiter.api.Test;

/** Each faulty kernel must fail, with a message that names the fault. */
class KernelContractTest {
    /** ψ = 1 / (1 + r²), correct until a test overrides part of it. */
    private static class Cauchy implements RadialProfile {
        @Override
        public double value(double r) {
            return 1 / (1 + r * r);
        }

        @Override
        public double first(double r) {
            return -2 / Math.pow(1 + r * r, 2);
        }

        @Override
        public double second(double r) {
            return 8 / Math.pow(1 + r * r, 3);
        }

        @Override
        public Optional<ClosedForm> closedForm() {
            Formula base = Formula.distance().polynomial(1, 0, 1);
            return Optional.of(new ClosedForm(base.power(-1), base.power(-2).polynomial(0, -2)));
        }

        @Override
        public int smoothness() {
            return Integer.MAX_VALUE;
        }
    }

    @Nested
    class ACorrectKernel extends KernelContract {
        @Override
        protected Kernel kernel() {
            return (dimension, parameters) -> new Cauchy();
        }
    }

    @Test
    void namesAFirstDerivativeThatWasNotDividedByR() {
        assertFails("first(r) is wrong", KernelContract::derivativesAgreeWithDifferences, new Cauchy() {
            @Override
            public double first(double r) {
                return r * super.first(r);
            }
        });
    }

    @Test
    void namesASecondDerivativeThatIsSlightlyOff() {
        assertFails("second(r) is wrong", KernelContract::derivativesAgreeWithDifferences, new Cauchy() {
            @Override
            public double second(double r) {
                return 1.00001 * super.second(r);
            }
        });
    }

    @Test
    void namesAFormulaWithTheWrongSign() {
        assertFails("closedForm().first() must agree", KernelContract::formulasAgreeWithValues, new Cauchy() {
            @Override
            public Optional<ClosedForm> closedForm() {
                return super.closedForm()
                        .map(form -> new ClosedForm(form.value(), form.first().polynomial(0, -1)));
            }
        });
    }

    @Test
    void findsZeroOverZero() {
        assertFails("first(r) must tend to", KernelContract::isContinuousAtTheCentre, new Cauchy() {
            @Override
            public double first(double r) {
                return r * super.first(r) / r;
            }
        });
    }

    @Test
    void findsABlockThatIgnoresItsCount() {
        assertFails("seconds(r, 0, out)", KernelContract::blocksAgreeWithScalars, new Cauchy() {
            @Override
            public void seconds(double[] r, int count, double[] out) {
                super.seconds(r, r.length, out);
            }
        });
    }

    @Test
    void findsAFalseSupport() {
        assertFails("support() is 3.0", KernelContract::vanishesBeyondItsSupportAndIsFiniteFarAway, new Cauchy() {
            @Override
            public double support() {
                return 3;
            }
        });
    }

    @Test
    void findsABumpThatIsNotPositiveDefinite() {
        assertFails("not positive definite", KernelContract::matricesAreSymmetricAndPositiveDefinite, new Cauchy() {
            @Override
            public double value(double r) {
                return Math.pow(Math.max(0, 1 - r * r), 4);
            }
        });
    }

    @Test
    void findsAnAnswerThatDependsOnTheThread() {
        assertFails("other threads", KernelContract::servesSeveralThreadsAtOnce, new Cauchy() {
            private final Thread owner = Thread.currentThread();

            @Override
            public double value(double r) {
                return Thread.currentThread().equals(owner) ? super.value(r) : 0;
            }
        });
    }

    private static void assertFails(String expected, Consumer<KernelContract> check, RadialProfile profile) {
        KernelContract contract = new KernelContract() {
            @Override
            protected Kernel kernel() {
                return (dimension, parameters) -> profile;
            }
        };
        String message =
                assertThrows(AssertionError.class, () -> check.accept(contract)).getMessage();
        assertTrue(message.contains(expected), message);
    }
}
