/** A system's field, learned or exact, and the test that a state passes under it. */
@NullMarked
package io.basin.core.dynamics;

import org.jspecify.annotations.NullMarked;
