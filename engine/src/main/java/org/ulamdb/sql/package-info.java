/**
 * The SQL front end. A statement's parse tree becomes Calcite's syntax tree in {@code build}, is
 * checked in {@code validate}, and becomes a logical plan of {@code rel} nodes in {@code convert}.
 * This package itself finds what stored definitions depend on.
 */
@NullMarked
package org.ulamdb.sql;

import org.jspecify.annotations.NullMarked;
