package org.ulamdb.exec.window;

import java.util.List;
import org.ulamdb.aggregate.window.ResolvedWindowFunction;

/**
 * One window function call of a {@link WindowOperator}, with its options and frame.
 *
 * @param arguments columns that have the types of the call's parameters
 */
public record WindowColumn(
    ResolvedWindowFunction call,
    List<Integer> arguments,
    boolean distinct,
    boolean ignoreNulls,
    WindowFrame frame) {}
