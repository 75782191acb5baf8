package org.ulamdb.vg;

import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.ulamdb.bundle.DataType;

/**
 * A VG function, resolved for its arguments.
 *
 * @param scalars the types to which the caller casts the scalar arguments, in the order written
 * @param tables the same for the columns of each table argument
 * @param parameters what the arguments are called
 * @param outputs the columns of its result
 * @param rows how many rows it gives
 */
public record VgCall(
    String name,
    List<DataType> scalars,
    List<List<DataType>> tables,
    ParameterNames parameters,
    List<Output> outputs,
    Rows rows,
    VgGenerator.Factory generator,
    ValueProperties properties) {
  /** A call of whose values analysis may assume nothing. */
  public VgCall(
      String name,
      List<DataType> scalars,
      List<List<DataType>> tables,
      ParameterNames parameters,
      List<Output> outputs,
      Rows rows,
      VgGenerator.Factory generator) {
    this(name, scalars, tables, parameters, outputs, rows, generator, ValueProperties.UNKNOWN);
  }

  /**
   * The names of the parameters whose NULL makes a call give NULL or no rows.
   *
   * @param scalars in the order written
   * @param tables of the last column of each table argument, if that is such a parameter
   * @param trailingNullsIgnored whether a scalar after the first counts only if a later one is not
   *     NULL. Further arguments, which have no name here, may then follow.
   */
  public record ParameterNames(
      List<String> scalars, List<String> tables, boolean trailingNullsIgnored) {
    public static final ParameterNames NONE = new ParameterNames(List.of(), List.of());

    public ParameterNames(List<String> scalars, List<String> tables) {
      this(scalars, tables, false);
    }

    /** Takes, for each declared parameter, the position of its argument, or −1 if it has none. */
    public static ParameterNames of(List<String> declared, int[] sources, String... tables) {
      List<String> written =
          IntStream.range(0, sources.length)
              .filter(i -> sources[i] >= 0)
              .boxed()
              .sorted(Comparator.comparingInt(i -> sources[i]))
              .map(declared::get)
              .toList();
      return new ParameterNames(written, List.of(tables));
    }
  }

  /**
   * A column of the result.
   *
   * @param random false for a column that labels the rows, such as an id or a step: it is the same
   *     in every world that holds the row, unless it comes from a random table argument
   */
  public record Output(String name, DataType type, boolean random) {}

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
