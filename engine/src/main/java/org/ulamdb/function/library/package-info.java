/**
 * The registry of scalar functions and operators, by name. It stands above the packages that define
 * them.
 */
@NullMarked
package org.ulamdb.function.library;

import org.jspecify.annotations.NullMarked;
