package org.ulamdb.sql.build;

import static java.util.Objects.requireNonNull;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.antlr.v4.runtime.ParserRuleContext;
import org.apache.calcite.rel.RelNode;
import org.jspecify.annotations.Nullable;
import org.ulamdb.sql.syntax.Positions;

/**
 * Runs ordinary queries whose rows shape a plan, such as that of SCENARIOS, while their statement
 * is compiled. It keeps the rows, which a cluster's task is given in place of the tables.
 */
public final class ConstantRows {
  private final ModelParameters parameters;
  private final Map<String, List<List<@Nullable Object>>> known = new HashMap<>();
  private @Nullable Store store;
  private boolean ambiguous;

  /** The way to the first rows of a logical plan, in an order that threads do not change. */
  @FunctionalInterface
  public interface Store {
    List<List<@Nullable Object>> rows(RelNode query, int most);
  }

  ConstantRows(ModelParameters parameters) {
    this.parameters = parameters;
  }

  public void readBy(Store way) {
    store = way;
  }

  /** The first rows of an ordinary query, which is made for some part of the statement. */
  public List<List<@Nullable Object>> read(ParserRuleContext part, RelNode query, int most) {
    parameters.requireValues(query);
    String text = Positions.text(part);
    if (store == null) {
      return requireNonNull(known.get(text));
    }
    List<List<@Nullable Object>> rows = store.rows(query, most);
    ambiguous |= !rows.equals(known.getOrDefault(text, rows));
    known.put(text, rows);
    return rows;
  }

  /** What has been read, by the texts of the parts. */
  Map<String, List<List<@Nullable Object>>> known() {
    return Map.copyOf(known);
  }

  void assume(Map<String, List<List<@Nullable Object>>> rows) {
    known.putAll(rows);
  }

  /** Whether one text has given different rows in two places. */
  boolean isAmbiguous() {
    return ambiguous;
  }
}
