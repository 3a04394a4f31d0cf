/** From rows of cells to a table: where the data begin, what the columns are called, and what each cell means. */
@NullMarked
package io.basin.source.text.table;

import org.jspecify.annotations.NullMarked;
