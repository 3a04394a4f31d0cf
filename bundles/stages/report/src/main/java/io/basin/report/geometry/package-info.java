/** Slices of the state space, and the outlines of sets within them. States are in the user's units. */
@NullMarked
package io.basin.report.geometry;

import org.jspecify.annotations.NullMarked;
