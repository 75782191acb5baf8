package org.ulamdb.sql.syntax;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.antlr.v4.runtime.CharStream;
import org.antlr.v4.runtime.CommonToken;
import org.antlr.v4.runtime.ParserRuleContext;
import org.antlr.v4.runtime.Token;
import org.antlr.v4.runtime.misc.Interval;
import org.antlr.v4.runtime.tree.ParseTree;
import org.antlr.v4.runtime.tree.TerminalNode;
import org.jspecify.annotations.Nullable;
import org.ulamdb.bundle.DataType;
import org.ulamdb.grammar.UlamLexer;
import org.ulamdb.grammar.UlamParser.GroupingElementContext;
import org.ulamdb.grammar.UlamParser.NumberLiteralContext;
import org.ulamdb.grammar.UlamParser.ParenthesizedContext;
import org.ulamdb.grammar.UlamParser.SortItemContext;
import org.ulamdb.grammar.UlamParser.StringLiteralContext;
import org.ulamdb.sql.rel.ParameterSlot;
import org.ulamdb.store.StoreSql;

/**
 * A {@code ?} with its value. The parser takes it for one literal, so it can stand wherever a
 * literal can, and no value can change what the rest of the statement means.
 */
public final class BoundParameter extends CommonToken {
  public static final String CHOOSES_NO_COLUMN =
      "A parameter cannot choose a column to sort or group by. Name the column, or use CASE.";
  private static final long serialVersionUID = 1;

  private final transient ParameterValue literal;

  private final transient @Nullable ParameterSlot slot;
  private boolean deferred;

  public BoundParameter(Token mark, ParameterValue literal) {
    this(mark, literal, null);
  }

  /** One that a plan may refer to by a slot, and so serve for other values too. */
  public BoundParameter(Token mark, ParameterValue literal, @Nullable ParameterSlot slot) {
    super(mark);
    this.slot = slot;
    this.literal = literal;
    Object value = literal.value();
    if (value == null) {
      setType(UlamLexer.NULL);
      setText("NULL");
    } else if (value instanceof Boolean truth) {
      setType(truth ? UlamLexer.TRUE : UlamLexer.FALSE);
      setText(truth.toString().toUpperCase(Locale.ROOT));
    } else if (value instanceof Number number && Double.isFinite(number.doubleValue())) {
      // Every rule that takes a number takes this token; those for whole numbers check the value.
      setType(UlamLexer.INTEGER);
      setText(literal.text());
    } else {
      setType(UlamLexer.STRING);
      setText(StoreSql.text(literal.text()));
    }
  }

  /** A token that makes a {@code ?} stand for a column. */
  public static Token column(Token mark, String name) {
    CommonToken column = new CommonToken(mark);
    column.setType(UlamLexer.IDENTIFIER);
    column.setText(name);
    return column;
  }

  public ParameterValue literal() {
    return literal;
  }

  /** Its slot, if it has one, for a plan that will then not depend on its value. */
  public Optional<ParameterSlot> defer() {
    deferred = slot != null;
    return Optional.ofNullable(slot);
  }

  public boolean isDeferred() {
    return deferred;
  }

  private static List<TerminalNode> in(ParseTree statement) {
    return ParseTrees.find(statement, TerminalNode.class).stream()
        .filter(node -> node.getSymbol() instanceof BoundParameter)
        .toList();
  }

  /** Refuses parameters where they would be ambiguous, or bring a sign that no literal has. */
  public static void checkPlaces(ParseTree statement) {
    for (TerminalNode node : in(statement)) {
      ParseTree place = node.getParent();
      while (!(place instanceof SortItemContext || place instanceof GroupingElementContext)
          && (place.getChildCount() == 1 || place instanceof ParenthesizedContext)) {
        place = place.getParent();
      }
      if (place instanceof SortItemContext || place instanceof GroupingElementContext) {
        throw Positions.invalid(node.getSymbol(), CHOOSES_NO_COLUMN);
      }
    }
  }

  /** A definition's text for the catalog, with a literal of the same type for each parameter. */
  public static String spelledOut(ParserRuleContext statement) {
    CharStream source = statement.getStart().getInputStream();
    StringBuilder text = new StringBuilder();
    int next = statement.getStart().getStartIndex();
    for (TerminalNode node : in(statement)) {
      int place = node.getSymbol().getStartIndex();
      // The spaces keep a value apart from its neighbours, as in LIMIT? or ?x.
      text.append(source.getText(Interval.of(next, place - 1)));
      text.append(' ').append(spelling(node)).append(' ');
      next = place + 1;
    }
    int last = statement.getStop().getStopIndex();
    return text.append(source.getText(Interval.of(next, last))).toString().strip();
  }

  private static String spelling(TerminalNode node) {
    ParameterValue literal = ((BoundParameter) node.getSymbol()).literal;
    DataType type = literal.type();
    String text = node.getText();
    if (node.getParent() instanceof StringLiteralContext) {
      return type.equals(DataType.VARCHAR) ? text : type + " " + text;
    }
    if (!(node.getParent().getParent() instanceof NumberLiteralContext)) {
      return text.replaceFirst("^(-?\\d+)\\.0+$", "$1");
    }
    if (type.equals(DataType.BIGINT)) {
      return type + " " + StoreSql.text(text);
    }
    if (type.equals(DataType.DOUBLE) && !text.contains("e")) {
      text += "e0";
    } else if (type.isDecimal() && type.scale() == 0) {
      text += ".";
    }
    return text.startsWith("-") ? "(" + text + ")" : text;
  }
}
