/**
 * Reads and writes .xlsx workbooks, a row at a time, through fastexcel. A sheet's table is found
 * like that of a delimited file, and copied as text for the store.
 */
@NullMarked
package org.ulamdb.files.xlsx;

import org.jspecify.annotations.NullMarked;
