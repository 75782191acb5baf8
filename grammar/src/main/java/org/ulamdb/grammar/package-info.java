/**
 * Ulam's grammar: it splits a script into statements, parses each with positions, and explains what
 * it cannot parse. It knows nothing of names or types.
 */
@NullMarked
package org.ulamdb.grammar;

import org.jspecify.annotations.NullMarked;
