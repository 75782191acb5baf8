/**
 * Adapters from the interfaces of {@code org.ulamdb.spi} to VG functions and processes. They run a
 * user's code world by world, check what it gives, and turn whatever it throws into an error of the
 * statement.
 */
@NullMarked
package org.ulamdb.vg.plugin;

import org.jspecify.annotations.NullMarked;
