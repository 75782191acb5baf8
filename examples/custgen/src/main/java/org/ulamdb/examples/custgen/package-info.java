/** An example of a plug-in. It needs only the package {@code org.ulamdb.spi}. */
@NullMarked
package org.ulamdb.examples.custgen;

import org.jspecify.annotations.NullMarked;
