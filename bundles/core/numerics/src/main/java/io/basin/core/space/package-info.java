/** The states of a system: their names, units, scaling and distance. */
@NullMarked
package io.basin.core.space;

import org.jspecify.annotations.NullMarked;
