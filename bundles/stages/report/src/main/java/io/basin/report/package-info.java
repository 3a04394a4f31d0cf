/** The report of an analysis: a page, its main picture, and the region's boundary. */
@NullMarked
package io.basin.report;

import org.jspecify.annotations.NullMarked;
