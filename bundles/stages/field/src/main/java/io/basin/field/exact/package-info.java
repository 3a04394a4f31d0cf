/** A source's own field, and the places where it may hide a feature. */
@NullMarked
package io.basin.field.exact;

import org.jspecify.annotations.NullMarked;
