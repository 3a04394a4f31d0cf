/** Opens the files, tables and systems of a request. */
@NullMarked
package io.basin.analysis.source;

import org.jspecify.annotations.NullMarked;
