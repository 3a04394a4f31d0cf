/** Equilibria, the decrease check, and the connected sublevel sets that pass it. */
@NullMarked
package io.basin.region;

import org.jspecify.annotations.NullMarked;
