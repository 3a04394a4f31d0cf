/** The services through which the coordinator runs Basin's own stages, and their settings. */
@NullMarked
package io.basin.core.stage;

import org.jspecify.annotations.NullMarked;
