/**
 * The VG calls behind {@code Fitted}: one tells data sets apart, and the other fits one and draws
 * its parameters. The values themselves are drawn by {@code Distribution}.
 */
@NullMarked
package org.ulamdb.vg.fitted;

import org.jspecify.annotations.NullMarked;
