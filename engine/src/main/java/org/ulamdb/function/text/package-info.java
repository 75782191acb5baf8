/** String functions, LIKE and regular expressions. Positions count code points, as in the store. */
@NullMarked
package org.ulamdb.function.text;

import org.jspecify.annotations.NullMarked;
