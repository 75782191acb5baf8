package org.ulamdb.plan.physical;

import static java.util.stream.Collectors.joining;

import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rex.RexNode;
import org.apache.commons.lang3.StringUtils;
import org.ulamdb.bundle.ColumnVector;
import org.ulamdb.bundle.DataType;
import org.ulamdb.function.Casts;
import org.ulamdb.sql.rel.Randomness;
import org.ulamdb.sql.rel.Rels;
import org.ulamdb.sql.rel.Rex;

/**
 * A query for the columns by which a user knows the row that a VG call draws for. The executor
 * carries only the columns that a query needs, so a message looks its row up again.
 *
 * @param seeded the call's rows as they were lowered, before any column was pruned
 * @param shown ordinary columns of those rows
 */
public record RowLookup(SeedRel seeded, List<Integer> shown) {
  private static final int MAX_COLUMNS = 8;
  private static final int MAX_VALUE_LENGTH = 40;

  public static RowLookup of(SeedRel seeded, List<Integer> visible) {
    Randomness randomness = Randomness.of(seeded);
    return new RowLookup(
        seeded,
        visible.stream()
            .distinct()
            .filter(column -> !randomness.isRandom(column))
            .limit(MAX_COLUMNS)
            .toList());
  }

  /** A lowered query for the row with some seed. */
  public RelNode bySeed(long seed) {
    RexNode isIt = Rex.call("=", Rels.column(seeded, Rels.width(seeded) - 1), Rex.integer(seed));
    return Rels.select(Rels.filter(seeded, isIt), shown);
  }

  /** A row as a message shows it, such as {@code name = 'piles', cost = 200}. */
  public static String describe(List<String> names, IntFunction<ColumnVector> columns) {
    return IntStream.range(0, names.size())
        .filter(i -> !names.get(i).startsWith("$"))
        .mapToObj(i -> names.get(i) + " = " + show(columns.apply(i)))
        .collect(joining(", "));
  }

  private static String show(ColumnVector value) {
    String shown = StringUtils.abbreviate(Casts.text(value, 0), MAX_VALUE_LENGTH);
    return value.type().equals(DataType.VARCHAR) && !value.isNull(0) ? "'" + shown + "'" : shown;
  }
}
