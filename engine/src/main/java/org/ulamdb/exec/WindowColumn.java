package org.ulamdb.exec;

import java.util.List;
import org.ulamdb.aggregate.WindowCall;

/**
 * One window function call of a {@link Window}, with its options and frame.
 *
 * @param arguments columns that have the types of the call's parameters
 */
public record WindowColumn(
    WindowCall call, List<Integer> arguments, boolean distinct, boolean ignoreNulls, Frame frame) {}
