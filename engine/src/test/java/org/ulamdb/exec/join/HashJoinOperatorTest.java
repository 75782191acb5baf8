package org.ulamdb.exec.join;

import java.sql.SQLException;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.ulamdb.bundle.DataType;
import org.ulamdb.exec.OperatorOracle;
import org.ulamdb.exec.RandomRows;
import org.ulamdb.exec.ScanOperator;
import org.ulamdb.exec.SplitOperator;
import org.ulamdb.exec.expression.ScalarExpression;
import org.ulamdb.exec.runtime.Operator;

class HashJoinOperatorTest {
  private static final int WIDTH = RandomRows.NAMES.size();

  /** The left row's b OR the right row's. */
  private static final ScalarExpression RESIDUAL =
      new ScalarExpression.Or(
          List.of(
              RandomRows.column("b"),
              new ScalarExpression.Column(WIDTH + RandomRows.index("b"), DataType.BOOLEAN)));

  @ParameterizedTest
  @CsvSource({
    "MIXED, 8, MIXED, 12",
    "MIXED, 12, MIXED, 8",
    "SPARSE, 70, SPARSE, 90",
    "MIXED, 8, ORDINARY, 5",
    "ORDINARY, 5, MIXED, 8",
    "MIXED, 5, MIXED, 0"
  })
  void equalsDuckDbInEveryWorld(
      RandomRows.Presence leftPresence,
      int leftCount,
      RandomRows.Presence rightPresence,
      int rightCount)
      throws SQLException {
    Operator left = new RandomRows(5, leftCount, leftPresence).operator();
    Operator right = new RandomRows(6, rightCount, rightPresence).operator();
    try (OperatorOracle oracle = new OperatorOracle()) {
      oracle.load("l", left, RandomRows.NAMES);
      oracle.load("r", right, RandomRows.NAMES);
      for (JoinKind kind : JoinKind.values()) {
        for (String keys : List.of("", "k", "x, b")) {
          check(oracle, kind, left, right, RandomRows.indexes(keys), false);
          check(oracle, kind, left, right, RandomRows.indexes(keys), true);
        }
      }
    }
  }

  /** With a residual condition, NULL keys are equal too. */
  private static void check(
      OperatorOracle oracle,
      JoinKind kind,
      Operator left,
      Operator right,
      List<Integer> keys,
      boolean residual)
      throws SQLException {
    StringBuilder condition =
        new StringBuilder(residual ? "l.w = r.w AND (l.b OR r.b)" : "l.w = r.w");
    for (int key : keys) {
      String name = RandomRows.NAMES.get(key);
      condition
          .append(" AND l.")
          .append(name)
          .append(residual ? " IS NOT DISTINCT FROM r." : " = r.")
          .append(name);
    }
    String select =
        kind.givesPairs()
            ? "coalesce(l.w, r.w), l.* EXCLUDE (w, arrival), r.* EXCLUDE (w, arrival)"
            : "l.* EXCLUDE (arrival)";
    oracle.check(
        new HashJoinOperator(
            kind,
            split(left, keys),
            split(right, keys),
            keys.stream().map(key -> new JoinKey(key, key, residual)).toList(),
            residual ? RESIDUAL : null),
        "SELECT %s FROM l %s JOIN r ON %s".formatted(select, kind, condition));
  }

  private static Operator split(Operator rows, List<Integer> keys) {
    return rows instanceof ScanOperator ? rows : new SplitOperator(rows, keys);
  }
}
