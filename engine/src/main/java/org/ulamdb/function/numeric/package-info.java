/**
 * Arithmetic operators and the functions of numbers. Results have the same bits on every JVM, and
 * overflow and division by zero are errors, as in the store.
 */
@NullMarked
package org.ulamdb.function.numeric;

import org.jspecify.annotations.NullMarked;
