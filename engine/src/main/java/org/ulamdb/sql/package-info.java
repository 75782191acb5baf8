/**
 * The front end: from a parse tree to a logical plan. The builders write Calcite's syntax tree, its
 * validator resolves names and checks grouping, and the converters make the plan exactly as the
 * query was written.
 */
@NullMarked
package org.ulamdb.sql;

import org.jspecify.annotations.NullMarked;
