package org.ulamdb.sql.convert;

import static java.util.Objects.requireNonNull;

import com.google.common.collect.Iterables;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.apache.calcite.plan.RelOptCluster;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.logical.LogicalIntersect;
import org.apache.calcite.rel.logical.LogicalMinus;
import org.apache.calcite.rel.logical.LogicalProject;
import org.apache.calcite.rel.logical.LogicalUnion;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.sql.SqlCall;
import org.apache.calcite.sql.SqlIdentifier;
import org.apache.calcite.sql.SqlNode;
import org.apache.calcite.sql.SqlSelect;
import org.apache.calcite.sql.SqlWith;
import org.apache.calcite.sql.SqlWithItem;
import org.jspecify.annotations.Nullable;
import org.ulamdb.bundle.ColumnSchema;
import org.ulamdb.bundle.DataType;
import org.ulamdb.grammar.UlamParser.IdentifierContext;
import org.ulamdb.spi.UlamException;
import org.ulamdb.sql.rel.ExpressionText;
import org.ulamdb.sql.rel.Keyed;
import org.ulamdb.sql.rel.Over;
import org.ulamdb.sql.rel.Randomness;
import org.ulamdb.sql.rel.Rels;
import org.ulamdb.sql.rel.Rex;
import org.ulamdb.sql.rel.Series;
import org.ulamdb.sql.syntax.ParseTrees;
import org.ulamdb.sql.syntax.Positions;
import org.ulamdb.sql.syntax.QueryForm;
import org.ulamdb.sql.syntax.QueryOperator;
import org.ulamdb.sql.validate.QueryValidator;

/**
 * Converts a validated query to a logical plan.
 *
 * <p>Calcite's SqlToRelConverter is not used. It folds casts by rules that are not the store's,
 * drops and merges operators from which row identity is read, and ties correlated columns to
 * positions that its own rewrites move.
 */
public final class QueryConverter {
  private final RelOptCluster cluster;
  private final QueryValidator validator;
  private final SelectStage.Factory stages;
  private final Map<String, RelNode> tables;

  public QueryConverter(
      RelOptCluster cluster,
      QueryValidator validator,
      SelectStage.Factory stages,
      Map<String, RelNode> tables) {
    this.stages = stages;
    this.cluster = cluster;
    this.validator = validator;
    this.tables = new HashMap<>(tables);
  }

  RelOptCluster cluster() {
    return cluster;
  }

  QueryValidator validator() {
    return validator;
  }

  SelectStage.Factory stages() {
    return stages;
  }

  public UlamException invalid(SqlNode node, String message) {
    return validator.invalid(node, message);
  }

  /** Converts a query or a table's name. Inside a subquery, {@code outer} is its edge. */
  public RelNode convert(SqlNode query, @Nullable CorrelationScope outer) {
    if (query instanceof SqlIdentifier table) {
      return requireNonNull(tables.get(table.names.get(table.names.size() - 1)));
    }
    if (query instanceof SqlSelect select) {
      return new SelectConverter(this, select).convert(outer);
    }
    if (query instanceof SqlWith with) {
      with.withList.forEach(item -> define((SqlWithItem) item, outer));
      return convert(with.body, outer);
    }
    Optional<QueryOperator> operator = QueryOperator.of(query);
    if (operator.isEmpty()) {
      // LATERAL, or the validator's wrapper around a reference to a WITH item.
      return convert(((SqlCall) query).operand(0), outer);
    }
    List<RelNode> operands =
        ((SqlCall) query).getOperandList().stream().map(each -> convert(each, outer)).toList();
    return Positions.at(
        operator.get().token(), () -> combine(operator.get().form(), operands, outer));
  }

  private void define(SqlWithItem item, @Nullable CorrelationScope outer) {
    RelNode plan =
        item.recursive.booleanValue()
            ? new RecursionConverter(this, item, outer).convert()
            : convert(item.query, outer);
    define(item, plan);
  }

  /** Has the name of a WITH item stand for a plan. */
  void define(SqlWithItem item, RelNode plan) {
    tables.put(item.name.getSimple(), plan);
  }

  static List<DataType> types(QueryForm form, List<RelNode> operands) {
    return form.fields(operands.stream().map(Rels::fields).toList()).stream()
        .map(ColumnSchema::type)
        .toList();
  }

  RelNode combine(QueryForm form, List<RelNode> operands, @Nullable CorrelationScope outer) {
    if (form instanceof QueryForm.SetOperation operation) {
      List<DataType> types = types(form, operands);
      List<RelNode> inputs = operands.stream().map(operand -> Rels.cast(operand, types)).toList();
      return switch (operation.kind()) {
        case INTERSECT -> LogicalIntersect.create(inputs, operation.all());
        case EXCEPT -> LogicalMinus.create(inputs, operation.all());
        default -> LogicalUnion.create(inputs, operation.all());
      };
    }
    if (form instanceof QueryForm.UnionByName union) {
      List<ColumnSchema> fields = form.fields(operands.stream().map(Rels::fields).toList());
      return LogicalUnion.create(
          operands.stream().map(operand -> arranged(operand, fields)).toList(), union.all());
    }
    if (form instanceof QueryForm.Rows rows) {
      return new ValuesConverter(cluster, rows.fields(operands.stream().map(Rels::fields).toList()))
          .convert(operands);
    }
    if (form instanceof QueryForm.Numbers) {
      return series(operands.get(0));
    }
    if (form instanceof QueryForm.Repair repair) {
      return new RepairKeyConverter(operands.get(0), repair, outer).convert();
    }
    if (form instanceof QueryForm.Loop loop) {
      return loop.key().isEmpty() ? operands.get(0) : keyed(operands.get(0), loop.key());
    }
    return new VgConverter(cluster, (QueryForm.VgTable) form, outer == null ? null : outer.loop())
        .convert(operands);
  }

  /** Some columns by their names, with NULL for those that the rows lack. */
  private static RelNode arranged(RelNode rows, List<ColumnSchema> fields) {
    List<RexNode> values = new ArrayList<>();
    for (ColumnSchema field : fields) {
      int position = Iterables.indexOf(Rels.names(rows), field.name()::equalsIgnoreCase);
      values.add(
          position < 0
              ? Rex.literal(field.type(), null)
              : Rex.cast(Rels.column(rows, position), field.type()));
    }
    return Rels.project(rows, values, fields.stream().map(ColumnSchema::name).toList());
  }

  private static RelNode series(RelNode arguments) {
    if (Randomness.of(arguments).isRandom()) {
      throw UlamException.unsupported(
          "A series cannot have random bounds. For a random number of rows, use Repeat(n).");
    }
    LogicalProject row = (LogicalProject) arguments;
    List<RexNode> bounds = Rex.cast(Rels.expressions(row), Collections.nCopies(3, DataType.BIGINT));
    if (bounds.get(2).equals(Rex.integer(0))) {
      throw UlamException.invalidStatement("The step of a series cannot be 0.");
    }
    RelNode input = Rels.project(row.getInput(), bounds, List.of("start", "stop", "step"));
    return Rels.select(new Series(input, List.of(0, 1, 2)), List.of(3));
  }

  /** The rows of a FOR EACH with a KEY, which fail if two have the same. */
  private static RelNode keyed(RelNode rows, List<IdentifierContext> key) {
    List<Integer> columns =
        key.stream().map(column -> ParseTrees.column(column, Rels.names(rows))).toList();
    RelNode numbered = Over.rowNumber(rows, columns, List.of());
    RexNode isFirst = Rex.call("=", Rels.column(numbered, Rels.width(rows)), Rex.integer(1));
    List<RexNode> message =
        new ArrayList<>(
            List.of(Rex.text("The KEY of FOR EACH must be unique, but several rows have ")));
    message.addAll(
        ExpressionText.assignments(
            columns.stream().map(Rels.names(rows)::get).toList(), Rels.columns(rows, columns)));
    message.add(Rex.text("."));
    RelNode checked = Rels.filter(numbered, Rex.choose(isFirst, Rex.TRUE, Rex.error(message)));
    return new Keyed(Rels.select(checked, Rels.range(0, Rels.width(rows))), columns);
  }
}
