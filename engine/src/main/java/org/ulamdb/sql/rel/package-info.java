/**
 * The logical plan: Calcite's relational operators, those that Ulam adds, and what is known about
 * their randomness. Expressions call the function library, and a correlated subquery takes the
 * outer columns as parameters.
 */
@NullMarked
package org.ulamdb.sql.rel;

import org.jspecify.annotations.NullMarked;
