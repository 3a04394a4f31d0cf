/** Data sets with a local feature or with drift, and how often a claim is false against the evidence for it. */
@NullMarked
package io.basin.benchmark.evidence;

import org.jspecify.annotations.NullMarked;
