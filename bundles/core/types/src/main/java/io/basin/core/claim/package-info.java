/** What an analysis ends in: a region, or why there is none. */
@NullMarked
package io.basin.core.claim;

import org.jspecify.annotations.NullMarked;
