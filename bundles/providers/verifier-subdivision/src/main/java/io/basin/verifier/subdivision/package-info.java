/** Checks a claim cell by cell where that is affordable, and by a search for counterexamples. */
@NullMarked
package io.basin.verifier.subdivision;

import org.jspecify.annotations.NullMarked;
