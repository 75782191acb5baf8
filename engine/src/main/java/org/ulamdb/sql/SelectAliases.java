package org.ulamdb.sql;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.apache.calcite.runtime.CalciteContextException;
import org.apache.calcite.sql.SqlCall;
import org.apache.calcite.sql.SqlIdentifier;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.sql.SqlNode;
import org.apache.calcite.sql.SqlNodeList;
import org.apache.calcite.sql.SqlSelect;
import org.apache.calcite.sql.validate.SqlValidatorScope;

/**
 * Lets a SELECT's clauses use the aliases of its select list, by putting the expressions in.
 *
 * <p>A column of the same name comes first, as in standard SQL. The exception is a clause that is
 * evaluated after grouping, where a column that is not grouped would be an error.
 */
final class SelectAliases {
  private final SqlSelect select;
  private final SqlValidatorScope scope;
  private final Map<String, SqlNode> aliases = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);

  SelectAliases(SqlSelect select, SqlValidatorScope scope) {
    this.select = select;
    this.scope = scope;
  }

  void substitute() {
    SqlNodeList items = select.getSelectList();
    for (int i = 0; i < items.size(); i++) {
      if (items.get(i) instanceof SqlCall item && item.getKind() == SqlKind.AS) {
        item.setOperand(0, substitute(item.operand(0), false));
        aliases.putIfAbsent(item.<SqlIdentifier>operand(1).getSimple(), item.operand(0));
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
    boolean grouped = scope.getValidator().isAggregate(select);
    SqlNode having = select.getHaving();
    if (having != null) {
      select.setHaving(substitute(having, grouped));
    }
    SqlNode qualify = select.getQualify();
    if (qualify != null) {
      select.setQualify(substitute(qualify, grouped));
    }
  }

  private SqlNode substitute(SqlNode node, boolean afterGrouping) {
    if (node instanceof SqlIdentifier name && name.isSimple()) {
      SqlNode aliased = aliases.get(name.getSimple());
      boolean isColumn = aliased == null || (afterGrouping ? isGroupKey(name) : isColumn(name));
      return isColumn ? node : requireNonNull(aliased);
    }
    if (FormOperator.of(node).isEmpty()) {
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

  private boolean isColumn(SqlIdentifier name) {
    try {
      scope.fullyQualify(name);
      return true;
    } catch (CalciteContextException missingOrAmbiguous) {
      return false;
    }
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
