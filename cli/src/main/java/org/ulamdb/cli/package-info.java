/**
 * The {@code ulam} command. It reads scripts, runs them through a session, and prints results to
 * standard output and everything else to standard error.
 */
@NullMarked
package org.ulamdb.cli;

import org.jspecify.annotations.NullMarked;
