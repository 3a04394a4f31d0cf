package io.basin.core.data;

import io.basin.core.dynamics.Dynamics;

/**
 * A field to find the region of.
 *
 * @param data what is known of it, which a result may keep
 * @param dynamics its values, which may hold a kernel or a host's system, and so end with the job
 */
public record Field(KnownField data, Dynamics dynamics) {}
