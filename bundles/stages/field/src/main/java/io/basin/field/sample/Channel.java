package io.basin.field.sample;

/** A quantity that is read off a trajectory: the derivative of some order, from 0 to 2, of a column. */
record Channel(int column, int order) {
    Channel derivative() {
        return new Channel(column, order + 1);
    }
}
