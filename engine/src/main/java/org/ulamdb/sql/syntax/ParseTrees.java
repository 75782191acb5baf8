package org.ulamdb.sql.syntax;

import java.math.BigDecimal;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.antlr.v4.runtime.ParserRuleContext;
import org.antlr.v4.runtime.Token;
import org.antlr.v4.runtime.tree.ParseTree;
import org.jspecify.annotations.Nullable;
import org.ulamdb.bundle.DataType;
import org.ulamdb.grammar.NearMiss;
import org.ulamdb.grammar.UlamLexer;
import org.ulamdb.grammar.UlamParser.ColumnReferenceContext;
import org.ulamdb.grammar.UlamParser.IdentifierContext;
import org.ulamdb.grammar.UlamParser.IdentifierListContext;
import org.ulamdb.grammar.UlamParser.OptionValueContext;
import org.ulamdb.grammar.UlamParser.SelectAllContext;
import org.ulamdb.grammar.UlamParser.TypeContext;

/** Reads names, literals, types and options out of the parse tree. */
public final class ParseTrees {
  private static final int DEFAULT_PRECISION = 18;
  private static final int DEFAULT_SCALE = 3;
  private static final Map<String, DataType> TYPES = typesByName();

  private ParseTrees() {}

  private static Map<String, DataType> typesByName() {
    Map<DataType, String> spellings =
        Map.of(
            DataType.BOOLEAN, "BOOLEAN BOOL",
            DataType.TINYINT, "TINYINT",
            DataType.SMALLINT, "SMALLINT",
            DataType.INTEGER, "INTEGER INT",
            DataType.BIGINT, "BIGINT",
            DataType.DOUBLE, "DOUBLE FLOAT REAL",
            DataType.VARCHAR, "VARCHAR TEXT STRING CHAR CHARACTER",
            DataType.DATE, "DATE",
            DataType.TIME, "TIME",
            DataType.TIMESTAMP, "TIMESTAMP DATETIME");
    Map<String, DataType> types = new HashMap<>();
    spellings.forEach(
        (type, names) -> Stream.of(names.split(" ", -1)).forEach(name -> types.put(name, type)));
    types.put("DECIMAL", DataType.decimal(DEFAULT_PRECISION, DEFAULT_SCALE));
    types.put("NUMERIC", DataType.decimal(DEFAULT_PRECISION, DEFAULT_SCALE));
    return Map.copyOf(types);
  }

  /** An identifier, a label or a parameter's name, without its quotes and its dollar sign. */
  public static String name(ParserRuleContext word) {
    return name(word.getStart());
  }

  public static String name(Token word) {
    String text = word.getText().substring(word.getType() == UlamLexer.NAMED_PARAMETER ? 1 : 0);
    return text.startsWith("\"") ? unquote(text) : text;
  }

  /** The names in a list, which must differ. */
  public static List<String> names(IdentifierListContext list) {
    return names(list.identifier());
  }

  public static List<String> names(List<? extends ParserRuleContext> identifiers) {
    Set<String> seen = new TreeSet<>(String.CASE_INSENSITIVE_ORDER);
    for (ParserRuleContext identifier : identifiers) {
      if (!seen.add(name(identifier))) {
        throw Positions.invalid(
            identifier, name(identifier) + " is named twice. Remove or rename one.");
      }
    }
    return identifiers.stream().map(ParseTrees::name).toList();
  }

  /** The position of the column that an identifier names. */
  public static int column(IdentifierContext identifier, List<String> columns) {
    String name = name(identifier);
    return IntStream.range(0, columns.size())
        .filter(i -> columns.get(i).equalsIgnoreCase(name))
        .findFirst()
        .orElseThrow(() -> Positions.invalid(identifier, noSuchColumn(name, columns)));
  }

  public static String noSuchColumn(String name, Collection<String> candidates) {
    List<String> others = candidates.stream().filter(each -> !each.equalsIgnoreCase(name)).toList();
    return "There is no column " + name + " here." + NearMiss.hint(name, others);
  }

  public static String string(Token literal) {
    return unquote(literal.getText());
  }

  private static String unquote(String quoted) {
    String quote = quoted.substring(0, 1);
    return quoted.substring(1, quoted.length() - 1).replace(quote + quote, quote);
  }

  public static BigDecimal number(ParserRuleContext number) {
    return number(number.getStart(), number.getText());
  }

  public static BigDecimal number(Token where, String digits) {
    try {
      BigDecimal value = new BigDecimal(digits.replace("_", ""));
      if (Double.isFinite(value.doubleValue())) {
        return value;
      }
    } catch (NumberFormatException exponentTooLarge) {
      // Reported below, like any other number that no type can hold.
    }
    throw Positions.invalid(where, "This number is too large for a DOUBLE.");
  }

  /** A whole number in a range; {@code what} names it in the error. */
  public static long whole(Token where, BigDecimal value, long min, long max, String what) {
    if (value.compareTo(BigDecimal.valueOf(min)) < 0
        || value.compareTo(BigDecimal.valueOf(max)) > 0
        || value.stripTrailingZeros().scale() > 0) {
      throw Positions.invalid(
          where,
          String.format(Locale.ROOT, "%s must be a whole number from %d to %,d.", what, min, max));
    }
    return value.longValue();
  }

  public static long whole(Token digits, long min, long max, String what) {
    return whole(digits, number(digits, digits.getText()), min, max, what);
  }

  public static DataType type(TypeContext context) {
    DataType type = type(context.IDENTIFIER().getSymbol());
    if (context.array != null) {
      if (!type.equals(DataType.DOUBLE)) {
        throw Positions.unsupported(context.getStart(), "The only type of array is DOUBLE[].");
      }
      return DataType.ARRAY;
    }
    if (!type.isDecimal() || context.INTEGER().isEmpty()) {
      return type;
    }
    long precision =
        whole(context.INTEGER(0).getSymbol(), 1, DataType.MAX_PRECISION, "The precision");
    long scale =
        context.INTEGER().size() > 1
            ? whole(context.INTEGER(1).getSymbol(), 0, precision, "The scale")
            : 0;
    return DataType.decimal((int) precision, (int) scale);
  }

  public static DataType type(Token name) {
    DataType type = TYPES.get(name.getText().toUpperCase(Locale.ROOT));
    if (type == null) {
      String hint = NearMiss.hint(name.getText(), TYPES.keySet());
      throw Positions.invalid(
          name,
          "There is no type "
              + name.getText()
              + "."
              + (hint.isEmpty()
                  ? " The types are BOOLEAN, INTEGER, BIGINT, DECIMAL, DOUBLE, VARCHAR, DATE, TIME"
                      + " and TIMESTAMP."
                  : hint));
    }
    return type;
  }

  /** An option's value: a Boolean, a BigDecimal or a String. An option with no value is TRUE. */
  public static Object value(@Nullable OptionValueContext value) {
    if (value == null || value.TRUE() != null || value.FALSE() != null) {
      return value == null || value.TRUE() != null;
    }
    if (value.computed != null) {
      throw Positions.unsupported(
          value.getStart(), "This value cannot be computed. Write it out as a number or a text.");
    }
    if (value.ARRAY() != null) {
      throw Positions.invalid(value, "This takes one value, not an ARRAY.");
    }
    if (!value.signedNumber().isEmpty()) {
      return number(value);
    }
    return value.STRING() != null ? string(value.STRING().getSymbol()) : name(value.identifier());
  }

  /** The nodes of a class in a parse tree, in the order of the text. */
  public static <T extends ParseTree> List<T> find(ParseTree root, Class<T> kind) {
    List<T> found = new ArrayList<>();
    Deque<ParseTree> pending = new ArrayDeque<>(List.of(root));
    while (!pending.isEmpty()) {
      ParseTree node = pending.pop();
      if (kind.isInstance(node)) {
        found.add(kind.cast(node));
      }
      for (int i = node.getChildCount() - 1; i >= 0; i--) {
        pending.push(node.getChild(i));
      }
    }
    return found;
  }

  /** The names that a part puts before a dot, in a new set that ignores letter case. */
  public static Set<String> qualifiers(ParserRuleContext part) {
    Set<String> qualifiers = new TreeSet<>(String.CASE_INSENSITIVE_ORDER);
    find(part, ColumnReferenceContext.class).stream()
        .filter(reference -> reference.label() != null)
        .forEach(reference -> qualifiers.add(name(reference.identifier())));
    find(part, SelectAllContext.class).stream()
        .filter(star -> star.identifier() != null)
        .forEach(star -> qualifiers.add(name(star.identifier())));
    return qualifiers;
  }

  /** The node of a class that an expression consists of, if it has nothing around it. */
  public static <T extends ParseTree> Optional<T> sole(ParseTree expression, Class<T> kind) {
    ParseTree node = expression;
    while (!kind.isInstance(node) && node.getChildCount() == 1) {
      node = node.getChild(0);
    }
    return kind.isInstance(node) ? Optional.of(kind.cast(node)) : Optional.empty();
  }
}
