/** Equations as a syntax tree, with their values, derivatives and interval enclosures. */
@NullMarked
package io.basin.expression;

import org.jspecify.annotations.NullMarked;
