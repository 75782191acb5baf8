/**
 * The registry of VG functions, by name. It stands above the packages that define them, and takes
 * in the plug-ins on the class path.
 */
@NullMarked
package org.ulamdb.vg.library;

import org.jspecify.annotations.NullMarked;
