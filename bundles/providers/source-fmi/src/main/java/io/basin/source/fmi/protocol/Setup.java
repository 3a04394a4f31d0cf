package io.basin.source.fmi.protocol;

import java.io.Serializable;
import java.util.List;

/**
 * The first request to an FMU's process.
 *
 * @param driven the variables whose values follow the states in every row that is asked
 * @param binary the path of the FMU's library
 * @param resources the path of its folder of resources, which need not exist
 */
public record Setup(
        ModelDescription model,
        List<Assignment> assignments,
        List<ModelDescription.Variable> driven,
        String binary,
        String resources)
        implements Serializable {}
