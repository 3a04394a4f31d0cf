package io.basin.source.fmi.protocol;

import java.io.BufferedInputStream;
import java.io.BufferedOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.io.OutputStream;
import java.io.StreamCorruptedException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;

/**
 * One end of the pipes between Basin and an FMU's process. Basin sends a {@link Setup}, and then blocks of states, row
 * by row. Each request is answered by as many numbers as it had, or by a refusal. Basin reads no serialised object.
 */
public final class Channel {
    /** A refusal, which carries a message without the FMU's name. */
    public static final class Refused extends Exception {
        private static final long serialVersionUID = 1;

        Refused(String message) {
            super(message);
        }
    }

    private static final int NUMBERS = 'N';
    private static final int REFUSAL = 'R';

    private final DataInputStream in;
    private final DataOutputStream out;

    public Channel(InputStream in, OutputStream out) {
        this.in = new DataInputStream(new BufferedInputStream(in));
        this.out = new DataOutputStream(new BufferedOutputStream(out));
    }

    public void send(Setup setup) throws IOException {
        ObjectOutputStream objects = new ObjectOutputStream(out);
        objects.writeObject(setup);
        objects.flush();
    }

    public void send(double[] numbers) throws IOException {
        ByteBuffer bytes = ByteBuffer.allocate(Math.multiplyExact(Double.BYTES, numbers.length));
        bytes.asDoubleBuffer().put(numbers);
        send(NUMBERS, bytes.array());
    }

    private void send(int kind, byte[] content) throws IOException {
        out.writeByte(kind);
        out.writeInt(content.length);
        out.write(content);
        out.flush();
    }

    public void refuse(String message) throws IOException {
        send(REFUSAL, message.getBytes(StandardCharsets.UTF_8));
    }

    public Setup receiveSetup() throws IOException, ClassNotFoundException {
        return (Setup) new ObjectInputStream(in).readObject();
    }

    /** Waits for numbers. It throws {@link EOFException} if the other end has closed. */
    public double[] receive() throws IOException, Refused {
        int kind = in.readByte();
        int length = kind == NUMBERS || kind == REFUSAL ? in.readInt() : -1;
        if (length < 0) {
            throw new StreamCorruptedException("Something else has written to the pipe.");
        }
        byte[] content = in.readNBytes(length);
        if (content.length < length) {
            throw new EOFException();
        }
        if (kind == REFUSAL) {
            throw new Refused(new String(content, StandardCharsets.UTF_8));
        }
        double[] numbers = new double[length / Double.BYTES];
        ByteBuffer.wrap(content).asDoubleBuffer().get(numbers);
        return numbers;
    }
}
