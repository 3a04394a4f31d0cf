/** A simulator that embeds Basin. Start at {@link io.basin.example.host.SimulationHost}. */
@NullMarked
package io.basin.example.host;

import org.jspecify.annotations.NullMarked;
