/**
 * Seeded tests that feed Ulam statements and files that nobody would write. Whatever goes in, only
 * an answer or a classed error may come out.
 */
@NullMarked
package org.ulamdb.fuzz;

import org.jspecify.annotations.NullMarked;
