package io.basin.source.fmi.protocol;

import java.io.Serializable;
import java.util.List;

/**
 * The first request to an FMU's process.
 *
 * @param binary the path of the FMU's library
 * @param resources the path of its folder of resources, which need not exist
 */
public record Setup(ModelDescription model, List<Assignment> assignments, String binary, String resources)
        implements Serializable {}
