/**
 * Joins of tuple bundles. A hash join needs keys that are constant in each bundle. A lookup join
 * probes an index of an ordinary table with each world's own values, and so keeps a row in one
 * bundle.
 */
@NullMarked
package org.ulamdb.exec.join;

import org.jspecify.annotations.NullMarked;
