/** Systems that are written as a few lines of equations. */
@NullMarked
package io.basin.source.equations;

import org.jspecify.annotations.NullMarked;
