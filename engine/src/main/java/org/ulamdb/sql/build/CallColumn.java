package org.ulamdb.sql.build;

import com.google.common.collect.Iterables;
import java.util.List;
import java.util.Optional;
import org.antlr.v4.runtime.ParserRuleContext;
import org.jspecify.annotations.Nullable;
import org.ulamdb.grammar.UlamParser.AliasedSourceContext;
import org.ulamdb.grammar.UlamParser.CreateAsContext;
import org.ulamdb.grammar.UlamParser.IdentifierContext;
import org.ulamdb.grammar.UlamParser.IdentifierListContext;
import org.ulamdb.grammar.UlamParser.NamedQueryContext;
import org.ulamdb.grammar.UlamParser.NamedVgCallContext;
import org.ulamdb.grammar.UlamParser.QueryContext;
import org.ulamdb.grammar.UlamParser.QuerySourceContext;
import org.ulamdb.grammar.UlamParser.QueryTermContext;
import org.ulamdb.grammar.UlamParser.SelectAllContext;
import org.ulamdb.grammar.UlamParser.SelectContext;
import org.ulamdb.grammar.UlamParser.SelectExpressionContext;
import org.ulamdb.grammar.UlamParser.SelectItemContext;
import org.ulamdb.grammar.UlamParser.SetOperationContext;
import org.ulamdb.grammar.UlamParser.StringLiteralContext;
import org.ulamdb.grammar.UlamParser.ValuesContext;
import org.ulamdb.sql.syntax.ParseTrees;

/**
 * Finds the column that a call helps to compute, from the text around it.
 *
 * @param table the name of the WITH item or subquery that has the column, if it has one
 * @param rowLabel the text with which the call's row starts, as in {@code ('steel', Normal(0, 1))}
 */
record CallColumn(Optional<String> table, String name, Optional<String> rowLabel) {
  /** For a call in a WITH that is its alias. A call outside any select list has no column. */
  static Optional<CallColumn> of(ParserRuleContext call) {
    for (ParserRuleContext part = call; part != null; part = part.getParent()) {
      Optional<CallColumn> column = Optional.empty();
      if (part instanceof NamedVgCallContext with) {
        column =
            Optional.of(
                new CallColumn(Optional.empty(), ParseTrees.name(with.name), Optional.empty()));
      } else if (part instanceof SelectItemContext item
          && item.getParent() instanceof SelectContext select) {
        column = at(select.getParent(), select.selectItem(), select.selectItem().indexOf(item));
      } else if (part.getParent() instanceof ValuesContext values) {
        List<? extends ParserRuleContext> cells = ExpressionBuilder.row(part);
        column = at(values, cells, Iterables.indexOf(cells, cell -> holds(cell, call)));
      }
      if (column.isPresent()) {
        return column;
      }
    }
    return Optional.empty();
  }

  private static boolean holds(ParserRuleContext part, ParserRuleContext inner) {
    return part.getSourceInterval().properlyContains(inner.getSourceInterval());
  }

  /** The column of an item in a row of a SELECT or of VALUES. */
  private static Optional<CallColumn> at(
      ParserRuleContext term, List<? extends ParserRuleContext> row, int index) {
    ParserRuleContext owner = term;
    List<? extends ParserRuleContext> heading = row;
    while (owner instanceof QueryTermContext
        || owner instanceof QueryContext
        || owner instanceof QuerySourceContext) {
      if (owner instanceof SetOperationContext operation && operation.NAME() == null) {
        heading =
            firstSelect(operation)
                .<List<? extends ParserRuleContext>>map(SelectContext::selectItem)
                .orElse(heading);
      }
      owner = owner.getParent();
    }
    Optional<String> own = alias(row.get(index));
    List<? extends ParserRuleContext> first = heading;
    Optional<String> name =
        hasStarUpTo(row, index)
            ? own
            : listed(owner, index)
                .or(() -> hasStarUpTo(first, index) ? Optional.empty() : alias(first.get(index)))
                .or(() -> own);
    Optional<String> table = tableName(owner);
    Optional<String> label =
        ParseTrees.sole(
                row.get(0) instanceof SelectExpressionContext item ? item.expression() : row.get(0),
                StringLiteralContext.class)
            .map(text -> ParseTrees.string(text.getStart()));
    return name.map(text -> new CallColumn(table, text, label));
  }

  private static Optional<SelectContext> firstSelect(SetOperationContext operation) {
    QueryTermContext first = operation;
    while (first instanceof SetOperationContext longer) {
      first = longer.left;
    }
    return Optional.ofNullable(first.getRuleContext(SelectContext.class, 0));
  }

  /** Whether an item's place in the list may not be that of its column. */
  private static boolean hasStarUpTo(List<? extends ParserRuleContext> row, int index) {
    return index >= row.size()
        || row.subList(0, index + 1).stream().anyMatch(SelectAllContext.class::isInstance);
  }

  private static Optional<String> alias(ParserRuleContext item) {
    if (!(item instanceof SelectExpressionContext expression)) {
      return Optional.empty();
    }
    return Optional.<ParserRuleContext>ofNullable(expression.label())
        .or(() -> Optional.ofNullable(expression.identifier()))
        .map(ParseTrees::name);
  }

  /** A name in the list of columns that follows a table's name. */
  private static Optional<String> listed(@Nullable ParserRuleContext owner, int index) {
    return Optional.ofNullable(owner)
        .filter(table -> tableName(table).isPresent())
        .map(table -> table.getRuleContext(IdentifierListContext.class, 0))
        .map(list -> list.identifier(index))
        .map(ParseTrees::name);
  }

  private static Optional<String> tableName(@Nullable ParserRuleContext owner) {
    return owner instanceof NamedQueryContext
            || owner instanceof AliasedSourceContext
            || owner instanceof CreateAsContext
        ? Optional.ofNullable(owner.getRuleContext(IdentifierContext.class, 0))
            .map(ParseTrees::name)
        : Optional.empty();
  }
}
