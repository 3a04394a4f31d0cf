/** Proves a claim about equations by interval arithmetic, and writes a certificate of it. */
@NullMarked
package io.basin.verifier.interval;

import org.jspecify.annotations.NullMarked;
