package org.ulamdb.aggregate;

import java.util.List;
import java.util.function.Function;
import org.ulamdb.bundle.DataType;
import org.ulamdb.bundle.MemoryAccount;

/**
 * An aggregate function, resolved for the types of its arguments.
 *
 * @param parameters the types to which the caller casts the arguments
 * @param sqlName the store's name for it. The store's result must be cast to {@code result}.
 * @param orderSensitive whether the order of the rows matters beyond rounding
 */
public record ResolvedAggregate(
    List<DataType> parameters,
    DataType result,
    String sqlName,
    boolean orderSensitive,
    Function<MemoryAccount, Accumulator> accumulator) {}
