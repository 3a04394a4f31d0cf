package io.basin.analysis;

import io.basin.internal.dynamics.Dynamics;
import io.basin.internal.stage.KnownField;

/**
 * A field to find the region of.
 *
 * @param data what is known of it, which a result may keep
 * @param dynamics its values, which may hold a kernel or a host's system, and so end with the job
 */
record Field(KnownField data, Dynamics dynamics) {}
