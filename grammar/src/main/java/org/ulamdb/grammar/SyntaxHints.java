package org.ulamdb.grammar;

import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import org.antlr.v4.runtime.Token;
import org.antlr.v4.runtime.TokenStream;

/** Advice for syntax errors that come from the habits of other dialects, or from common slips. */
final class SyntaxHints {
  private static final int TOKENS_AROUND = 3;
  private static final String SEARCH_SOURCE =
      "A search reads a table or a query in parentheses, as in FROM (SELECT ... WHERE ...) OVER $x BETWEEN 0 AND 1.";

  /** A pattern is over tokens with spaces between them, and has » before the offending one. */
  private static final List<Hint> KNOWN =
      List.of(
          new Hint("»(UNIQUE )?INDEX ", "There are no indexes but those of keys. Leave it out."),
          new Hint("»(SCHEMA|DATABASE) ", "A database has no schemas, and is chosen by its file."),
          new Hint(
              "(FROM|JOIN|TABLE|INTO) \\w+ »\\. ",
              "A table is named without a schema, and a file in 'quotes'."),
          new Hint(
              "»RETURNING |RETURNING »",
              "There is no RETURNING. Select the rows afterwards, in the same transaction."),
          new Hint(
              "^»MERGE ",
              "There is no MERGE. Use INSERT ... ON CONFLICT (key) DO UPDATE, or UPDATE ... FROM."),
          new Hint(
              "(OVER|,) \\$\\S+ »IN ",
              "A search takes a range, as in $x BETWEEN 0 AND 100. To try listed values, use SCENARIOS."),
          new Hint("»MACRO ", "Write CREATE FUNCTION name(parameters) AS expression."),
          new Hint(
              "»(SEQUENCE|GENERATED|AUTO_?INCREMENT) ",
              "There are no sequences or generated columns. Use row_number() OVER (), or a view."),
          new Hint(
              "CREATE »MATERIALIZED ",
              "There are no materialized views. Use CREATE OR REPLACE TABLE ... AS."),
          new Hint(
              "CREATE »TYPE ",
              "There are no enums or types of your own. Use VARCHAR with a CHECK."),
          new Hint("»DEFAULT VALUES ", "Name at least one column, and give its value."),
          new Hint("\\* »RENAME ", "Write * EXCLUDE (old), old AS new."),
          new Hint("»COLLATE |COLLATE »", "There are no collations. Compare or sort lower(text)."),
          new Hint(
              "»WITH(OUT)? TIME ZONE ",
              "There is only TIMESTAMP, without a zone. AT TIME ZONE converts one."),
          new Hint(
              "^(ALTER|CREATE) .*»INTERVAL |AS »INTERVAL |^\\S+ \\S+ \\S+ »INTERVAL [,)]",
              "There is no type INTERVAL. Keep a number, and write d + n * INTERVAL 1 DAY."),
          new Hint("»(WITH )?TIES |»WITH TIES ", "Use QUALIFY rank() OVER (ORDER BY ...) <= n."),
          new Hint("»\\{ ", "There are no structs or maps. Use a column for each field."),
          new Hint(
              "»EXCLUDE (CURRENT|TIES|GROUP|NO) ",
              "A frame has no EXCLUDE. Take the current row's value off the result."),
          new Hint(
              "CENSORED WHEN .*»(WHERE|GROUP) ",
              "In a FIT, WHERE and GROUP BY come before CENSORED WHEN and OPTION."),
          new Hint("^»PRAGMA ", "Use SET. SHOW SETTINGS lists the settings."),
          new Hint("SELECT TOP »", "Use LIMIT, at the end of the query."),
          new Hint("»` ", "Write a name in \"double quotes\"."),
          new Hint(
                  "(ORDER|SEASONAL_ORDER|RATE|LEVELS) = »[(\\[] ",
                  "Write a list as ARRAY[1, 2, 3].")
              .after(UlamLexer.OPTION),
          new Hint(
              "»\\[ ", "Write a name in \"double quotes\", and an array as '[1, 2]'::DOUBLE[]."),
          new Hint("»REFERENCES |FOREIGN KEY »", "There are no foreign keys. Leave it out."),
          new Hint("^FORECAST \\w+ »FROM ", "Write SUM(x), AVG(x) or COUNT(*) after FORECAST."),
          new Hint(
              "»MONTECARLO \\( |MONTECARLO »\\( ",
              "End the query with WITH RESULTDISTRIBUTION MONTECARLO(n), and then the form."),
          new Hint(
                  "»(MONTE|QUANTILE|PERCENTILES?|MEAN) ",
                  "Write MONTECARLO(n), and then SUMMARY, QUANTILES (p, ...), HISTOGRAM column, FREQUENCYTABLE or WORLDS.")
              .after(UlamLexer.RESULTDISTRIBUTION),
          new Hint(
                  "»(WHERE|ORDER|LIMIT) ",
                  "To filter, sort or limit an estimate, make it a subquery: SELECT * FROM (... SUMMARY) ORDER BY mean.")
              .after(UlamLexer.RESULTDISTRIBUTION),
          new Hint(
                  "(DOMAIN \\w+|HISTOGRAM) »\\( ",
                  "Name a column of the result here, without parentheses. An expression needs an alias in the select list.")
              .after(UlamLexer.RESULTDISTRIBUTION),
          new Hint(
                  "(GIVEN|LOGLIKELIHOOD) (»|\\( »)",
                  "Evidence is a query, as in GIVEN (SELECT loss > 100 FROM t).")
              .after(UlamLexer.RESULTDISTRIBUTION),
          new Hint(
              "COMPARE »\\$", "Name the scenario's column without its $, as in COMPARE price."),
          new Hint(
              "SENSITIVITY TO »",
              "TO takes a query, as in SENSITIVITY TO (SELECT name, cost FROM risks)."),
          new Hint("FROM \\w+ »(WHERE|AS) ", SEARCH_SOURCE).after(UlamLexer.MAXIMIZE),
          new Hint("FROM \\w+ »(WHERE|AS) ", SEARCH_SOURCE).after(UlamLexer.MINIMIZE),
          new Hint("DOMAIN \\w+ »BETWEEN ", "A DOMAIN is one tail: use >= or <=."),
          new Hint("ERROR \\S+ »% ", "Write a share, as in ERROR 0.01 for 1%."),
          new Hint("OPTIONS (»\\(|\\( »\\w+|\\( \\w+ »=) ", "The keyword is OPTION."),
          new Hint(
                  "(USING \\w+|\\)) »(WHERE|GROUP) ",
                  "In a FORECAST, WHERE and GROUP BY come before USING and OPTION.")
              .after(UlamLexer.FORECAST),
          new Hint("»MINUS |MINUS (»|\\( »)", "Use EXCEPT."),
          new Hint("»(ISNULL|NOTNULL) |NOT »NULL ", "Write IS NULL or IS NOT NULL."),
          new Hint("»DIV |DIV »", "For a whole quotient use a // b."),
          new Hint("»MOD |MOD »", "For a remainder use a % b."),
          new Hint(
              "WITH »(ROLLUP|CUBE) |»WITH (ROLLUP|CUBE) ",
              "Write GROUP BY ROLLUP (a, b), or CUBE (a, b)."),
          new Hint(
              "»TABLESAMPLE |TABLESAMPLE (»|\\( »)|SAMPLE (»|\\( »)\\d|»USING SAMPLE ",
              "For a random share of the rows, use WHERE Bernoulli(p) = 1."),
          new Hint(
              "»(HASH|LOOP|MERGE|REMOTE) JOIN |»STRAIGHT_JOIN |STRAIGHT_JOIN »",
              "There are no hints. Write a plain JOIN."),
          new Hint(
              "»(ANY|ALL|POSITIONAL|OUTER) ((LEFT|INNER) )?JOIN ",
              "A join is INNER, LEFT, RIGHT, FULL, CROSS, SEMI, ANTI, ASOF or ASOF LEFT."),
          new Hint(
              "(CROSS|OUTER) »APPLY |»OUTER APPLY ",
              "Use CROSS JOIN LATERAL (query), or LEFT JOIN LATERAL (query) ON TRUE."),
          new Hint("»MATCH_CONDITION ", "Put the inequality of an ASOF join in its ON."),
          new Hint(
              "\\w+ »(YEAR|MONTH|WEEK|DAY|HOUR|MINUTE|SECOND)S? ",
              "Write an amount of time as in d + INTERVAL 3 MONTH."),
          new Hint(
              "^(?!.*RESULTDISTRIBUTION).*(»(SUMMARY|WORLDS|FREQUENCYTABLE|QUANTILES|HISTOGRAM) |(FREQUENCYTABLE|QUANTILES|HISTOGRAM) (\\( )?»)",
              "A query has one output form, which comes after WITH RESULTDISTRIBUTION."),
          new Hint("»: = ", "To name an argument, write name => value."));

  /**
   * A slip, and what to do instead.
   *
   * @param clause the type of a keyword whose clause the error must be in, or 0 for anywhere
   */
  private record Hint(Pattern pattern, String advice, int clause) {
    Hint(String pattern, String advice) {
      this(Pattern.compile(pattern, Pattern.CASE_INSENSITIVE), advice, Token.INVALID_TYPE);
    }

    Hint after(int keyword) {
      return new Hint(pattern, advice, keyword);
    }

    /** Whether the keyword comes earlier, and not inside parentheses that have been closed. */
    boolean isInClause(TokenStream tokens, int place) {
      int closed = 0;
      for (int i = place - 1; i >= 0 && clause != Token.INVALID_TYPE; i--) {
        Token token = tokens.get(i);
        if (closed == 0 && token.getType() == clause) {
          return true;
        } else if (token.getText().equals(")")) {
          closed++;
        } else if (token.getText().equals("(") && closed > 0) {
          closed--;
        }
      }
      return clause == Token.INVALID_TYPE;
    }
  }

  private SyntaxHints() {}

  static Optional<String> advice(TokenStream tokens, Token offending) {
    int place = offending.getTokenIndex();
    StringBuilder text = new StringBuilder();
    // Looking ahead makes the stream read on.
    tokens.seek(place);
    int last = tokens.LT(TOKENS_AROUND).getTokenIndex();
    for (int i = Math.max(0, place - TOKENS_AROUND); i <= last; i++) {
      text.append(i == place ? "»" : "").append(tokens.get(i).getText()).append(' ');
    }
    return KNOWN.stream()
        .filter(hint -> hint.pattern().matcher(text).find() && hint.isInClause(tokens, place))
        .map(Hint::advice)
        .findFirst();
  }
}
