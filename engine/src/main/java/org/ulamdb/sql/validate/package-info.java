/**
 * Name resolution and the checks of grouping, by Calcite's validator. Its errors are reworded to
 * say what to do.
 */
@NullMarked
package org.ulamdb.sql.validate;

import org.jspecify.annotations.NullMarked;
