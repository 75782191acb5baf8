package org.ulamdb.sql.convert;

import static java.util.Objects.requireNonNull;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.core.JoinRelType;
import org.apache.calcite.rex.RexLiteral;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.sql.SqlCall;
import org.apache.calcite.sql.SqlIdentifier;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.sql.SqlNode;
import org.ulamdb.aggregate.window.ResolvedWindowFunction;
import org.ulamdb.bundle.DataType;
import org.ulamdb.exec.SortKey;
import org.ulamdb.exec.window.WindowColumn;
import org.ulamdb.exec.window.WindowFrame;
import org.ulamdb.function.TypeCoercion;
import org.ulamdb.spi.UlamException;
import org.ulamdb.sql.rel.Apply;
import org.ulamdb.sql.rel.CallSite;
import org.ulamdb.sql.rel.Generate;
import org.ulamdb.sql.rel.Over;
import org.ulamdb.sql.rel.Randomness;
import org.ulamdb.sql.rel.Rels;
import org.ulamdb.sql.rel.Rex;
import org.ulamdb.sql.rel.Series;
import org.ulamdb.sql.rel.Subquery;
import org.ulamdb.sql.syntax.ExpressionForm;
import org.ulamdb.sql.syntax.ExpressionOperator;
import org.ulamdb.sql.syntax.Positions;
import org.ulamdb.sql.syntax.QueryForm;
import org.ulamdb.sql.validate.ValidationMessages;
import org.ulamdb.vg.VgCall;

/**
 * Converts validated expressions. A VG call or a window function becomes a column of the scope's
 * plan, so that no rule can take it for a value that may be computed twice or elsewhere.
 */
public final class ExpressionConverter {
  private final QueryConverter queries;
  private final SelectScope scope;

  /** What must hold for the expression to be evaluated at all, as under a CASE. */
  private final List<RexNode> guards;

  public ExpressionConverter(QueryConverter queries, SelectScope scope) {
    this(queries, scope, List.of());
  }

  private ExpressionConverter(QueryConverter queries, SelectScope scope, List<RexNode> guards) {
    this.queries = queries;
    this.scope = scope;
    this.guards = guards;
  }

  List<RexNode> convertAll(List<SqlNode> nodes) {
    return nodes.stream().map(this::convert).toList();
  }

  /** Converts an expression of a clause that is evaluated before windows are. */
  RexNode withoutWindows(SqlNode node, String clause) {
    Optional<SqlCall> window =
        ExpressionOperator.find(node, ExpressionForm.Windowed.class).findFirst();
    if (window.isPresent()) {
      throw queries.invalid(
          window.get(),
          "A window function cannot be in "
              + clause
              + ". Compute it in a subquery, or filter with QUALIFY.");
    }
    Optional<SqlCall> unnest =
        ExpressionOperator.find(node, ExpressionForm.Unnest.class).findFirst();
    if (unnest.isPresent()) {
      throw queries.invalid(
          unnest.get(),
          "unnest cannot be in " + clause + ". Put it in FROM, as in FROM t, unnest(t.a) u(x).");
    }
    return convert(node);
  }

  /** Converts an aggregate's operands. Its arguments are evaluated only where its FILTER holds. */
  List<RexNode> aggregateOperands(SqlCall call, int argumentCount) {
    RexNode filter = withoutWindows(call.operand(argumentCount), "an aggregate");
    ExpressionConverter filtered = guardedBy(filter);
    List<RexNode> operands = new ArrayList<>();
    for (SqlNode operand : call.getOperandList()) {
      RexNode value =
          operands.size() == argumentCount
              ? filter
              : filtered.withoutWindows(operand, "an aggregate");
      operands.add(
          operands.size() != argumentCount && Rex.canFail(value) ? filtered.guarded(value) : value);
    }
    return operands;
  }

  public RexNode convert(SqlNode node) {
    if (node.getKind() == SqlKind.AS) {
      return convert(((SqlCall) node).operand(0));
    }
    Optional<Integer> staged = scope.stage().flatMap(stage -> stage.columnOf(node));
    if (staged.isPresent()) {
      return scope.column(staged.get());
    }
    if (node instanceof SqlIdentifier identifier) {
      return scope
          .resolve(identifier)
          .orElseThrow(
              () ->
                  queries.invalid(
                      node, ValidationMessages.notGrouped(String.join(".", identifier.names))));
    }
    Optional<Integer> grouped = scope.groups().flatMap(groups -> groups.columnOf(node));
    if (grouped.isPresent()) {
      return scope.column(grouped.get());
    }
    SqlCall call = (SqlCall) node;
    Optional<ExpressionOperator> operator = ExpressionOperator.of(call);
    if (operator.isEmpty()) {
      return commonColumn(call);
    }
    return Positions.at(
        operator.get().token(), () -> convert(operator.get().form(), call.getOperandList()));
  }

  /** The only calls that the validator adds are for a column that a join's USING makes one. */
  private RexNode commonColumn(SqlCall call) {
    return call.getKind() == SqlKind.CAST
        ? convert(call.operand(0))
        : Rex.coalesce(convertAll(call.getOperandList()));
  }

  private RexNode convert(ExpressionForm form, List<SqlNode> operands) {
    if (form instanceof ExpressionForm.Constant constant) {
      return Rex.literal(constant.type(), constant.value());
    }
    if (form instanceof ExpressionForm.OuterColumn outer) {
      return convert(outer.name());
    }
    if (form instanceof ExpressionForm.SharedItem item) {
      return scope.once(
          item.signature(),
          () -> new ExpressionConverter(queries, scope).convert(item.definition()));
    }
    if (form instanceof ExpressionForm.Scalar scalar) {
      List<RexNode> values = convertAll(operands);
      boolean random =
          values.stream().anyMatch(each -> Rex.type(each).isDecimal())
              && values.stream().anyMatch(scope::isRandom);
      return Rex.call(
          RandomTotals.resolve(scalar.function(), values, scope.plan()),
          OperandRules.prepare(scalar.function().name(), values, random));
    }
    if (form instanceof ExpressionForm.Cast cast) {
      RexNode value = convert(operands.get(0));
      return cast.lenient() ? Rex.tryCast(value, cast.target()) : Rex.cast(value, cast.target());
    }
    if (form instanceof ExpressionForm.Real) {
      return Rex.cast(convert(operands.get(0)), DataType.DOUBLE);
    }
    if (form instanceof ExpressionForm.NotDate) {
      return convert(operands.get(0));
    }
    if (form instanceof ExpressionForm.Unnest) {
      return unnest(convert(operands.get(0)));
    }
    if (form instanceof ExpressionForm.AcrossWorlds function) {
      throw UlamException.invalidStatement(function.misplaced());
    }
    if (form instanceof ExpressionForm.Lazy lazy) {
      return lazy(lazy, operands);
    }
    if (form instanceof ExpressionForm.Draw draw) {
      return draw(draw, operands);
    }
    if (form instanceof ExpressionForm.FitColumn column) {
      return new FittedConverter(queries, scope, guards).convert(column, operands);
    }
    if (form instanceof ExpressionForm.Windowed window) {
      return window(window, new ExpressionConverter(queries, scope).convertAll(operands));
    }
    if (form instanceof ExpressionForm.OfQuery use) {
      if (operands.size() > 1) {
        RexNode point = guarded(convert(operands.get(0)));
        return new ChoiceFunctionConverter(queries, scope, use).convert(point, operands.get(1));
      }
      CorrelationScope closure = CorrelationScope.ofExpression(scope);
      RelNode query = queries.convert(operands.get(0), closure);
      return closure.subquery(
          use == ExpressionForm.OfQuery.VALUE ? Subquery.Use.SCALAR : Subquery.Use.EXISTS,
          query,
          List.of());
    }
    if (form instanceof ExpressionForm.Any any) {
      return any(
          any.comparison(),
          convertAll(operands.subList(0, any.width())),
          operands.get(any.width()));
    }
    if (form instanceof ExpressionForm.GroupingBits && scope.groups().isPresent()) {
      return scope.groups().get().groupingBits(operands, scope);
    }
    throw UlamException.invalidStatement(
        "This can be used only in the select list, HAVING or ORDER BY of a query that groups its rows.");
  }

  private RexNode lazy(ExpressionForm.Lazy form, List<SqlNode> operands) {
    List<RexNode> conditions = new ArrayList<>();
    List<RexNode> results = new ArrayList<>();
    // Guards matter only to VG calls, and a long chain of them is costly.
    boolean draws =
        operands.stream()
            .anyMatch(
                each ->
                    ExpressionOperator.contains(
                        each, List.of(ExpressionForm.Draw.class, ExpressionForm.FitColumn.class)));
    ExpressionConverter reached = this;
    for (int i = 0; i < operands.size(); i++) {
      if (form == ExpressionForm.Lazy.CASE && i % 2 == 1) {
        RexNode condition = conditions.get(conditions.size() - 1);
        results.add((draws ? reached.guardedBy(condition) : this).convert(operands.get(i)));
        reached = draws ? reached.guardedBy(Rex.call("is not true", condition)) : this;
      } else if (form.isCondition(i, operands.size())) {
        RexNode condition = Rex.cast(reached.convert(operands.get(i)), DataType.BOOLEAN);
        conditions.add(condition);
        if (draws && form != ExpressionForm.Lazy.CASE) {
          reached =
              reached.guardedBy(
                  Rex.call(
                      form == ExpressionForm.Lazy.AND ? "is not false" : "is not true", condition));
        }
      } else {
        RexNode result = reached.convert(operands.get(i));
        results.add(result);
        reached = draws ? reached.guardedBy(Rex.call("is null", result)) : this;
      }
    }
    return switch (form) {
      case AND -> Rex.and(conditions);
      case OR -> Rex.or(conditions);
      case COALESCE -> Rex.coalesce(results);
      case CASE -> Rex.choose(conditions, results);
    };
  }

  private ExpressionConverter guardedBy(RexNode condition) {
    return new ExpressionConverter(queries, scope, Rels.concat(guards, Rex.conjuncts(condition)));
  }

  /** A value where the guards hold, and NULL elsewhere. */
  private RexNode guarded(RexNode value) {
    return guards.isEmpty() || value instanceof RexLiteral ? value : whereGuardsHold(value);
  }

  private RexNode whereGuardsHold(RexNode value) {
    return Rex.choose(Rex.and(guards), value, Rex.literal(Rex.type(value), null));
  }

  /** A call in a branch that is not taken gets NULL parameters, and so cannot find them invalid. */
  private RexNode draw(ExpressionForm.Draw draw, List<SqlNode> operands) {
    Integer known = scope.draws().get(draw.key());
    if (known != null) {
      return scope.column(known);
    }
    if (draw.function().takesTable(0)) {
      return drawFromTable(draw, operands.get(0));
    }
    List<RexNode> written = convertAll(operands);
    VgCall call = draw.bind(Rex.arguments(written));
    List<RexNode> arguments = Rex.cast(written, call.scalars());
    List<RexNode> guarded = new ArrayList<>(arguments.stream().map(this::guarded).toList());
    if (call.parameters().trailingNullsIgnored() && !guarded.equals(arguments)) {
      // Only the first argument's NULL stops such a call, so it is guarded even as a literal.
      guarded.set(0, whereGuardsHold(arguments.get(0)));
    }
    List<Integer> columns = scope.columnsOf(guarded);
    List<RexNode> needed = VgConverter.needed(call, arguments);
    Map<Integer, Integer> probes = new HashMap<>();
    for (int i = 0; i < needed.size(); i++) {
      int argument = i;
      (guarded.get(i).equals(needed.get(i))
              ? Optional.of(columns.get(i))
              : nullProbe(needed.get(i)))
          .ifPresent(column -> probes.put(argument, column));
    }
    scope.setPlan(
        new Generate(
            List.of(scope.plan()),
            new CallSite(call, draw.place(), true),
            columns,
            probes,
            scope.loop(),
            new Generate.Unit.EachRow(scope.visibleColumns())));
    if (guarded.equals(arguments)) {
      scope.draws().put(draw.key(), Rels.width(scope.plan()) - 1);
    }
    return scope.lastColumn();
  }

  /** Draws for each row from a query. One without rows gives NULL, as a subquery would. */
  private RexNode drawFromTable(ExpressionForm.Draw draw, SqlNode operand) {
    CorrelationScope closure = CorrelationScope.ofExpression(scope);
    RelNode rows = queries.convert(operand, closure);
    boolean correlated = !closure.parameters().isEmpty();
    List<RexNode> ordinary = guards.stream().filter(guard -> !scope.isRandom(guard)).toList();
    if (correlated && !ordinary.isEmpty()) {
      int reached = scope.columnsOf(List.of(Rex.and(ordinary))).get(0);
      rows = Rels.filter(rows, closure.capture(scope.column(reached)));
    }
    RelNode unit = Rels.unit(rows.getCluster());
    RelNode table =
        Rels.hasExactlyOneRow(rows) ? rows : Rels.join(unit, rows, JoinRelType.LEFT, Rex.TRUE);
    VgConverter call =
        new VgConverter(
            rows.getCluster(),
            new QueryForm.VgTable(draw.function(), draw.names(), draw.place()),
            scope.loop());
    scope.setPlan(
        correlated
            ? new Apply(
                scope.plan(), call.convert(List.of(table)), false, closure.parameters(), null)
            : call.forEachRow(scope, table));
    if (!correlated || ordinary.isEmpty()) {
      scope.draws().put(draw.key(), Rels.width(scope.plan()) - 1);
    }
    return scope.lastColumn();
  }

  /**
   * An ordinary column that is NULL where an argument is and the guards may hold, if that is cheap.
   */
  private Optional<Integer> nullProbe(RexNode argument) {
    List<RexNode> ordinary = guards.stream().filter(guard -> !scope.isRandom(guard)).toList();
    RexNode probe =
        Rex.choose(
            List.of(Rex.call("is not true", Rex.and(ordinary)), Rex.call("is null", argument)),
            List.of(Rex.TRUE, Rex.literal(DataType.BOOLEAN, null), Rex.TRUE));
    boolean mayFailEarly = ordinary.size() < guards.size() && Rex.canFail(probe);
    return scope.isRandom(argument)
            || mayFailEarly
            || Rex.operators(probe, Subquery.class).findAny().isPresent()
        ? Optional.empty()
        : Optional.of(scope.columnsOf(List.of(probe)).get(0));
  }

  /** Repeats the rows for each position in an array, and gives the element there. */
  private RexNode unnest(RexNode array) {
    if (scope.isRandom(array)) {
      throw UlamException.unsupported("unnest cannot take a random array.");
    }
    if (!scope.unnested().containsKey(array)) {
      if (!scope.unnested().isEmpty()) {
        throw UlamException.unsupported(
            "A SELECT can unnest only one array. To pair the elements of several, use generate_series and array_extract.");
      }
      List<Integer> bounds =
          scope.columnsOf(List.of(Rex.integer(1), Rex.call("array_length", array), Rex.integer(1)));
      scope.unnested().put(array, Rels.width(scope.plan()));
      scope.setPlan(new Series(scope.plan(), bounds));
    }
    return Rex.call(
        "array_extract", array, scope.column(requireNonNull(scope.unnested().get(array))));
  }

  private RexNode window(ExpressionForm.Windowed window, List<RexNode> operands) {
    boolean random =
        Randomness.of(scope.plan()).presence() || operands.stream().anyMatch(scope::isRandom);
    List<RexNode> arguments =
        OperandRules.prepare(window.name(), operands.subList(0, window.argumentCount()), random);
    ResolvedWindowFunction call = window.function().apply(Rex.arguments(arguments));
    List<Integer> argumentColumns = scope.columnsOf(Rex.cast(arguments, call.parameters()));
    int firstOrderKey = operands.size() - window.order().size();
    List<Integer> partition =
        scope.columnsOf(operands.subList(window.argumentCount(), firstOrderKey));
    List<Integer> orderColumns = scope.columnsOf(operands.subList(firstOrderKey, operands.size()));
    requireMeasurable(window.frame(), orderColumns);
    WindowColumn column =
        new WindowColumn(
            call, argumentColumns, window.distinct(), window.ignoreNulls(), window.frame());
    List<SortKey> order =
        Rels.moved(window.order(), operand -> orderColumns.get(operand - firstOrderKey));
    scope.setPlan(new Over(scope.plan(), window.name(), column, partition, order));
    return RandomTotals.zeroFilled(window.name(), scope.plan(), Rels.width(scope.plan()) - 1);
  }

  private void requireMeasurable(WindowFrame frame, List<Integer> order) {
    List<BigDecimal> offsets =
        Stream.of(frame.start(), frame.end())
            .flatMap(bound -> Stream.ofNullable(bound.offset()))
            .filter(offset -> offset.signum() != 0)
            .toList();
    if (frame.unit() == WindowFrame.Unit.ROWS || offsets.isEmpty()) {
      return;
    }
    DataType key = order.size() == 1 ? Rex.type(scope.column(order.get(0))) : DataType.NULL;
    boolean whole = offsets.stream().allMatch(offset -> offset.stripTrailingZeros().scale() <= 0);
    if ((key.isInteger() || key.equals(DataType.DATE)) ? !whole : !key.isNumeric()) {
      throw UlamException.invalidStatement(
          "A RANGE frame with an offset needs one ORDER BY key: a number, or a DATE for an offset in days."
              + " An integer or a DATE needs a whole offset.");
    }
  }

  private RexNode any(String comparison, List<RexNode> values, SqlNode operand) {
    CorrelationScope closure = CorrelationScope.ofExpression(scope);
    RelNode query = queries.convert(operand, closure);
    if (comparison.equals("=") && values.size() == 1) {
      DataType type =
          TypeCoercion.common(Rex.arguments(List.of(values.get(0), Rels.column(query, 0))));
      return closure.subquery(
          Subquery.Use.IN, Rels.cast(query, List.of(type)), List.of(Rex.cast(values.get(0), type)));
    }
    List<RexNode> outerValues =
        scope.columnsOf(values.stream().map(this::guarded).toList()).stream()
            .map(scope::column)
            .toList();
    List<RexNode> comparisons = new ArrayList<>();
    for (RexNode value : outerValues) {
      RexNode written = values.get(comparisons.size());
      RexNode left = written instanceof RexLiteral ? written : closure.capture(value);
      comparisons.add(Rex.call(comparison, left, Rels.column(query, comparisons.size())));
    }
    RexNode match = Rex.and(comparisons);
    List<RexNode> found =
        Stream.of(match, Rex.call("is null", match))
            .map(
                condition ->
                    closure.subquery(Subquery.Use.EXISTS, Rels.filter(query, condition), List.of()))
            .toList();
    return Rex.choose(found, List.of(Rex.TRUE, Rex.literal(DataType.BOOLEAN, null), Rex.FALSE));
  }
}
