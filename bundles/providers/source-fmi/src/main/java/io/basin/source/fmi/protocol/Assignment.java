package io.basin.source.fmi.protocol;

import java.io.Serializable;

/**
 * A checked value for a parameter or an input.
 *
 * @param type the end of the name of the FMI function that sets it
 * @param values an array of the primitives that this function takes, or of strings
 */
public record Assignment(ModelDescription.Variable variable, String type, Serializable values)
        implements Serializable {}
