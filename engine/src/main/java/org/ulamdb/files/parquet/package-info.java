/**
 * Parquet files, which the store reads in place, whole or in slices. Parquet is also the form in
 * which tables travel between the processes of a cluster.
 */
@NullMarked
package org.ulamdb.files.parquet;

import org.jspecify.annotations.NullMarked;
