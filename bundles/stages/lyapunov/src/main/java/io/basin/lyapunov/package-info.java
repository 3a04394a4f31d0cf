/** Lyapunov functions by generalised interpolation: V, T and Zubov's, and the search for the best of them. */
@NullMarked
package io.basin.lyapunov;

import org.jspecify.annotations.NullMarked;
