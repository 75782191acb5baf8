/**
 * Variable generation (VG) functions, the source of all randomness in a query. Each checks its
 * parameters and then draws from a keyed stream. This package holds their interfaces, and the
 * binding and checking of arguments.
 */
@NullMarked
package org.ulamdb.vg;

import org.jspecify.annotations.NullMarked;
