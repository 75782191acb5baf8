/**
 * Matches the columns of files, and infers their types. The first rows suggest how a column spells
 * its numbers or dates, and the store then tests that on every row. Text that has two readings is
 * refused, never guessed.
 */
@NullMarked
package org.ulamdb.files.typing;

import org.jspecify.annotations.NullMarked;
