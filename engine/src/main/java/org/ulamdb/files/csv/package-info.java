/**
 * Delimited text: finds the delimiter, the header and the start of the table. The store reads a
 * clean file in place. Any other is parsed here, which either finds the bad line or makes a clean
 * copy.
 */
@NullMarked
package org.ulamdb.files.csv;

import org.jspecify.annotations.NullMarked;
