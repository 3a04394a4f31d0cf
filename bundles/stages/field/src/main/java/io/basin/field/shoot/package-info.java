/** Fits the field to whole segments of trajectory, by multiple shooting. */
@NullMarked
package io.basin.field.shoot;

import org.jspecify.annotations.NullMarked;
