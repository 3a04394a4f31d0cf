package io.basin.core.claim;

import io.basin.core.kernel.Spline;
import java.util.BitSet;

/**
 * What a proved region rests on.
 *
 * @param spline the V that was proved, on the scaled states
 * @param cover the cells of its grid that the proof covers
 * @param discrepancy how far rounding can put that V from the certificate's, which is in the user's units
 * @param certificate the file for the checker
 */
@SuppressWarnings("ArrayRecordComponent") // It is never compared.
public record Proof(Spline spline, BitSet cover, double discrepancy, byte[] certificate) {
    public CertificateDigest digest() {
        return CertificateDigest.of(certificate);
    }
}
