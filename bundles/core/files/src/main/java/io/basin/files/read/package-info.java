/** What the readers of users' files share. */
@NullMarked
package io.basin.files.read;

import org.jspecify.annotations.NullMarked;
