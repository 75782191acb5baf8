/**
 * Reads tables of other databases, through JDBC or from DuckDB files. Their rows stream into a
 * temporary file, which the statement then reads like any other.
 */
@NullMarked
package org.ulamdb.files.database;

import org.jspecify.annotations.NullMarked;
