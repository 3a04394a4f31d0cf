/**
 * The services through which the coordinator runs Basin's own stages, and the data that pass between them. Not API: it
 * changes without notice. States are scaled, except in a {@link io.basin.internal.stage.Recording}.
 */
@NullMarked
package io.basin.internal.stage;

import org.jspecify.annotations.NullMarked;
