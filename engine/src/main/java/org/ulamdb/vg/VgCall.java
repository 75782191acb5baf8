package org.ulamdb.vg;

import java.util.List;
import java.util.Set;
import java.util.function.Supplier;
import org.ulamdb.bundle.Type;

/**
 * A VG function, resolved for its arguments.
 *
 * @param scalars the types to which the caller casts the scalar arguments, in the order written
 * @param tables the same for the columns of each table argument
 * @param outputs the columns of its result
 * @param rows how many rows it gives
 */
public record VgCall(
    String name,
    List<Type> scalars,
    List<List<Type>> tables,
    List<Output> outputs,
    Rows rows,
    Supplier<Generator> generator) {

  /**
   * A column of the result.
   *
   * @param random false for a column that labels the rows, such as an id or a step: it is the same
   *     in every world that holds the row, unless it comes from a random table argument
   */
  public record Output(String name, Type type, boolean random) {}

  /** The number of rows that a call gives, when each table argument has at least one. */
  public sealed interface Rows {
    /** Exactly one, in every world. */
    record One() implements Rows {}

    /**
     * Any number, which only the table arguments and some scalar arguments decide.
     *
     * @param scalars the positions of those among the scalar arguments
     */
    record Determined(Set<Integer> scalars) implements Rows {}

    /** A number that is itself drawn. */
    record Drawn() implements Rows {}
  }
}
