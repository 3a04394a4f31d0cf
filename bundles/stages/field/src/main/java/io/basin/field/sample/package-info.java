/** From a recording to samples of the field, and their weights. */
@NullMarked
package io.basin.field.sample;

import org.jspecify.annotations.NullMarked;
