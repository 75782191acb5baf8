/**
 * The nodes that only a physical plan has, and the translation of such a plan into bundle operators
 * or into a c-table.
 */
@NullMarked
package org.ulamdb.plan.physical;

import org.jspecify.annotations.NullMarked;
