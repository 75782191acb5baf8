/**
 * The way into the engine: open a database, connect, run statements. A session owns its settings
 * and its transaction.
 */
@NullMarked
package org.ulamdb.session;

import org.jspecify.annotations.NullMarked;
