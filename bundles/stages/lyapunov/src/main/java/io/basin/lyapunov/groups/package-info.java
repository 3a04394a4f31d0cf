/** A Lyapunov function for many states: kernels on small groups of states, grown from the quadratic one. */
@NullMarked
package io.basin.lyapunov.groups;

import org.jspecify.annotations.NullMarked;
