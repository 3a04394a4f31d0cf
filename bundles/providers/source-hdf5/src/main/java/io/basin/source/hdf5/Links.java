package io.basin.source.hdf5;

import io.jhdf.GroupSymbolTableNode;
import io.jhdf.LocalHeap;
import io.jhdf.SymbolTableEntry;
import io.jhdf.Utils;
import io.jhdf.btree.BTreeV1;
import io.jhdf.object.message.LinkMessage;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import java.util.TreeMap;

/** Lists the members of a group, without opening them. */
final class Links {
    /** The cache type of a soft link in a symbol table. */
    private static final int SOFT = 2;

    private Links() {}

    /** Returns the address of each member's header by its name, or no address for a soft or external link. */
    static Map<String, OptionalLong> of(Blocks file, ObjectHeader group) {
        Map<String, OptionalLong> links = new TreeMap<>();
        if (group.has(ObjectHeader.Type.SYMBOL_TABLE)) {
            ByteBuffer table = group.get(ObjectHeader.Type.SYMBOL_TABLE);
            BTreeV1 tree = BTreeV1.createGroupBTree(file.storage(), file.address(table));
            ByteBuffer names = new LocalHeap(file.storage(), file.address(table)).getDataBuffer();
            for (long node : tree.getChildAddresses()) {
                for (SymbolTableEntry entry : new GroupSymbolTableNode(file.storage(), node).getSymbolTableEntries()) {
                    links.put(
                            Utils.readUntilNull(names.position(entry.getLinkNameOffset())),
                            entry.getCacheType() == SOFT
                                    ? OptionalLong.empty()
                                    : OptionalLong.of(entry.getObjectHeaderAddress()));
                }
            }
            return links;
        }
        for (ByteBuffer message : messages(file, group)) {
            LinkMessage link = LinkMessage.fromBuffer(message, file.storage().getSuperblock());
            links.put(
                    link.getLinkName(),
                    link.getLinkType() == LinkMessage.LinkType.HARD
                            ? OptionalLong.of(link.getHardLinkAddress())
                            : OptionalLong.empty());
        }
        return links;
    }

    /** A few links stand in the header, and more in a fractal heap. */
    private static List<ByteBuffer> messages(Blocks file, ObjectHeader group) {
        ByteBuffer info = group.get(ObjectHeader.Type.LINK_INFO);
        boolean ordered = (Blocks.skip(info, 1).get() & 1) != 0;
        long heapAddress = file.address(Blocks.skip(info, ordered ? Long.BYTES : 0));
        if (heapAddress == Blocks.UNDEFINED) {
            return group.all(ObjectHeader.Type.LINK);
        }
        FractalHeap heap = new FractalHeap(file, heapAddress);
        List<ByteBuffer> messages = new ArrayList<>();
        // A record is the hash of a name, and the link's ID in the heap.
        BTree2.visit(file, file.address(info), record -> messages.add(heap.object(Blocks.skip(record, Integer.BYTES))));
        return messages;
    }
}
