/**
 * JSON files, as an array of objects or as one object per line. The store reads a clean file in
 * place, and any other through a copy that is made here.
 */
@NullMarked
package org.ulamdb.files.json;

import org.jspecify.annotations.NullMarked;
