/** The loop in which a quadratic programme for V follows its counterexamples. */
@NullMarked
package io.basin.lyapunov.exchange;

import org.jspecify.annotations.NullMarked;
