/** A model, and its file. */
@NullMarked
package io.basin.analysis.model;

import org.jspecify.annotations.NullMarked;
