/** What the writers of results, reports and exported source share. Not API. */
@NullMarked
package io.basin.internal.output;

import org.jspecify.annotations.NullMarked;
