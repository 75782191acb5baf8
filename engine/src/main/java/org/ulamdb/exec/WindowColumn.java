package org.ulamdb.exec;

import java.util.List;
import org.ulamdb.aggregate.WindowCall;

/**
 * One result column of a {@link Window}.
 *
 * @param arguments columns that have the types of the call's parameters
 */
public record WindowColumn(
    WindowCall call, List<Integer> arguments, boolean distinct, boolean ignoreNulls, Frame frame) {}
