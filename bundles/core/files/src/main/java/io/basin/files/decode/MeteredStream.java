package io.basin.files.decode;

import java.io.IOException;
import java.io.InputStream;
import java.util.function.LongConsumer;

/** Tells a listener how many bytes have been read so far. The listener may throw to end the reading. */
final class MeteredStream extends InputStream {
    private final InputStream source;
    private final LongConsumer listener;
    private long count;

    MeteredStream(InputStream source, LongConsumer listener) {
        this.source = source;
        this.listener = listener;
    }

    @Override
    public int read() throws IOException {
        byte[] one = new byte[1];
        return read(one, 0, 1) < 0 ? -1 : Byte.toUnsignedInt(one[0]);
    }

    @Override
    public int read(byte[] buffer, int offset, int length) throws IOException {
        int read = source.read(buffer, offset, length);
        count += Math.max(read, 0);
        listener.accept(count);
        return read;
    }

    /** Gzip asks this to learn whether another member follows. */
    @Override
    public int available() throws IOException {
        return source.available();
    }

    @Override
    public void close() throws IOException {
        source.close();
    }
}
