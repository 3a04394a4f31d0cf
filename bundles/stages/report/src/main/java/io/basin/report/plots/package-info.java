/** What each figure shows. States are in the user's units. */
@NullMarked
package io.basin.report.plots;

import org.jspecify.annotations.NullMarked;
