/** What the writers of results share. */
@NullMarked
package io.basin.files.write;

import org.jspecify.annotations.NullMarked;
