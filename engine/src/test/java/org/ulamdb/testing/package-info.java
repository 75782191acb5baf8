/**
 * What tests of whole statements are written with: a database that takes SQL text, and the runner
 * of the SQL scripts. docs/internals/testing.md describes the scripts' directives.
 */
@NullMarked
package org.ulamdb.testing;

import org.jspecify.annotations.NullMarked;
