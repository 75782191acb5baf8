package org.ulamdb.sql.build;

import org.antlr.v4.runtime.ParserRuleContext;
import org.ulamdb.grammar.UlamParser.ArgumentContext;
import org.ulamdb.grammar.UlamParser.ArgumentsContext;
import org.ulamdb.grammar.UlamParser.AssignmentContext;
import org.ulamdb.grammar.UlamParser.BetweenContext;
import org.ulamdb.grammar.UlamParser.BinaryContext;
import org.ulamdb.grammar.UlamParser.ColumnReferenceContext;
import org.ulamdb.grammar.UlamParser.ComparedContext;
import org.ulamdb.grammar.UlamParser.FunctionCallContext;
import org.ulamdb.grammar.UlamParser.InListContext;
import org.ulamdb.sql.syntax.ParseTrees;

/**
 * Tells where a plan needs only a parameter's type. Elsewhere its value may shape the plan, as in
 * {@code LIMIT ?} or {@code round(x, ?)}.
 */
final class ParameterPlaces {
  private ParameterPlaces() {}

  static boolean takesAnyValue(ParserRuleContext literal, BuildContext context) {
    ParserRuleContext operand = literal;
    while (operand.getParent().getChildCount() == 1
        && !(operand.getParent() instanceof ArgumentsContext)) {
      operand = operand.getParent();
    }
    ParserRuleContext place = operand.getParent();
    if (place instanceof ArgumentsContext || place instanceof ArgumentContext) {
      ParserRuleContext call =
          place instanceof ArgumentContext ? place.getParent().getParent() : place.getParent();
      return call instanceof FunctionCallContext draw
          && context.functions().vg(CallBuilder.name(draw)).isPresent();
    }
    if (place instanceof ComparedContext
        || place instanceof BetweenContext
        || place instanceof InListContext) {
      return hasColumn(place.getParent());
    }
    return place instanceof AssignmentContext
        || (place instanceof BinaryContext && hasColumn(place));
  }

  /** Without one, the whole expression would be a constant, which some places ask for. */
  private static boolean hasColumn(ParserRuleContext expression) {
    return !ParseTrees.find(expression, ColumnReferenceContext.class).isEmpty();
  }
}
