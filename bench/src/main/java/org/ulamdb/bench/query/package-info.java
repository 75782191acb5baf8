/**
 * Benchmarks of whole queries, from SQL text to result, and the generator of their TPC-H database.
 * The script {@code bench/run} builds and starts them in the project's root.
 */
@NullMarked
package org.ulamdb.bench.query;

import org.jspecify.annotations.NullMarked;
