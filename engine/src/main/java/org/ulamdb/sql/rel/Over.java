package org.ulamdb.sql.rel;

import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.apache.calcite.rel.RelNode;
import org.ulamdb.aggregate.window.ResolvedWindowFunction;
import org.ulamdb.aggregate.window.ResolvedWindowFunction.FrameUse;
import org.ulamdb.aggregate.window.WindowFunctions;
import org.ulamdb.bundle.ColumnSchema;
import org.ulamdb.exec.SortKey;
import org.ulamdb.exec.window.WindowColumn;
import org.ulamdb.exec.window.WindowFrame;

/** Appends one window function's value to each row. */
public final class Over extends UlamRel {
  private final String function;
  private final WindowColumn column;
  private final List<Integer> partition;
  private final List<SortKey> order;

  public Over(
      RelNode input,
      String function,
      WindowColumn column,
      List<Integer> partition,
      List<SortKey> order) {
    super(List.of(input), List.of(new ColumnSchema(function, column.call().result())));
    this.function = function;
    this.column = column;
    this.partition = List.copyOf(partition);
    this.order = List.copyOf(order);
  }

  public static Over rowNumber(RelNode input, List<Integer> partition, List<SortKey> order) {
    return of("row_number", input, List.of(), partition, order);
  }

  /** Appends the value that a column has in the next row. */
  public static Over nextValue(
      RelNode input, int column, List<Integer> partition, List<SortKey> order) {
    return of("lead", input, List.of(column), partition, order);
  }

  private static Over of(
      String function,
      RelNode input,
      List<Integer> arguments,
      List<Integer> partition,
      List<SortKey> order) {
    ResolvedWindowFunction call =
        WindowFunctions.find(function)
            .orElseThrow()
            .bind(Rex.arguments(Rels.columns(input, arguments)));
    return new Over(
        input,
        function,
        new WindowColumn(call, arguments, false, false, WindowFrame.DEFAULT),
        partition,
        order);
  }

  public String function() {
    return function;
  }

  public WindowColumn column() {
    return column;
  }

  public List<Integer> partition() {
    return partition;
  }

  public List<SortKey> order() {
    return order;
  }

  /** Every input column that the function's value depends on. */
  public List<Integer> columnsRead() {
    return Stream.of(column.arguments(), partition, order.stream().map(SortKey::column).toList())
        .flatMap(List::stream)
        .distinct()
        .toList();
  }

  /** Whether the order among rows that tie can change the value. */
  public boolean dependsOnTies() {
    if (column.call().frameUse() == FrameUse.NONE) {
      return column.call().dependsOnTies();
    }
    return column.frame().unit() == WindowFrame.Unit.ROWS
        || (column.call().dependsOnTies() && !readsPeers());
  }

  /** A RANGE frame that ends at the current row's peers must keep the order that defines them. */
  private boolean readsPeers() {
    return !(column.frame().start().offset() == null && column.frame().end().offset() == null)
        && !(column.call().frameUse() == FrameUse.FIRST_ROW
            && column.frame().equals(WindowFrame.DEFAULT));
  }

  /** The same function over an input whose columns have moved, with more keys after its own. */
  public Over moved(
      RelNode input,
      UnaryOperator<Integer> position,
      List<Integer> morePartition,
      List<Integer> moreOrder) {
    return new Over(
        input,
        function,
        new WindowColumn(
            column.call(),
            column.arguments().stream().map(position).toList(),
            column.distinct(),
            column.ignoreNulls(),
            column.frame()),
        Rels.concat(partition.stream().map(position).toList(), morePartition),
        Rels.concat(Rels.moved(order, position), Rels.ascending(moreOrder)));
  }

  @Override
  protected RelNode withInputs(List<RelNode> newInputs) {
    return new Over(newInputs.get(0), function, column, partition, order);
  }

  @Override
  protected Randomness randomness() {
    Randomness input = Randomness.of(input());
    boolean random = input.presence() || columnsRead().stream().anyMatch(input::isRandom);
    return random ? input.withRandomColumn(Rels.width(input())) : input;
  }

  @Override
  public String details() {
    return function
        + "("
        + inputNames(column.arguments())
        + ")"
        + (partition.isEmpty() ? "" : " partition by " + inputNames(partition))
        + (order.isEmpty()
            ? ""
            : " order by " + inputNames(order.stream().map(SortKey::column).toList()));
  }
}
