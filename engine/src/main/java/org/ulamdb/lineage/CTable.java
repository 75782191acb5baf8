package org.ulamdb.lineage;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.ulamdb.bundle.ColumnVector;
import org.ulamdb.bundle.DataType;
import org.ulamdb.bundle.RowBuffer;
import org.ulamdb.vg.RowKeys;

/**
 * A conditional table (Imieliński and Lipski, 1984): a random relation whose rows have terms for
 * values, and a condition each. Rows are derived as they are asked for, so only joins and
 * aggregates hold any.
 */
@FunctionalInterface
public interface CTable {
  /**
   * Passes on each row, but for those whose condition is plainly false.
   *
   * @throws NoLineageException if some turn out to have no such form
   */
  void forEach(Consumer<CTableRow> consumer);

  static CTable scan(RowBuffer rows, LineageBudget allowance) {
    return consumer -> {
      for (int row = 0; row < rows.size(); row++) {
        allowance.poll();
        List<Term> values = new ArrayList<>(rows.types().size());
        for (ColumnVector column : rows.chunk(row)) {
          values.add(Term.Constant.at(column, RowBuffer.position(row)));
        }
        consumer.accept(new CTableRow(values, Term.TRUE));
      }
    };
  }

  static CTable unionAll(List<CTable> inputs) {
    return consumer -> inputs.forEach(input -> input.forEach(consumer));
  }

  default CTable project(List<TermExpression> formulas) {
    return consumer ->
        forEach(
            row ->
                consumer.accept(
                    new CTableRow(
                        TermExpression.all(formulas, row.values(), row.condition()),
                        row.condition())));
  }

  default CTable filter(TermExpression condition) {
    return consumer -> forEach(row -> passOn(row.where(condition.of(row)), consumer));
  }

  /** Appends the key of a call's random stream, as the executor's Seed does. */
  default CTable seed(long callKey, List<Integer> identity) {
    return consumer ->
        forEach(
            row -> {
              long key = callKey;
              for (Term.Constant part : row.constants(identity)) {
                key = RowKeys.combine(key, part.toVector(), 0);
              }
              consumer.accept(row.append(List.of(new Term.Constant(DataType.BIGINT, key))));
            });
  }

  /** Makes a row for each outcome of some columns, where those can be listed. */
  default CTable split(List<Integer> columns) {
    return consumer -> forEach(row -> OutcomeEnumerator.split(row, columns, consumer));
  }

  /**
   * An aggregate's groups in all worlds, with a further column that tells where a group has no
   * rows. Its terms already have the values over no rows there.
   */
  default CTable withEmptyGroups() {
    return consumer ->
        forEach(
            group ->
                consumer.accept(
                    new CTableRow(group.values(), Term.TRUE)
                        .append(List.of(Terms.isNotTrue(group.condition())))));
  }

  /** Gives a row to a consumer, unless it exists in no world. */
  static void passOn(CTableRow row, Consumer<CTableRow> consumer) {
    if (!Terms.isNever(row.condition())) {
      consumer.accept(row);
    }
  }
}
