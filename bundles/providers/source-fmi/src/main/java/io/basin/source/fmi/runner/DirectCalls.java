package io.basin.source.fmi.runner;

/**
 * The functions that are called at every state. JNA binds these native methods once, which is several times as fast as
 * its general call. It binds a class whole, and an FMU may lack a function that it does not need, so each has a class.
 */
final class DirectCalls {
    static final class SetStates {
        static native int call(long instance, double[] values, long size);

        private SetStates() {}
    }

    static final class GetDerivatives {
        static native int call(long instance, double[] values, long size);

        private GetDerivatives() {}
    }

    static final class GetIndicators {
        static native int call(long instance, double[] values, long size);

        private GetIndicators() {}
    }

    /** A Boolean of either version fits in an int that starts as zero. */
    static final class CompleteStep {
        static native int call(long instance, int noRollback, int[] event, int[] terminate);

        private CompleteStep() {}
    }

    private DirectCalls() {}
}
