/**
 * Helpers for ANTLR's parse tree, and Ulam's own nodes of Calcite's syntax tree. Every later stage
 * of the front end uses them.
 */
@NullMarked
package org.ulamdb.sql.syntax;

import org.jspecify.annotations.NullMarked;
