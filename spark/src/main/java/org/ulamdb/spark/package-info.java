/**
 * Runs Ulam on Apache Spark. The engine decides what its tasks are, and this package only has Spark
 * schedule and retry them, broadcast their inputs and shuffle their outputs.
 */
@NullMarked
package org.ulamdb.spark;

import org.jspecify.annotations.NullMarked;
