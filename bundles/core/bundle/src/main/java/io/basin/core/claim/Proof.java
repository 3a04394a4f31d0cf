package io.basin.core.claim;

import io.basin.core.kernel.Spline;
import java.util.BitSet;

/**
 * What a proved region rests on.
 *
 * @param spline the V that was proved, on the scaled states
 * @param cover the cells of its grid that the proof covers
 * @param certificate the file for the checker
 */
@SuppressWarnings("ArrayRecordComponent") // It is never compared.
public record Proof(Spline spline, BitSet cover, byte[] certificate) {}
