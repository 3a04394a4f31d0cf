package io.basin.source.hdf5;

import io.jhdf.object.message.DataSpace;
import java.nio.ByteBuffer;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** The messages that describe a group or a data set. None is decoded until it is asked for. */
final class ObjectHeader {
    /** The types of message that are used. */
    enum Type {
        DATASPACE(0x01),
        LINK_INFO(0x02),
        DATATYPE(0x03),
        OLD_FILL_VALUE(0x04),
        FILL_VALUE(0x05),
        LINK(0x06),
        EXTERNAL_FILES(0x07),
        LAYOUT(0x08),
        FILTERS(0x0b),
        ATTRIBUTE(0x0c),
        CONTINUATION(0x10),
        SYMBOL_TABLE(0x11),
        ATTRIBUTE_INFO(0x15);

        private final int code;

        Type(int code) {
            this.code = code;
        }
    }

    private static final int SHARED = 0x02;

    /** Flags of a header of version 2. */
    private static final int SIZE_WIDTH = 0x03;

    private static final int HAS_CREATION_ORDER = 0x04;
    private static final int HAS_PHASE_CHANGE = 0x10;
    private static final int HAS_TIMES = 0x20;

    private record Message(int type, boolean shared, ByteBuffer body) {}

    private final Blocks file;
    private final long address;
    private final List<Message> messages = new ArrayList<>();

    ObjectHeader(Blocks file, long address) {
        this.file = file;
        this.address = address;
        ByteBuffer start = file.read(address, Blocks.SIGNATURE_BYTES + 2);
        boolean first = start.get(0) == 1;
        int flags = first ? 0 : start.get(Blocks.SIGNATURE_BYTES + 1);
        Deque<ByteBuffer> chunks = new ArrayDeque<>(List.of(first ? chunkOfVersion1() : chunkOfVersion2(flags)));
        // After its type, size and flags, a message has reserved bytes or its order of creation.
        int typeBytes = first ? 2 : 1;
        int spareBytes = first ? 3 : (flags & HAS_CREATION_ORDER) != 0 ? 2 : 0;
        Set<Long> visited = new HashSet<>();
        while (!chunks.isEmpty()) {
            ByteBuffer chunk = chunks.remove();
            while (chunk.remaining() >= typeBytes + 3 + spareBytes) {
                int type = Blocks.unsigned(chunk, typeBytes);
                int size = Blocks.unsigned(chunk, 2);
                boolean shared = (chunk.get() & SHARED) != 0;
                ByteBuffer body = Blocks.take(Blocks.skip(chunk, spareBytes), size);
                if (type == Type.CONTINUATION.code) {
                    long next = file.address(body);
                    long length = file.length(body);
                    if (!visited.add(next)) {
                        throw new IllegalArgumentException("a header continues in a circle");
                    }
                    chunks.add(
                            first
                                    ? file.read(next, length)
                                    : file.checked(next, length - Blocks.CHECKSUM_BYTES, "OCHK"));
                } else {
                    messages.add(new Message(type, shared, body));
                }
            }
        }
    }

    /** The prefix has 16 bytes, with the size of the first chunk at byte 8. */
    private ByteBuffer chunkOfVersion1() {
        return file.read(address + 16, file.read(address + 8, 4).getInt());
    }

    private ByteBuffer chunkOfVersion2(int flags) {
        int width = 1 << (flags & SIZE_WIDTH);
        int before = Blocks.SIGNATURE_BYTES
                + 2
                + ((flags & HAS_TIMES) != 0 ? 16 : 0)
                + ((flags & HAS_PHASE_CHANGE) != 0 ? 4 : 0);
        long size = Blocks.unsigned(file.read(address + before, width), width);
        return file.checked(address, before + width + size, "OHDR").position(before + width);
    }

    long address() {
        return address;
    }

    boolean has(Type type) {
        return messages.stream().anyMatch(message -> message.type == type.code);
    }

    List<ByteBuffer> all(Type type) {
        return messages.stream()
                .filter(message -> message.type == type.code)
                .map(message -> message.shared ? shared(file, message.body, type) : Blocks.view(message.body))
                .toList();
    }

    Optional<ByteBuffer> find(Type type) {
        return all(type).stream().findFirst();
    }

    ByteBuffer get(Type type) {
        return find(type).orElseThrow(() -> new IllegalArgumentException("a header lacks its message " + type));
    }

    DataSpace space() {
        return DataSpace.readDataSpace(get(Type.DATASPACE), file.storage().getSuperblock());
    }

    /** Follows a shared message to the header that holds it, as that of a named datatype does. */
    static ByteBuffer shared(Blocks file, ByteBuffer pointer, Type type) {
        ByteBuffer body = Blocks.view(pointer);
        int version = body.get();
        boolean inHeap = body.get() == 1 && version >= 3;
        if (inHeap) {
            throw new UnreadableException("described in a table of shared messages. Copy the file with h5repack");
        }
        Blocks.skip(body, version == 1 ? 6 + file.lengthBytes() : 0);
        return new ObjectHeader(file, file.address(body))
                .messages.stream()
                        .filter(message -> message.type == type.code && !message.shared)
                        .map(Message::body)
                        .findFirst()
                        .orElseThrow(() -> new IllegalArgumentException("a shared message is missing"));
    }
}
