/** A system's field, learned or exact, and the test that a state passes under it. Not API: it changes without notice. */
@NullMarked
package io.basin.internal.dynamics;

import org.jspecify.annotations.NullMarked;
