/**
 * The {@code ulam} command. It runs scripts, or what is typed into its shell, through a session. It
 * prints and draws results on standard output and everything else to standard error.
 */
@NullMarked
package org.ulamdb.cli;

import org.jspecify.annotations.NullMarked;
