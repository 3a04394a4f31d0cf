/** One provider of each kind but kernels and solvers, to copy as the start of your own. */
@NullMarked
package io.basin.example.providers;

import org.jspecify.annotations.NullMarked;
