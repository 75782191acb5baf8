/**
 * Benchmarks. After {@code mvn package}, {@code java -jar bench/target/bench.jar} runs those of the
 * kernels, and takes the options of JMH.
 */
@NullMarked
package org.ulamdb.bench;

import org.jspecify.annotations.NullMarked;
