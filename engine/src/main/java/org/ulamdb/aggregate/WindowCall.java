package org.ulamdb.aggregate;

import java.util.List;
import org.ulamdb.bundle.Type;

/**
 * A window function or an aggregate over a window, resolved for the types of its arguments.
 *
 * @param parameters the types to which the caller casts the arguments
 * @param sqlName the store's name for it. The store's result must be cast to {@code result}.
 * @param dependsOnTies whether the order among peers matters, even with a frame of whole peer
 *     groups. It matters to any aggregate if a ROWS frame cuts through them.
 */
public record WindowCall(
    List<Type> parameters,
    Type result,
    String sqlName,
    boolean dependsOnTies,
    WindowKernel.Factory kernel) {

  public static WindowCall of(AggregateCall call) {
    return new WindowCall(
        call.parameters(),
        call.result(),
        call.sqlName(),
        call.orderSensitive(),
        (distinct, ignoreNulls, memory) -> new FrameAggregation(call, distinct, memory));
  }
}
