/**
 * Reads and writes data files for table functions and COPY. {@link org.ulamdb.files.DataFiles} is
 * the way in. It settles the layout and the types of a file itself, and gives the store SQL that
 * leaves nothing to guess.
 */
@NullMarked
package org.ulamdb.files;

import org.jspecify.annotations.NullMarked;
