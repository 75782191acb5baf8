package org.ulamdb.aggregate.window;

import java.util.List;
import org.ulamdb.aggregate.ResolvedAggregate;
import org.ulamdb.bundle.DataType;

/**
 * A window function or an aggregate over a window, resolved for the types of its arguments.
 *
 * @param parameters the types to which the caller casts the arguments
 * @param sqlName the store's name for it. The store's result must be cast to {@code result}.
 * @param dependsOnTies whether the order among peers matters, even with a frame of whole peer
 *     groups. It matters to any aggregate if a ROWS frame cuts through them.
 */
public record ResolvedWindowFunction(
    List<DataType> parameters,
    DataType result,
    String sqlName,
    boolean dependsOnTies,
    FrameUse frameUse,
    WindowKernel.Factory kernel) {
  /** The rows of its frame on which a function's value depends. */
  public enum FrameUse {
    /** It reads the partition, whatever the frame. */
    NONE,
    FIRST_ROW,
    ANY_ROW
  }

  public static ResolvedWindowFunction of(ResolvedAggregate call) {
    return new ResolvedWindowFunction(
        call.parameters(),
        call.result(),
        call.sqlName(),
        call.orderSensitive(),
        FrameUse.ANY_ROW,
        (distinct, ignoreNulls, memory) -> new FrameAggregateKernel(call, distinct, memory));
  }
}
