/** What every source needs: limits, character sets, archives and XML. */
@NullMarked
package io.basin.source.reading;

import org.jspecify.annotations.NullMarked;
