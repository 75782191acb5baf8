package org.ulamdb.session;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rex.RexNode;
import org.jspecify.annotations.Nullable;
import org.ulamdb.bundle.ColumnSchema;
import org.ulamdb.bundle.DataType;
import org.ulamdb.catalog.Definition;
import org.ulamdb.grammar.UlamParser.AssignmentContext;
import org.ulamdb.grammar.UlamParser.ExpressionContext;
import org.ulamdb.grammar.UlamParser.InsertContext;
import org.ulamdb.grammar.UlamParser.OnConflictContext;
import org.ulamdb.plan.storesql.StoreSqlWriter;
import org.ulamdb.sql.build.ConflictExpressions;
import org.ulamdb.sql.rel.ExpressionText;
import org.ulamdb.sql.rel.Over;
import org.ulamdb.sql.rel.Rels;
import org.ulamdb.sql.rel.Rex;
import org.ulamdb.sql.syntax.ParseTrees;
import org.ulamdb.sql.syntax.Positions;
import org.ulamdb.store.StoreSql;
import org.ulamdb.store.StoredTable;

/**
 * Runs an INSERT with ON CONFLICT, OR REPLACE or OR IGNORE. A row that is updated keeps its
 * identity, and so its draws.
 */
final class Upsert {
  private final StatementScope work;
  private final InsertContext insert;
  private final StoredTable table;
  private final List<String> targets;

  Upsert(StatementScope work, InsertContext insert, StoredTable table, List<ColumnSchema> targets) {
    this.work = work;
    this.insert = insert;
    this.table = table;
    this.targets = DmlStatements.names(targets);
  }

  static boolean isWritten(InsertContext insert) {
    return insert.orElse != null || insert.onConflict() != null;
  }

  long run(RelNode rows) {
    OnConflictContext clause = insert.onConflict();
    if (clause != null && insert.orElse != null) {
      throw Positions.invalid(
          clause, "Write either OR " + insert.orElse.getText() + " or ON CONFLICT.");
    }
    boolean updates = clause != null ? clause.UPDATE() != null : insert.REPLACE() != null;
    List<String> key = key(clause, updates);
    String action = !updates ? "NOTHING" : clause != null ? update(clause) : replace(key);
    String sql = work.rowsToStore(updates ? withoutRepeats(rows, key) : rows, insert.query());
    long count = work.tables.upsert(table, targets, sql, key, action);
    new SampleMaintenance(work).redefined(Definition.Namespace.RELATIONS, table.name());
    return count;
  }

  /** The key on which rows conflict. It is empty if any key will do. */
  private List<String> key(@Nullable OnConflictContext clause, boolean updates) {
    List<List<String>> keys =
        Stream.concat(
                Stream.of(work.tables.primaryKey(table)), work.tables.uniqueKeys(table).stream())
            .filter(each -> !each.isEmpty())
            .distinct()
            .toList();
    if (keys.isEmpty()) {
      throw Positions.invalid(
          insert.name,
          table.name()
              + " has no PRIMARY KEY or UNIQUE constraint, so no row can conflict. Use a plain INSERT, or create it with a key.");
    }
    boolean isListed = clause != null && clause.identifierList() != null;
    if (!isListed && !updates) {
      return List.of();
    }
    Set<String> listed =
        isListed
            ? Set.copyOf(
                DmlStatements.names(
                    DmlStatements.targets(table, requireNonNull(clause).identifierList())))
            : Set.of();
    return keys.stream()
        .filter(each -> isListed ? listed.equals(Set.copyOf(each)) : keys.size() == 1)
        .findFirst()
        .orElseThrow(
            () ->
                Positions.invalid(
                    clause != null ? clause : insert,
                    "Name one key of %s: ON CONFLICT %s."
                        .formatted(
                            table.name(),
                            keys.stream()
                                .map(each -> "(" + String.join(", ", each) + ")")
                                .collect(joining(" or ")))));
  }

  private String replace(List<String> key) {
    List<String> others =
        targets.stream().filter(name -> !key.contains(name)).map(StoreSql::name).toList();
    return others.isEmpty()
        ? "NOTHING"
        : others.stream()
            .map(name -> name + " = excluded." + name)
            .collect(joining(", ", "UPDATE SET ", ""));
  }

  private String update(OnConflictContext clause) {
    List<ColumnSchema> assigned =
        DmlStatements.columns(
            table, clause.assignment().stream().map(AssignmentContext::identifier).toList());
    List<ExpressionContext> written =
        Rels.concat(
            clause.assignment().stream().map(AssignmentContext::expression).toList(),
            Stream.ofNullable(clause.where).toList());
    String alias = ParseTrees.name(Objects.requireNonNullElse(insert.alias, insert.name));
    List<RexNode> values =
        ConflictExpressions.compile(work.compiler(), clause, written, alias, table.fields());
    List<String> columns =
        Stream.of("target.", "excluded.")
            .flatMap(row -> table.values(false).stream().map(row::concat))
            .toList();
    List<String> sql = new ArrayList<>();
    for (RexNode value : values) {
      DataType type =
          sql.size() < assigned.size() ? assigned.get(sql.size()).type() : DataType.BOOLEAN;
      sql.add(
          StoreSqlWriter.ordinary()
              .expression(
                  Positions.at(written.get(sql.size()).getStart(), () -> Rex.cast(value, type)),
                  columns));
    }
    return IntStream.range(0, assigned.size())
        .mapToObj(i -> StoreSql.name(assigned.get(i).name()) + " = " + sql.get(i))
        .collect(
            joining(
                ", ",
                "UPDATE SET ",
                clause.where == null ? "" : " WHERE " + sql.get(assigned.size())));
  }

  /** The store would silently keep one of several rows with the same key. */
  private RelNode withoutRepeats(RelNode rows, List<String> key) {
    if (Rels.hasExactlyOneRow(rows) || !targets.containsAll(key)) {
      return rows;
    }
    List<Integer> columns = key.stream().map(targets::indexOf).toList();
    RelNode numbered = Over.rowNumber(rows, columns, List.of());
    List<RexNode> allowed =
        new ArrayList<>(
            List.of(Rex.call("=", Rels.column(numbered, Rels.width(rows)), Rex.integer(1))));
    columns.forEach(column -> allowed.add(Rex.call("is null", Rels.column(rows, column))));
    List<RexNode> message = new ArrayList<>(List.of(Rex.text("Several of the new rows have ")));
    message.addAll(ExpressionText.assignments(key, Rels.columns(rows, columns)));
    message.add(Rex.text(", so one row would be updated twice. Aggregate them first."));
    return Rels.select(
        Rels.filter(numbered, Rex.choose(Rex.or(allowed), Rex.TRUE, Rex.error(message))),
        Rels.range(0, Rels.width(rows)));
  }
}
