package io.basin.source.fmi.protocol;

import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;

/**
 * The latest call into an FMU. The FMU's process keeps it in a mapped file, which costs no system call and outlasts a
 * crash. From it Basin tells slow work from a hang, and names the place of a failure.
 */
public final class CallRecord {
    private static final int COUNT = 0;
    private static final int STARTED = COUNT + Long.BYTES;
    private static final int NAME = STARTED + Long.BYTES;
    private static final int NAME_BYTES = 48;
    private static final int STATE = NAME + NAME_BYTES;

    private final ByteBuffer bytes;
    private final ModelDescription model;

    /** Takes {@link #size} bytes, which are zero at first. */
    public CallRecord(ByteBuffer bytes, ModelDescription model) {
        this.bytes = bytes.slice();
        this.model = model;
    }

    public static int size(ModelDescription model) {
        return STATE + Double.BYTES * model.stateNames().size();
    }

    /** Returns a function's name as {@link #calling} takes it. */
    public static byte[] encode(String function) {
        return Arrays.copyOf(function.getBytes(StandardCharsets.US_ASCII), NAME_BYTES);
    }

    public void calling(byte[] function) {
        bytes.put(NAME, function).putLong(COUNT, calls() + 1);
    }

    /** Notes the state that the following calls are about. */
    public void at(double[] state) {
        for (int k = 0; k < state.length; k++) {
            bytes.putDouble(STATE + Double.BYTES * k, state[k]);
        }
        bytes.put(STARTED, (byte) 1);
    }

    public long calls() {
        return bytes.getLong(COUNT);
    }

    /** Says whether the FMU has been initialised, and asked about a state. */
    public boolean started() {
        return bytes.get(STARTED) != 0;
    }

    /** Returns the place and the function, as the start of a sentence. */
    public String describe() {
        double[] state = new double[model.stateNames().size()];
        Arrays.setAll(state, k -> bytes.getDouble(STATE + Double.BYTES * k));
        byte[] name = new byte[NAME_BYTES];
        bytes.get(NAME, name);
        return (started() ? "at " + model.place(state) : "while it starts") + ", "
                + new String(name, StandardCharsets.US_ASCII).trim();
    }

    /** Returns the sentence that says what to do about a failure of this call. */
    public String cure() {
        return started() ? "Choose a domain in which the model is valid." : "Check its parameters and inputs.";
    }
}
