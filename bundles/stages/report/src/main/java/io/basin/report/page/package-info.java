/** The HTML page, and the data for its scripts. */
@NullMarked
package io.basin.report.page;

import org.jspecify.annotations.NullMarked;
