/**
 * What delimited files and worksheets share: rows of text in which a table has to be found, below a
 * title and above a row of totals, and a clean copy of it for the store.
 */
@NullMarked
package org.ulamdb.files.table;

import org.jspecify.annotations.NullMarked;
