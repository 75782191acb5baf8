/**
 * The public interfaces for plug-ins, and the one exception that users see. Programs written
 * against this package keep working in later releases.
 */
@NullMarked
package org.ulamdb.spi;

import org.jspecify.annotations.NullMarked;
