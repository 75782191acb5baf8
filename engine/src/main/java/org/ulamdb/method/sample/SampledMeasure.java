package org.ulamdb.method.sample;

import java.util.List;
import java.util.stream.Stream;
import org.antlr.v4.runtime.tree.ParseTree;
import org.ulamdb.grammar.UlamParser.BinaryContext;
import org.ulamdb.grammar.UlamParser.CaseContext;
import org.ulamdb.grammar.UlamParser.CastContext;
import org.ulamdb.grammar.UlamParser.ColumnReferenceContext;
import org.ulamdb.grammar.UlamParser.ParenthesizedContext;
import org.ulamdb.grammar.UlamParser.PostfixCastContext;
import org.ulamdb.grammar.UlamParser.SignedContext;
import org.ulamdb.sql.syntax.ParseTrees;

/**
 * Tells whether a sample holds the large values of an expression. Only weights that grow with the
 * expression see to that. Under others, the few rows that carry a total can all be missed, and
 * nothing in the sample shows it.
 */
public final class SampledMeasure {
  private SampledMeasure() {}

  /** Whether a row's chance of being in a sample grows in proportion to an expression. */
  public static boolean isWeightedBy(SampleSpecification sample, ParseTree expression) {
    return sample.weighting().followsEachOf(sample.measures().size())
        && sample.measures().stream().anyMatch(measure -> isMultipleOf(measure, expression));
  }

  private static boolean isMultipleOf(String measure, ParseTree node) {
    if (node instanceof ColumnReferenceContext column) {
      return measure.equalsIgnoreCase(
          ParseTrees.name(column.label() != null ? column.label() : column.identifier()));
    }
    if (node instanceof BinaryContext binary) {
      boolean scaled = isMultipleOf(measure, binary.left) && isConstant(binary.right);
      return switch (binary.operator.getText()) {
        case "*" -> scaled || (isConstant(binary.left) && isMultipleOf(measure, binary.right));
        case "/" -> scaled;
        default -> false;
      };
    }
    List<? extends ParseTree> values = passedOn(node);
    return values.isEmpty()
        ? isNothing(node)
        : values.stream().allMatch(value -> isMultipleOf(measure, value));
  }

  /** The operands of a node whose value is one of theirs, but for its sign and type. */
  private static List<? extends ParseTree> passedOn(ParseTree node) {
    if (node instanceof CaseContext choice) {
      return Stream.concat(
              choice.whenClause().stream().map(when -> when.expression(1)),
              Stream.ofNullable(choice.otherwise))
          .toList();
    }
    if (node instanceof ParenthesizedContext list) {
      return list.expression();
    }
    if (node instanceof CastContext cast) {
      return List.of(cast.expression());
    }
    if (node instanceof PostfixCastContext cast) {
      return List.of(cast.operand);
    }
    if (node instanceof SignedContext signed) {
      return List.of(signed.operand);
    }
    return node.getChildCount() == 1 ? List.of(node.getChild(0)) : List.of();
  }

  private static boolean isNothing(ParseTree node) {
    return node.getText().matches("(?i)null|0+(\\.0*)?");
  }

  private static boolean isConstant(ParseTree node) {
    return ParseTrees.find(node, ColumnReferenceContext.class).isEmpty();
  }
}
