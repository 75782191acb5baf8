/**
 * The interactive shell, on JLine: line editing, highlighting, completion and the commands that
 * start with a dot.
 */
@NullMarked
package org.ulamdb.cli.shell;

import org.jspecify.annotations.NullMarked;
