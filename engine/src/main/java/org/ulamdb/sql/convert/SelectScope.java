package org.ulamdb.sql.convert;

import static java.util.Objects.requireNonNull;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rex.RexInputRef;
import org.apache.calcite.rex.RexLiteral;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.sql.SqlIdentifier;
import org.jspecify.annotations.Nullable;
import org.ulamdb.sql.rel.ExpressionText;
import org.ulamdb.sql.rel.OuterParameter;
import org.ulamdb.sql.rel.Randomness;
import org.ulamdb.sql.rel.Rels;

/**
 * The name scope of a SELECT while it is converted: the plan so far, and the column that each name
 * stands for.
 */
public final class SelectScope {
  private final @Nullable CorrelationScope outer;
  private final List<Table> tables;
  private final int visibleColumns;
  private final Map<Long, Integer> draws = new HashMap<>();
  private final @Nullable GroupByConverter groups;
  private final Map<RexNode, Integer> unnested = new HashMap<>();
  private final Map<String, RexNode> named = new HashMap<>();
  private @Nullable SelectStage stage;
  private RelNode plan;

  /** A table of the FROM clause, whose columns start at an offset in the plan's. */
  record Table(String alias, List<String> columns, int offset) {
    Table shift(int by) {
      return new Table(alias, columns, offset + by);
    }
  }

  SelectScope(@Nullable CorrelationScope outer, List<Table> tables, RelNode plan) {
    this(outer, tables, plan, null);
  }

  private SelectScope(
      @Nullable CorrelationScope outer,
      List<Table> tables,
      RelNode plan,
      @Nullable GroupByConverter groups) {
    this.outer = outer;
    this.tables = tables;
    this.plan = plan;
    this.groups = groups;
    visibleColumns = Rels.width(plan);
  }

  /** The scope of the clauses that come after grouping. */
  SelectScope grouped(RelNode aggregated, GroupByConverter newGroups) {
    return new SelectScope(outer, tables, aggregated, newGroups);
  }

  /** The scope of the clauses that come after the functions across worlds. */
  public SelectScope after(SelectStage done, RelNode ordinary) {
    SelectScope after = new SelectScope(outer, tables, ordinary);
    after.stage = done;
    return after;
  }

  Optional<SelectStage> stage() {
    return Optional.ofNullable(stage);
  }

  /** The column with the position in each array that these rows have been repeated for. */
  Map<RexNode, Integer> unnested() {
    return unnested;
  }

  public RelNode plan() {
    return plan;
  }

  /** Replaces the plan with one that has the same columns first. */
  public void setPlan(RelNode extended) {
    plan = extended;
  }

  List<Table> tables() {
    return tables;
  }

  int visibleColumns() {
    return visibleColumns;
  }

  @Nullable CorrelationScope outer() {
    return outer;
  }

  public Optional<GroupByConverter> groups() {
    return Optional.ofNullable(groups);
  }

  /** The columns that hold variables already drawn for these rows, by the key of their call. */
  Map<Long, Integer> draws() {
    return draws;
  }

  /** The innermost FOR EACH around this SELECT. */
  @Nullable OuterParameter loop() {
    return outer == null ? null : outer.loop();
  }

  RexNode column(int position) {
    return Rels.column(plan, position);
  }

  RexNode lastColumn() {
    return column(Rels.width(plan) - 1);
  }

  /**
   * The column for a value that is known by a name, which is appended when it is first asked for.
   */
  RexNode once(String name, Supplier<RexNode> value) {
    RexNode known = named.get(name);
    if (known == null) {
      RexNode expression = value.get();
      known =
          expression instanceof RexLiteral
              ? expression
              : column(columnsOf(List.of(expression)).get(0));
      named.put(name, known);
    }
    return known;
  }

  public boolean isRandom(RexNode expression) {
    return Randomness.of(plan).isRandom(expression);
  }

  /** The columns that hold some expressions, which are appended to the plan if need be. */
  List<Integer> columnsOf(List<RexNode> expressions) {
    List<RexNode> computed =
        expressions.stream().filter(each -> !(each instanceof RexInputRef)).distinct().toList();
    int width = Rels.width(plan);
    plan =
        Rels.extend(
            plan,
            computed,
            computed.stream().map(each -> ExpressionText.name(each, Rels.names(plan))).toList());
    return expressions.stream()
        .map(
            each ->
                each instanceof RexInputRef column
                    ? column.getIndex()
                    : width + computed.indexOf(each))
        .toList();
  }

  /**
   * What a validated column name stands for: a column of the plan, or a parameter if it belongs to
   * an outer query. It is empty for a column that is not grouped.
   */
  public Optional<RexNode> resolve(SqlIdentifier identifier) {
    String column = identifier.names.get(identifier.names.size() - 1);
    for (Table table : tables) {
      if (identifier.isSimple() || table.alias().equalsIgnoreCase(identifier.names.get(0))) {
        for (int i = 0; i < table.columns().size(); i++) {
          if (table.columns().get(i).equalsIgnoreCase(column)) {
            int position = table.offset() + i;
            if (stage != null) {
              return stage.resolve(identifier).map(this::column);
            }
            return groups == null
                ? Optional.of(column(position))
                : groups.keyOf(position).map(this::column);
          }
        }
      }
    }
    return requireNonNull(outer, () -> "unresolved " + identifier).resolve(identifier);
  }
}
