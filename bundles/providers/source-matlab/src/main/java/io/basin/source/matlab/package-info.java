/** The source of MAT files of versions 5 to 7. */
@NullMarked
package io.basin.source.matlab;

import org.jspecify.annotations.NullMarked;
