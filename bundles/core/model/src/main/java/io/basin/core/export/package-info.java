/** A model's function and region as source in other languages. */
@NullMarked
package io.basin.core.export;

import org.jspecify.annotations.NullMarked;
