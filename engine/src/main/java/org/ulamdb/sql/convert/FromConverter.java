package org.ulamdb.sql.convert;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.core.JoinRelType;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.rex.RexUtil;
import org.apache.calcite.sql.JoinConditionType;
import org.apache.calcite.sql.SqlCall;
import org.apache.calcite.sql.SqlIdentifier;
import org.apache.calcite.sql.SqlJoin;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.sql.SqlNode;
import org.apache.calcite.sql.SqlSelect;
import org.apache.calcite.sql.SqlUtil;
import org.apache.calcite.sql.validate.SqlValidatorUtil;
import org.jspecify.annotations.Nullable;
import org.ulamdb.bundle.DataType;
import org.ulamdb.spi.UlamException;
import org.ulamdb.sql.rel.Apply;
import org.ulamdb.sql.rel.OuterParameter;
import org.ulamdb.sql.rel.Rels;
import org.ulamdb.sql.rel.Rex;
import org.ulamdb.sql.rel.Subquery;
import org.ulamdb.sql.syntax.ExpressionForm;
import org.ulamdb.sql.syntax.ExpressionOperator;
import org.ulamdb.sql.syntax.JoinSyntax;
import org.ulamdb.sql.syntax.ParseTrees;
import org.ulamdb.sql.syntax.QueryForm;
import org.ulamdb.sql.syntax.QueryOperator;
import org.ulamdb.sql.validate.CommonColumns;
import org.ulamdb.sql.validate.ValidationMessages;

/** Converts a validated FROM clause. */
final class FromConverter {
  private final QueryConverter queries;

  FromConverter(QueryConverter queries) {
    this.queries = queries;
  }

  SelectScope convert(SqlNode from, @Nullable CorrelationScope outer) {
    if (from instanceof SqlJoin join) {
      return join(join, outer);
    }
    if (from.getKind() == SqlKind.LATERAL) {
      return convert(((SqlCall) from).operand(0), outer);
    }
    RelNode plan = queries.convert(SqlUtil.stripAs(from), outer);
    List<String> columns = queries.validator().columnsOf(from);
    String alias = requireNonNull(SqlValidatorUtil.alias(from));
    return new SelectScope(
        outer, List.of(new SelectScope.Table(alias, columns, 0)), Rels.rename(plan, columns));
  }

  private SelectScope join(SqlJoin join, @Nullable CorrelationScope outer) {
    SelectScope left = convert(join.getLeft(), outer);
    if (join instanceof JoinSyntax.Semi semi) {
      return semiJoin(semi, left);
    }
    JoinRelType type =
        switch (join.getJoinType()) {
          case LEFT -> JoinRelType.LEFT;
          case RIGHT -> JoinRelType.RIGHT;
          case FULL -> JoinRelType.FULL;
          default -> JoinRelType.INNER;
        };
    boolean asOf = join instanceof JoinSyntax.AsOf;
    if (asOf && (isLateral(join.getRight()) || hasComplexCondition(join))) {
      throw UlamException.unsupported(
              "An ASOF join cannot be LATERAL, or have a subquery or a VG call in its ON. Compute that value as a column of one of its tables.")
          .at(queries.validator().positionOf(join));
    }
    boolean dependent =
        isLateral(join.getRight()) || (type != JoinRelType.INNER && hasComplexCondition(join));
    if (dependent && type.generatesNullsOnLeft()) {
      throw UlamException.unsupported(
              "A RIGHT or FULL join cannot be LATERAL, or have a subquery or a VG call in its ON. Write it as a LEFT join.")
          .at(queries.validator().positionOf(join.getJoinTypeNode()));
    }
    Optional<SqlCall> unnest = unnestIn(join.getRight());
    if (unnest.isPresent()
        && type == JoinRelType.INNER
        && join.getCondition() == null
        && !join.isNatural()) {
      return unnested(left, join.getRight(), unnest.get());
    }
    if (dependent) {
      return lateral(join, left, type, outer);
    }
    SelectScope right = convert(join.getRight(), outer);
    SelectScope pairs =
        new SelectScope(outer, tables(left, right), Rels.crossJoin(left.plan(), right.plan()));
    RelNode product = pairs.plan();
    RexNode condition = condition(join, pairs, left, right);
    if (asOf) {
      try {
        RelNode nearest = AsOfConverter.convert(left.plan(), right.plan(), type, condition);
        return new SelectScope(outer, pairs.tables(), nearest);
      } catch (UlamException e) {
        throw e.at(queries.validator().positionOf(join));
      }
    }
    RelNode joined =
        pairs.plan().equals(product) && !hasComplexCondition(join)
            ? Rels.join(left.plan(), right.plan(), type, condition)
            : filtered(pairs, condition);
    return new SelectScope(outer, pairs.tables(), joined);
  }

  /** A filter on EXISTS or NOT EXISTS, so the rows keep their identity. */
  private SelectScope semiJoin(JoinSyntax.Semi join, SelectScope left) {
    SqlNode table = requireNonNull(join.partners.getFrom());
    CorrelationScope closure = CorrelationScope.ofExpression(left);
    SelectScope right = convert(table, closure);
    SqlNode on = join.partners.getWhere();
    RexNode condition;
    if (on != null) {
      requireUnambiguous(join, table);
      condition = new ExpressionConverter(queries, right).withoutWindows(on, "ON");
    } else {
      condition =
          using(
              commonNames(join, right),
              join.written.joinType().ASOF() != null,
              name -> closure.capture(common(left, name, join.getLeft())),
              name -> common(right, name, table));
    }
    RexNode exists = closure.subquery(Subquery.Use.EXISTS, filtered(right, condition), List.of());
    RexNode kept = join.written.joinType().ANTI() != null ? Rex.call("not", exists) : exists;
    return new SelectScope(left.outer(), left.tables(), filtered(left, kept));
  }

  /** In a subquery, a name that both tables have would silently be the inner one's. */
  private void requireUnambiguous(JoinSyntax.Semi join, SqlNode right) {
    CommonColumns columns = new CommonColumns(queries.validator());
    for (SqlIdentifier name : join.unqualified) {
      if (columns.has(join.getLeft(), name.getSimple()) && columns.has(right, name.getSimple())) {
        throw queries.invalid(name, ValidationMessages.ambiguous(name.getSimple()));
      }
    }
  }

  private List<String> commonNames(JoinSyntax.Semi join, SelectScope right) {
    if (join.written.NATURAL() == null) {
      return ParseTrees.names(join.written.identifierList());
    }
    CommonColumns columns = new CommonColumns(queries.validator());
    List<String> names =
        right.tables().stream()
            .flatMap(table -> table.columns().stream())
            .filter(name -> columns.has(join.getLeft(), name))
            .toList();
    if (names.isEmpty()) {
      throw queries.invalid(join, "These tables have no column name in common. Join with ON.");
    }
    return names;
  }

  /** The call of a table that is just {@code unnest(array)}. */
  private static Optional<SqlCall> unnestIn(SqlNode table) {
    if (table.getKind() == SqlKind.AS || table.getKind() == SqlKind.LATERAL) {
      return unnestIn(((SqlCall) table).operand(0));
    }
    return table instanceof SqlSelect select
            && select.getFrom() == null
            && select.getWhere() == null
            && select.getFetch() == null
            && select.getOffset() == null
            && !select.isDistinct()
            && select.getSelectList().size() == 1
        ? Optional.of(SqlUtil.stripAs(select.getSelectList().get(0)))
            .filter(item -> ExpressionOperator.is(item, ExpressionForm.Unnest.class))
            .map(SqlCall.class::cast)
        : Optional.empty();
  }

  /** Repeats the left rows themselves. A lateral join would compare the array for each element. */
  private SelectScope unnested(SelectScope left, SqlNode table, SqlCall unnest) {
    RexNode element = new ExpressionConverter(queries, left).convert(unnest);
    List<String> column = queries.validator().columnsOf(table);
    List<Integer> own = Rels.range(0, left.visibleColumns());
    RelNode plan =
        Rels.project(
            left.plan(),
            Rels.concat(Rels.columns(left.plan(), own), List.of(element)),
            Rels.concat(Rels.names(left.plan()).subList(0, own.size()), column));
    SelectScope.Table added =
        new SelectScope.Table(requireNonNull(SqlValidatorUtil.alias(table)), column, own.size());
    return new SelectScope(left.outer(), Rels.concat(left.tables(), List.of(added)), plan);
  }

  private SelectScope lateral(
      SqlJoin join, SelectScope left, JoinRelType type, @Nullable CorrelationScope outer) {
    boolean isLoop =
        QueryOperator.of(SqlUtil.stripAs(join.getLeft()))
            .filter(each -> each.form() instanceof QueryForm.Loop)
            .isPresent();
    OuterParameter loop = isLoop ? new OuterParameter("loop", DataType.NULL, false) : null;
    CorrelationScope closure = CorrelationScope.ofLateral(left, loop);
    SelectScope right = convert(join.getRight(), closure);
    RexNode condition =
        join.getConditionType() == JoinConditionType.ON
            ? on(join, right)
            : using(
                join,
                name -> closure.capture(common(left, name, join.getLeft())),
                name -> common(right, name, join.getRight()));
    RelNode rows = filtered(right, condition);
    boolean keepsUnmatched = type == JoinRelType.LEFT;
    return new SelectScope(
        outer,
        tables(left, right),
        new Apply(left.plan(), rows, keepsUnmatched, closure.parameters(), loop));
  }

  /** Filters a scope's rows, and drops the columns that the condition had appended. */
  private static RelNode filtered(SelectScope scope, RexNode condition) {
    return Rels.select(Rels.filter(scope.plan(), condition), Rels.range(0, scope.visibleColumns()));
  }

  private static List<SelectScope.Table> tables(SelectScope left, SelectScope right) {
    int offset = left.visibleColumns();
    return Rels.concat(
        left.tables(), right.tables().stream().map(table -> table.shift(offset)).toList());
  }

  private RexNode condition(SqlJoin join, SelectScope pairs, SelectScope left, SelectScope right) {
    if (join.getConditionType() == JoinConditionType.ON) {
      return on(join, pairs);
    }
    return using(
        join,
        name -> common(left, name, join.getLeft()),
        name -> RexUtil.shift(common(right, name, join.getRight()), left.visibleColumns()));
  }

  private RexNode on(SqlJoin join, SelectScope scope) {
    return new ExpressionConverter(queries, scope)
        .withoutWindows(requireNonNull(join.getCondition()), "ON");
  }

  private RexNode using(
      SqlJoin join, Function<String, RexNode> left, Function<String, RexNode> right) {
    List<String> names = new CommonColumns(queries.validator()).namesOf(join);
    return using(names, join instanceof JoinSyntax.AsOf, left, right);
  }

  /** In an ASOF join the last name is the time, and the right one must not be later. */
  private static RexNode using(
      List<String> names,
      boolean asOf,
      Function<String, RexNode> left,
      Function<String, RexNode> right) {
    List<RexNode> comparisons = new ArrayList<>();
    for (String name : names) {
      boolean isTime = asOf && comparisons.size() == names.size() - 1;
      comparisons.add(Rex.call(isTime ? ">=" : "=", left.apply(name), right.apply(name)));
    }
    return Rex.and(comparisons);
  }

  private RexNode common(SelectScope side, String name, SqlNode from) {
    SqlIdentifier identifier = new SqlIdentifier(name, from.getParserPosition());
    CommonColumns columns = new CommonColumns(queries.validator());
    if (!columns.has(from, name)) {
      throw queries.invalid(from, ParseTrees.noSuchColumn(name, Rels.names(side.plan())));
    }
    SqlNode column =
        columns
            .find(from, identifier)
            .orElseThrow(
                () ->
                    queries.invalid(
                        from, "More than one table here has a column " + name + ". Join with ON."));
    return new ExpressionConverter(queries, side).convert(column);
  }

  private static boolean isLateral(SqlNode from) {
    return from instanceof SqlJoin join
        ? isLateral(join.getLeft()) || isLateral(join.getRight())
        : from.getKind() == SqlKind.LATERAL || SqlUtil.stripAs(from).getKind() == SqlKind.LATERAL;
  }

  /** Whether the ON needs more than the pair of rows, and so cannot be a join's own condition. */
  private static boolean hasComplexCondition(SqlJoin join) {
    SqlNode condition = join.getCondition();
    return condition != null
        && ExpressionOperator.contains(
            condition,
            List.of(
                ExpressionForm.Draw.class, ExpressionForm.OfQuery.class, ExpressionForm.Any.class));
  }
}
