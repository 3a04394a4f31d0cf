/** A model as plain data, and its file. */
@NullMarked
package io.basin.core.model;

import org.jspecify.annotations.NullMarked;
