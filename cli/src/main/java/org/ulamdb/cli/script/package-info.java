/**
 * Reads scripts and runs them in a session, for the command line and the shell alike. Results go to
 * standard output, and progress, warnings and errors to standard error.
 */
@NullMarked
package org.ulamdb.cli.script;

import org.jspecify.annotations.NullMarked;
