package org.ulamdb.sql.build;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import org.antlr.v4.runtime.ParserRuleContext;
import org.antlr.v4.runtime.Token;
import org.apache.calcite.sql.SqlNode;
import org.ulamdb.grammar.UlamParser.AliasedSourceContext;
import org.ulamdb.grammar.UlamParser.BinaryContext;
import org.ulamdb.grammar.UlamParser.DistributionContext;
import org.ulamdb.grammar.UlamParser.ExpressionContext;
import org.ulamdb.grammar.UlamParser.FileSourceContext;
import org.ulamdb.grammar.UlamParser.FunctionCallContext;
import org.ulamdb.grammar.UlamParser.IdentifierContext;
import org.ulamdb.grammar.UlamParser.IntervalContext;
import org.ulamdb.grammar.UlamParser.JoinContext;
import org.ulamdb.grammar.UlamParser.QueryContext;
import org.ulamdb.grammar.UlamParser.RelationContext;
import org.ulamdb.grammar.UlamParser.SelectExpressionContext;
import org.ulamdb.grammar.UlamParser.TableSourceContext;
import org.ulamdb.spi.UlamException;
import org.ulamdb.sql.syntax.ExpressionForm;
import org.ulamdb.sql.syntax.ExpressionOperator;
import org.ulamdb.sql.syntax.ParseTrees;
import org.ulamdb.sql.syntax.Positions;

/**
 * Refuses an alias without AS that is more likely a keyword, of another dialect or out of its
 * place, where taking it for an alias would silently give another result. AS or quotes allow any
 * name.
 */
final class BareAliases {
  static final String BY_POSITION =
      "To pair rows by position, join on row_number() OVER (ORDER BY ...).";
  private static final String JOINS =
      "A join is INNER, LEFT, RIGHT, FULL, CROSS, SEMI, ANTI, ASOF or ASOF LEFT.";
  private static final String FORMS = "An output form comes after WITH RESULTDISTRIBUTION.";
  private static final Set<String> OWN_JOINS = Set.of("SEMI", "ANTI", "ASOF");
  private static final Set<String> OUTPUT_FORMS =
      Set.of("SUMMARY", "WORLDS", "FREQUENCYTABLE", "QUANTILES", "HISTOGRAM", "RESULTDISTRIBUTION");

  /** Words that would change the join that follows them. Mere hints, such as HASH, do no harm. */
  private static final Map<String, String> BEFORE_JOIN =
      Map.of(
          "OUTER", "Say which rows an outer join keeps: LEFT, RIGHT or FULL.",
          "POSITIONAL", BY_POSITION,
          "ANY", "For one partner of each row, use QUALIFY row_number() OVER (...) = 1.",
          "EXCEPTION", "For the rows without a partner, use ANTI JOIN.");

  /** Clauses whose parentheses would pass for new names of a table's columns. */
  private static final Map<String, String> BEFORE_LIST =
      Map.of(
          "PARTITION", "Tables have no partitions. Choose rows with WHERE.",
          "SUBPARTITION", "Tables have no partitions. Choose rows with WHERE.",
          "PREWHERE", "Use WHERE.",
          "TABLESAMPLE", "For a random share of the rows, use WHERE Bernoulli(p) = 1.",
          "MINUS", "Use EXCEPT, with a query on each side.",
          "OPTION", "There are no hints. Leave it out.",
          "INDEX", "There are no hints. Leave it out.",
          "ROLLUP", "Write GROUP BY before it.",
          "CUBE", "Write GROUP BY before it.",
          "MONTECARLO", "Write WITH RESULTDISTRIBUTION before it.");

  /** The units that a number added to a DATE does not count. */
  private static final Pattern UNIT =
      Pattern.compile("(YEAR|QUARTER|MONTH|WEEK|HOUR|MINUTE|(MILLI|MICRO)?SECOND)S?");

  private final BuildContext context;

  BareAliases(BuildContext context) {
    this.context = context;
  }

  /** Checks a table's alias. One that the statement puts before a dot is meant as an alias. */
  void check(AliasedSourceContext table) {
    Optional<JoinContext> next = nextJoin(table);
    if (table.alias == null) {
      next.map(JoinContext::getStart)
          .map(Token::getText)
          .filter(word -> OWN_JOINS.contains(word.toUpperCase(Locale.ROOT)))
          .ifPresent(word -> advise(word, word + " is read as a kind of join. " + asAlias(word)));
      return;
    }
    if (table.AS() != null) {
      return;
    }
    String word = keyword(table.alias);
    boolean beforeJoin = next.isPresent() && table.identifierList() == null;
    boolean isStored =
        table.source() instanceof TableSourceContext || table.source() instanceof FileSourceContext;
    if (beforeJoin && OWN_JOINS.contains(word)) {
      throw refusal(table.alias, JOINS);
    }
    String advice = null;
    if (beforeJoin) {
      advice = BEFORE_JOIN.get(word);
    } else if (OUTPUT_FORMS.contains(word) && endsQuery(table)) {
      advice = isStored || !describes(word, table) ? FORMS : null;
    } else if (isStored && table.identifierList() != null) {
      advice = BEFORE_LIST.get(word);
    }
    if (advice != null && !isQualifier(table.alias)) {
      throw refusal(table.alias, advice);
    }
    if (table.source() instanceof TableSourceContext named) {
      advise(
          ParseTrees.name(named.identifier()),
          "A table that has an alias is known by the alias alone, which here is %s."
              .formatted(table.alias.getText()));
    }
  }

  /** Checks a select item's alias. It gives the value, with a check that must wait for its type. */
  SqlNode checked(SelectExpressionContext item, SqlNode value) {
    IdentifierContext alias = item.identifier();
    if (alias == null) {
      return value;
    }
    String word = keyword(alias);
    if (word.equals("ISNULL") || word.equals("NOTNULL")) {
      throw refusal(alias, "Write IS NULL or IS NOT NULL.");
    }
    if (OUTPUT_FORMS.contains(word)
        && endsQuery(item)
        && ExpressionOperator.contains(value, List.of(ExpressionForm.Draw.class))) {
      throw refusal(alias, FORMS);
    }
    if (UNIT.matcher(word).matches() && addsAmount(item.expression())) {
      String advice =
          "A number that is added to a DATE counts days. Write INTERVAL (n) " + word + ".";
      return ExpressionOperator.call(
          new ExpressionForm.NotDate(message(alias, advice)), context.at(alias), List.of(value));
    }
    return value;
  }

  /** Whether it is like {@code d + 3}. One like {@code d - day(d) + 1} does give a month. */
  private static boolean addsAmount(ExpressionContext expression) {
    return ParseTrees.sole(expression, BinaryContext.class)
        .filter(sum -> sum.operator.getText().matches("[+-]"))
        .filter(sum -> !(sum.left instanceof BinaryContext))
        .filter(sum -> ParseTrees.find(sum, IntervalContext.class).isEmpty())
        .filter(sum -> !(sum.right instanceof BinaryContext))
        .filter(sum -> ParseTrees.find(sum.right, FunctionCallContext.class).isEmpty())
        .isPresent();
  }

  /** Whether the name of an output form is also a natural one for a subquery's rows. */
  private static boolean describes(String word, AliasedSourceContext table) {
    return switch (word) {
      case "SUMMARY", "QUANTILES", "HISTOGRAM" -> true;
      case "WORLDS" ->
          table.identifierList() != null
              || !ParseTrees.find(table, DistributionContext.class).isEmpty();
      default -> !ParseTrees.find(table, DistributionContext.class).isEmpty();
    };
  }

  private static Optional<JoinContext> nextJoin(AliasedSourceContext table) {
    ParserRuleContext owner = table.getParent();
    RelationContext chain =
        (RelationContext) (owner instanceof JoinContext ? owner.getParent() : owner);
    if (owner instanceof JoinContext join && (join.ON() != null || join.USING() != null)) {
      return Optional.empty();
    }
    return chain.join().stream().skip(chain.join().indexOf(owner) + 1L).findFirst();
  }

  /** Whether a part stands just where the query's WITH RESULTDISTRIBUTION would. */
  private static boolean endsQuery(ParserRuleContext part) {
    ParserRuleContext around = part;
    while (around.getParent() != null && !(around instanceof QueryContext)) {
      around = around.getParent();
    }
    return around instanceof QueryContext && around.getStop().equals(part.getStop());
  }

  private static boolean isQualifier(IdentifierContext alias) {
    ParserRuleContext statement = alias;
    while (statement.getParent() != null) {
      statement = statement.getParent();
    }
    return ParseTrees.qualifiers(statement).contains(ParseTrees.name(alias));
  }

  /** A quoted name keeps its quotes, and so is no keyword. */
  private static String keyword(IdentifierContext alias) {
    return alias.getText().toUpperCase(Locale.ROOT);
  }

  private void advise(String table, String sentence) {
    context.translation().columnNames().adviseIfNoTable(table, sentence);
  }

  private UlamException refusal(IdentifierContext alias, String advice) {
    return Positions.invalid(context.at(alias), message(alias, advice));
  }

  private static String message(IdentifierContext alias, String advice) {
    return keyword(alias) + " cannot stand here. " + advice + " " + asAlias(alias.getText());
  }

  private static String asAlias(String word) {
    return "If it is meant as an alias, write AS " + word + ".";
  }
}
