/** What an analysis hands back: the object, its summary and result.json. */
@NullMarked
package io.basin.analysis.result;

import org.jspecify.annotations.NullMarked;
