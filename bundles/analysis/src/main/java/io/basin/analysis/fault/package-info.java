/** Answers for faults and steps, from a region and the equations that it is of. */
@NullMarked
package io.basin.analysis.fault;

import org.jspecify.annotations.NullMarked;
