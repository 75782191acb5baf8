package org.ulamdb.method.expectation;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.antlr.v4.runtime.Token;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.sql.SqlCall;
import org.apache.calcite.sql.SqlIdentifier;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.sql.SqlNode;
import org.jspecify.annotations.Nullable;
import org.ulamdb.bundle.DataType;
import org.ulamdb.sql.convert.ExpressionConverter;
import org.ulamdb.sql.convert.QueryConverter;
import org.ulamdb.sql.convert.SelectScope;
import org.ulamdb.sql.convert.SelectStage;
import org.ulamdb.sql.rel.ExpressionText;
import org.ulamdb.sql.rel.OuterParameter;
import org.ulamdb.sql.rel.Randomness;
import org.ulamdb.sql.rel.Rels;
import org.ulamdb.sql.rel.Rex;
import org.ulamdb.sql.syntax.ExpressionForm;
import org.ulamdb.sql.syntax.ExpressionOperator;
import org.ulamdb.sql.syntax.Positions;

/**
 * The stage of a SELECT that converts its expectations and confidences to an {@link Integrate}, and
 * maps each to its column in the result. All else that the later clauses need of the rows becomes a
 * key.
 */
final class IntegralStage implements SelectStage {
  private static final List<Class<? extends ExpressionForm>> AFTERWARDS =
      List.of(
          ExpressionForm.AcrossWorlds.class,
          ExpressionForm.Windowed.class,
          ExpressionForm.Unnest.class);

  private final QueryConverter queries;
  private final SelectScope rows;
  private final boolean certain;
  private final ExpressionConverter expressions;
  private final List<RexNode> keys = new ArrayList<>();
  private final List<Wanted> wanted = new ArrayList<>();
  private final Map<SqlNode, Integer> keyOfNode = new HashMap<>();

  /** Twice an integral's number for its value, and one more for its standard error. */
  private final Map<SqlNode, Integer> figureOfNode = new HashMap<>();

  private @Nullable Token first;
  private @Nullable SqlNode randomAggregate;

  private record Wanted(IntegralFunction function, @Nullable RexNode argument) {}

  /** Takes whether the same rows exist in all worlds before they are grouped. */
  IntegralStage(QueryConverter queries, SelectScope rows, boolean certain) {
    this.queries = queries;
    this.rows = rows;
    this.certain = certain;
    expressions = new ExpressionConverter(queries, rows);
  }

  @Override
  public List<SqlNode> filterEachWorld(List<SqlNode> conditions) {
    List<SqlNode> later = new ArrayList<>();
    for (SqlNode condition : conditions) {
      if (ExpressionOperator.of(condition)
          .filter(operator -> operator.form() == ExpressionForm.Lazy.AND)
          .isPresent()) {
        later.addAll(filterEachWorld(((SqlCall) condition).getOperandList()));
        continue;
      }
      RexNode converted =
          ExpressionOperator.contains(condition, AFTERWARDS)
              ? Rex.TRUE
              : expressions.convert(condition);
      if (rows.isRandom(converted)) {
        rows.setPlan(Rels.filter(rows.plan(), converted));
      } else {
        later.add(condition);
      }
    }
    return later;
  }

  @Override
  public SelectScope compute(List<SqlNode> later) {
    later.forEach(this::collect);
    Token where = requireNonNull(first);
    if (randomAggregate != null
        && wanted.stream().anyMatch(each -> !each.function().aggregate.isEmpty())) {
      throw queries.invalid(
          randomAggregate,
          "This aggregate is random, so it cannot stand beside an expected one. Use its expected_ form, or write expectation(...) around it.");
    }
    boolean mayLack =
        Randomness.of(rows.plan()).presence() || keys.stream().anyMatch(rows::isRandom);
    List<RexNode> columns = new ArrayList<>(keys);
    List<Integral> integrals = new ArrayList<>();
    for (Wanted each : wanted) {
      RexNode argument = each.argument();
      if (argument != null && !columns.subList(keys.size(), columns.size()).contains(argument)) {
        columns.add(argument);
      }
      boolean random = mayLack || (argument != null && rows.isRandom(argument));
      integrals.add(
          new Integral(
              each.function().kind, argument == null ? -1 : columns.lastIndexOf(argument), random));
    }
    RelNode query =
        Rels.project(
            rows.plan(),
            columns,
            columns.stream()
                .map(each -> ExpressionText.name(each, Rels.names(rows.plan())))
                .toList());
    Integrate.Question question =
        new Integrate.Question(
            keys.size(),
            integrals,
            wanted.stream().map(each -> each.function().sqlName()).toList(),
            certain && !mayLack,
            Positions.of(where));
    boolean ofGroups = wanted.stream().noneMatch(each -> each.function().aggregate.isEmpty());
    return rows.after(
        this,
        OuterParameter.freeIn(query).isEmpty()
            ? Integrate.sorted(query, question)
            : Positions.at(where, () -> CorrelatedIntegrals.integrate(query, question, ofGroups)));
  }

  private void collect(SqlNode node) {
    Optional<ExpressionOperator> operator = ExpressionOperator.of(node);
    ExpressionForm form = operator.map(ExpressionOperator::form).orElse(null);
    if (functionOf(node).isPresent()) {
      figureOfNode.put(node, 2 * integralOf((SqlCall) node));
    } else if (form instanceof ExpressionForm.AcrossWorlds standardError) {
      SqlNode operand = ((SqlCall) node).operand(0);
      if (functionOf(operand).isEmpty()) {
        throw Positions.invalid(operator.get().token(), standardError.misplaced());
      }
      figureOfNode.put(node, 2 * integralOf((SqlCall) operand) + 1);
    } else if (node.getKind() == SqlKind.AS) {
      collect(((SqlCall) node).operand(0));
    } else if (!node.isA(SqlKind.QUERY)
        && (ExpressionOperator.contains(node, AFTERWARDS) || !becomesKey(node, form))) {
      ((SqlCall) node).getOperandList().forEach(this::collect);
    }
  }

  /**
   * Returns false if it is to be computed from its operands afterwards, where it fails no sooner.
   */
  private boolean becomesKey(SqlNode node, @Nullable ExpressionForm form) {
    RexNode value = expressions.convert(node);
    boolean whole =
        form == null
            || form instanceof ExpressionForm.OfQuery
            || form instanceof ExpressionForm.Any
            || form instanceof ExpressionForm.GroupingBits
            || rows.groups().flatMap(groups -> groups.columnOf(node)).isPresent();
    boolean random =
        rows.isRandom(value)
            && (rows.groups().isEmpty()
                || ExpressionOperator.contains(
                    node, List.of(ExpressionForm.Aggregated.class, ExpressionForm.Draw.class)));
    if (!whole && !random) {
      return false;
    }
    if (random && ExpressionOperator.contains(node, List.of(ExpressionForm.Aggregated.class))) {
      randomAggregate = node;
    }
    if (Rex.operator(value, OuterParameter.class).isEmpty()) {
      if (!keys.contains(value)) {
        keys.add(value);
      }
      keyOfNode.put(node, keys.indexOf(value));
    }
    return true;
  }

  private static Optional<IntegralFunction> functionOf(SqlNode node) {
    return ExpressionOperator.of(node)
        .map(ExpressionOperator::form)
        .filter(ExpressionForm.AcrossWorlds.class::isInstance)
        .flatMap(form -> IntegralFunction.find(form.signature()));
  }

  private int integralOf(SqlCall call) {
    ExpressionOperator operator = ExpressionOperator.of(call).orElseThrow();
    first = first == null ? operator.token() : first;
    RexNode argument =
        call.operandCount() == 0
            ? null
            : Rex.cast(expressions.convert(call.operand(0)), DataType.DOUBLE);
    Wanted integral = new Wanted(functionOf(call).orElseThrow(), argument);
    if (!wanted.contains(integral)) {
      wanted.add(integral);
    }
    return wanted.indexOf(integral);
  }

  @Override
  public Optional<Integer> columnOf(SqlNode node) {
    return Optional.ofNullable(figureOfNode.get(node))
        .map(figure -> keys.size() + figure)
        .or(() -> Optional.ofNullable(keyOfNode.get(node)));
  }

  @Override
  public Optional<Integer> resolve(SqlIdentifier column) {
    return rows.resolve(column).map(keys::indexOf).filter(key -> key >= 0);
  }
}
