package io.basin.source.hdf5;

/** A group, a data set or a named datatype. */
record Node(ObjectHeader header, Attributes attributes) {
    static Node at(Blocks file, long address) {
        ObjectHeader header = new ObjectHeader(file, address);
        return new Node(header, new Attributes(file, header));
    }

    boolean isDataset() {
        return header.has(ObjectHeader.Type.DATASPACE);
    }

    /** Returns the class that MATLAB gave it, or the empty string. */
    String matlabClass() {
        return attributes.text("MATLAB_class");
    }
}
