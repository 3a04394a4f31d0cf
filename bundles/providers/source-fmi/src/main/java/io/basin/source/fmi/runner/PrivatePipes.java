package io.basin.source.fmi.runner;

import com.sun.jna.Function;
import com.sun.jna.Memory;
import com.sun.jna.Native;
import com.sun.jna.Platform;
import io.basin.source.fmi.protocol.Channel;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;

/**
 * Moves the pipes from standard input and output to descriptors that an FMU does not know of. The FMU then reads
 * nothing, and prints to standard error.
 */
final class PrivatePipes {
    private static final int INPUT = 0;
    private static final int OUTPUT = 1;
    private static final int ERROR = 2;
    private static final int F_SETFD = 2;
    private static final int FD_CLOEXEC = 1;
    private static final int WINDOWS_BINARY = 0x8000;
    private static final int EINTR = 4;
    private static final int BUFFER_BYTES = 1 << 16;

    private final CLibrary c;
    private final Memory buffer = new Memory(BUFFER_BYTES);

    private PrivatePipes(CLibrary c) {
        this.c = c;
    }

    static Channel take(CLibrary c) throws IOException {
        PrivatePipes pipes = new PrivatePipes(c);
        int in = pipes.move(INPUT, c.open(Platform.isWindows() ? "NUL" : "/dev/null"));
        int out = pipes.move(OUTPUT, ERROR);
        return new Channel(pipes.new Input(in), pipes.new Output(out));
    }

    /** Returns a copy of a descriptor, and puts another in its place. */
    private int move(int standard, int replacement) throws IOException {
        int copy = c.call("dup", standard);
        if (copy < 0 || c.call("dup2", replacement, standard) < 0) {
            throw new IOException("The descriptor " + standard + " cannot be moved.");
        }
        if (Platform.isWindows()) {
            c.call("setmode", copy, WINDOWS_BINARY);
        } else {
            c.call("fcntl", copy, F_SETFD, FD_CLOEXEC);
        }
        return copy;
    }

    /** Reads into the buffer or writes from it, and returns how many bytes. An FMU's signal may interrupt either. */
    private int transfer(Function function, int descriptor, int length) throws IOException {
        while (true) {
            int count = function.invokeInt(new Object[] {descriptor, buffer, (long) length});
            if (count >= 0) {
                return count;
            }
            if (Native.getLastError() != EINTR) {
                throw new IOException("The pipe to Basin has failed, with error " + Native.getLastError() + ".");
            }
        }
    }

    private final class Input extends InputStream {
        private final Function function = c.posix("read");
        private final int descriptor;

        Input(int descriptor) {
            this.descriptor = descriptor;
        }

        @Override
        public int read() throws IOException {
            return transfer(function, descriptor, 1) == 0 ? -1 : Byte.toUnsignedInt(buffer.getByte(0));
        }

        @Override
        public int read(byte[] bytes, int offset, int length) throws IOException {
            int count = transfer(function, descriptor, Math.min(length, BUFFER_BYTES));
            buffer.read(0, bytes, offset, count);
            return count == 0 && length > 0 ? -1 : count;
        }
    }

    private final class Output extends OutputStream {
        private final Function function = c.posix("write");
        private final int descriptor;

        Output(int descriptor) {
            this.descriptor = descriptor;
        }

        @Override
        public void write(int value) throws IOException {
            write(new byte[] {(byte) value}, 0, 1);
        }

        @Override
        public void write(byte[] bytes, int offset, int length) throws IOException {
            int done = 0;
            while (done < length) {
                int count = Math.min(length - done, BUFFER_BYTES);
                buffer.write(0, bytes, offset + done, count);
                done += transfer(function, descriptor, count);
            }
        }
    }
}
