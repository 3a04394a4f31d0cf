/** Matérn's kernels of half-integer order. */
@NullMarked
package io.basin.kernel.matern;

import org.jspecify.annotations.NullMarked;
