/** The levels of a function between which no state is known to fail. Both the search for V and the check start here. */
@NullMarked
package io.basin.core.levels;

import org.jspecify.annotations.NullMarked;
