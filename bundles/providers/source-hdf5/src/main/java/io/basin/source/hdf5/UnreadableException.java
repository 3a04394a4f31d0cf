package io.basin.source.hdf5;

/** A sound data set that uses a part of the format which Basin lacks. The message is a phrase that follows "it is". */
final class UnreadableException extends RuntimeException {
    private static final long serialVersionUID = 1;

    UnreadableException(String what) {
        super(what);
    }
}
