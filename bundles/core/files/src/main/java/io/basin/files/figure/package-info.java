/** Figures as data, and as SVG. Nothing here knows what they show. */
@NullMarked
package io.basin.files.figure;

import org.jspecify.annotations.NullMarked;
