package org.ulamdb.sql.validate;

import static java.util.Objects.requireNonNull;

import com.google.common.collect.Iterables;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.apache.calcite.sql.SqlCall;
import org.apache.calcite.sql.SqlIdentifier;
import org.apache.calcite.sql.SqlJoin;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.sql.SqlNode;
import org.apache.calcite.sql.SqlNodeList;
import org.apache.calcite.sql.SqlSelect;
import org.apache.calcite.sql.fun.SqlStdOperatorTable;
import org.apache.calcite.sql.validate.ListScope;
import org.apache.calcite.sql.validate.SqlQualified;
import org.apache.calcite.sql.validate.SqlValidatorScope;
import org.ulamdb.sql.rel.RelTypes;
import org.ulamdb.sql.syntax.ExpressionForm;
import org.ulamdb.sql.syntax.ExpressionOperator;

/**
 * Lets a SELECT's clauses use the aliases of its select list and the common columns of its joins,
 * by putting in what they stand for.
 *
 * <p>A column comes before an alias of the same name, as in standard SQL. The exception is a clause
 * that is evaluated after grouping, where a column that is not grouped would be an error.
 */
final class AliasExpander {
  /**
   * A longer item is not written out where it is used, or a chain of them would grow as a power.
   */
  private static final int MOST_TERMS_REPEATED = 60;

  private final QueryValidator validator;
  private final SqlSelect select;
  private final SqlValidatorScope scope;
  private final boolean grouped;

  /** The select items so far, each of the form {@code value AS alias}. */
  private final Map<String, SqlCall> aliases = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);

  AliasExpander(QueryValidator validator, SqlSelect select) {
    this.validator = validator;
    this.select = select;
    scope = validator.getWhereScope(select);
    grouped = validator.isAggregate(select);
  }

  void substitute() {
    SqlNodeList items = select.getSelectList();
    for (int i = items.size() - 1; i >= 0; i--) {
      if (grouped
          && items.get(i) instanceof SqlIdentifier star
          && star.isStar()
          && star.names.size() == 2) {
        items.addAll(i + 1, columnsOf(star));
        items.remove(i);
      }
    }
    for (int i = 0; i < items.size(); i++) {
      if (items.get(i) instanceof SqlCall item && item.getKind() == SqlKind.AS) {
        item.setOperand(0, substitute(item.operand(0), false));
        aliases.putIfAbsent(item.<SqlIdentifier>operand(1).getSimple(), item);
      } else if (items.get(i) instanceof SqlIdentifier name && !name.isStar()) {
        SqlNode value = substitute(name, false);
        SqlNode alias = name.getComponent(name.names.size() - 1);
        items.set(
            i,
            value.equals(name)
                ? name
                : SqlStdOperatorTable.AS.createCall(name.getParserPosition(), value, alias));
      }
    }
    SqlNode where = select.getWhere();
    if (where != null) {
      select.setWhere(substitute(where, false));
    }
    SqlNodeList group = select.getGroup();
    for (int i = 0; group != null && i < group.size(); i++) {
      group.set(i, substitute(group.get(i), false));
    }

    SqlNode having = select.getHaving();
    if (having != null) {
      select.setHaving(substitute(having, grouped));
    }
    SqlNode qualify = select.getQualify();
    if (qualify != null) {
      select.setQualify(substitute(qualify, grouped));
    }
    SqlNodeList order = select.getOrderList();
    for (int i = 0; order != null && i < order.size(); i++) {
      order.set(i, substituteInOrder(order.get(i)));
    }
  }

  /** Expands {@code table.*} early, as the table may belong to an outer query. */
  private List<SqlNode> columnsOf(SqlIdentifier star) {
    SqlIdentifier table = star.skipLast(1);
    SqlValidatorScope.ResolvedImpl resolved = new SqlValidatorScope.ResolvedImpl();
    scope.resolve(table.names, validator.getCatalogReader().nameMatcher(), true, resolved);
    return resolved.count() != 1 || !resolved.only().rowType().isStruct()
        ? List.of(star)
        : resolved.only().rowType().getFieldNames().stream()
            .<SqlNode>map(column -> table.plus(column, star.getParserPosition()))
            .toList();
  }

  /** A key that is just an alias names the select item, whatever columns there are. */
  private SqlNode substituteInOrder(SqlNode key) {
    if (key.getKind() == SqlKind.DESCENDING || key.getKind() == SqlKind.NULLS_FIRST) {
      SqlCall call = (SqlCall) key;
      return call.getOperator()
          .createCall(call.getParserPosition(), substituteInOrder(call.operand(0)));
    }
    boolean isAlias =
        key instanceof SqlIdentifier name
            && name.isSimple()
            && aliases.containsKey(name.getSimple());
    return isAlias ? key : substitute(key, grouped);
  }

  private SqlNode substitute(SqlNode node, boolean afterGrouping) {
    if (node instanceof SqlIdentifier name) {
      SqlCall aliased = name.isSimple() ? aliases.get(name.getSimple()) : null;
      boolean isColumn = aliased == null || (afterGrouping ? isGroupKey(name) : isColumn(name));
      return isColumn
          ? common(name).or(() -> outer(name)).orElse(node)
          : valueOf(requireNonNull(aliased));
    }
    if (ExpressionOperator.of(node).isEmpty()) {
      return node;
    }
    SqlCall call = (SqlCall) node;
    boolean operandsAfterGrouping = afterGrouping && !call.getOperator().isAggregator();
    List<SqlNode> operands =
        call.getOperandList().stream()
            .map(operand -> substitute(operand, operandsAfterGrouping))
            .toList();
    return call.getOperator().createCall(call.getParserPosition(), operands);
  }

  private SqlNode valueOf(SqlCall item) {
    SqlNode value = item.operand(0);
    if (ExpressionOperator.is(value, ExpressionForm.SharedItem.class)
        || ExpressionOperator.of(value).isEmpty()
        || Iterables.size(ExpressionOperator.parts(value)) <= MOST_TERMS_REPEATED) {
      return value;
    }
    SqlNode definition = validator.expand(value, scope);
    definition.validateExpr(validator, scope);
    ExpressionForm form =
        new ExpressionForm.SharedItem(
            "item " + item.<SqlIdentifier>operand(1).getSimple(),
            definition,
            RelTypes.typeOf(validator.deriveType(scope, definition)),
            ExpressionOperator.forms(definition));
    item.setOperand(0, ExpressionOperator.call(form, validator.script(), List.of()));
    return item.operand(0);
  }

  private Optional<SqlNode> common(SqlIdentifier name) {
    return name.isSimple() && select.getFrom() instanceof SqlJoin join
        ? new CommonColumns(validator).find(join, name)
        : Optional.empty();
  }

  /** An outer query's column is constant in a group, which the validator does not know. */
  private Optional<SqlNode> outer(SqlIdentifier name) {
    if (!grouped) {
      return Optional.empty();
    }
    SqlQualified qualified = scope.fullyQualify(name);
    if (((ListScope) scope).getChildren().contains(qualified.namespace)) {
      return Optional.empty();
    }
    ExpressionForm column =
        new ExpressionForm.OuterColumn(
            qualified.identifier, RelTypes.typeOf(validator.deriveType(scope, name)));
    return Optional.of(ExpressionOperator.call(column, validator.script(), List.of()));
  }

  private boolean isColumn(SqlIdentifier name) {
    return validator.resolves(name, scope) || common(name).isPresent();
  }

  private boolean isGroupKey(SqlIdentifier name) {
    SqlNodeList group = select.getGroup();
    return group != null
        && group.stream()
            .anyMatch(
                key ->
                    key instanceof SqlIdentifier column
                        && column
                            .names
                            .get(column.names.size() - 1)
                            .equalsIgnoreCase(name.getSimple()))
        && isColumn(name);
  }
}
