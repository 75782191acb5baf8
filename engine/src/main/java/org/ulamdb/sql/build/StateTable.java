package org.ulamdb.sql.build;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.List;
import org.apache.calcite.plan.RelOptCluster;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.core.JoinRelType;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.util.ImmutableBitSet;
import org.jspecify.annotations.Nullable;
import org.ulamdb.bundle.ColumnSchema;
import org.ulamdb.grammar.NearMiss;
import org.ulamdb.grammar.UlamParser.IdentifierContext;
import org.ulamdb.grammar.UlamParser.IdentifierListContext;
import org.ulamdb.grammar.UlamParser.QueryContext;
import org.ulamdb.grammar.UlamParser.TableSourceContext;
import org.ulamdb.grammar.UlamParser.WithItemContext;
import org.ulamdb.sql.rel.Randomness;
import org.ulamdb.sql.rel.Recursion;
import org.ulamdb.sql.rel.Rels;
import org.ulamdb.sql.rel.Rex;
import org.ulamdb.sql.syntax.ParseTrees;
import org.ulamdb.sql.syntax.Positions;

/** The table {@code state} of a process with a KEY, while that is being compiled. */
public final class StateTable {
  public static final String NAME = "state";

  private final String process;
  private final IdentifierListContext key;
  private @Nullable RelNode rows;

  StateTable(String process, IdentifierListContext key) {
    this.process = process;
    this.key = key;
  }

  /**
   * A context in which the name stands for a plan. It is like a WITH item that has been planned on
   * its own.
   */
  public static BuildContext inReach(BuildContext context, RelNode rows) {
    String name = context.translation().generateName();
    context.translation().registerOnce(name, () -> rows);
    for (String column : Rels.names(rows)) {
      context
          .translation()
          .columnNames()
          .adviseIfUnknown(
              column,
              "The state is a table. STEP reads it with FROM state, and a condition reads it in a subquery.");
    }
    return context.with(new BuildContext.With(NAME, name, new WithItemContext(), context, false));
  }

  /**
   * A table of some columns that differ between worlds, except for the first, which are its key.
   */
  public static RelNode of(
      RelOptCluster cluster, String process, List<ColumnSchema> columns, int keys) {
    Randomness random =
        new Randomness(
            ImmutableBitSet.range(keys, columns.size()), ImmutableBitSet.of(), false, true);
    return new Recursion.Previous(
        cluster, columns, new Recursion.Form.Path(process, keys), random, null);
  }

  int keys() {
    return key.identifier().size();
  }

  /** Gives the table some columns, in place of those that it had. */
  RelNode declare(RelOptCluster cluster, List<ColumnSchema> columns) {
    rows = of(cluster, process, columns, keys());
    return rows;
  }

  RelNode rows() {
    return requireNonNull(rows);
  }

  /** The rows of START with the keys before the other columns. */
  RelNode keysFirst(RelNode start, QueryContext written) {
    List<Integer> keys = keysIn(start, "START", written);
    if (keys.size() == Rels.width(start)) {
      throw Positions.invalid(written, "START gives only the KEY. Add the columns of the state.");
    }
    Randomness random = Randomness.of(start);
    if (random.presence() || keys.stream().anyMatch(random::isRandom)) {
      throw Positions.invalid(
          written,
          "The keys of a process must be the same in all worlds, but which rows START gives is random. Give a row for every key, with a column that says whether it takes part.");
    }
    return Rels.select(
        start,
        Rels.concat(
            keys,
            Rels.range(0, Rels.width(start)).stream()
                .filter(column -> !keys.contains(column))
                .toList()));
  }

  /** The positions of the key's columns in a part's rows. */
  private List<Integer> keysIn(RelNode part, String name, QueryContext written) {
    List<Integer> positions = new ArrayList<>();
    for (String column : ParseTrees.names(key)) {
      int position = ProcessCompiler.indexOf(column, Rels.fields(part));
      if (position < 0) {
        throw Positions.invalid(
            written,
            "%s must give the column %s, which is in the KEY.%s"
                .formatted(name, column, NearMiss.hint(column, Rels.names(part))));
      }
      positions.add(position);
    }
    return positions;
  }

  /** The rows of STEP, each followed by the row of this table that has its key. */
  RelNode withOldValues(RelNode step, QueryContext written) {
    List<Integer> keys = keysIn(step, "STEP", written);
    RelNode pairs = Rels.crossJoin(step, rows());
    List<RexNode> same =
        Rels.range(0, keys()).stream()
            .map(
                i ->
                    Rex.call(
                        "is not distinct from",
                        Rels.column(pairs, keys.get(i)),
                        Rels.column(pairs, Rels.width(step) + i)))
            .toList();
    return Rels.join(step, rows(), JoinRelType.LEFT, Rex.and(same));
  }

  /** Explains the name where it stands for nothing, in a part that has no such table. */
  static void requireNotRead(QueryContext part, QueryCompiler compiler, boolean hasKey) {
    boolean isOwnName =
        ParseTrees.find(part, WithItemContext.class).stream()
            .anyMatch(item -> isName(item.getRuleContext(IdentifierContext.class, 0)));
    for (TableSourceContext table : ParseTrees.find(part, TableSourceContext.class)) {
      if (isName(table.identifier()) && !isOwnName && compiler.isFreeFor(NAME, List.of())) {
        throw Positions.invalid(
            table,
            hasKey
                ? "There is no table state before the first step. Only STEP can read it."
                : "There is no table state. For a state that is a table, add KEY (columns) before AS. Otherwise name its columns without FROM.");
      }
    }
  }

  private static boolean isName(IdentifierContext identifier) {
    return ParseTrees.name(identifier).equalsIgnoreCase(NAME);
  }
}
