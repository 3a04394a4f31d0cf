/** What the writers of messages, results and reports share. */
@NullMarked
package io.basin.core.text;

import org.jspecify.annotations.NullMarked;
