/**
 * The JDBC driver, a client of the session API. Avatica supplies the bulk of JDBC's interfaces;
 * statements, values and errors pass directly between them and a session.
 */
@NullMarked
package org.ulamdb.jdbc;

import org.jspecify.annotations.NullMarked;
