/** Searches of a fit's residuals for what is not noise: features by place, and changes with time. */
@NullMarked
package io.basin.field.scan;

import org.jspecify.annotations.NullMarked;
