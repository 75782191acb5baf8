package org.ulamdb.grammar;

import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import org.antlr.v4.runtime.Token;
import org.antlr.v4.runtime.TokenStream;

/** Advice for syntax errors that come from the habits of other dialects, or from common slips. */
final class Habits {
  private static final int TOKENS_AROUND = 3;

  /** A pattern is over tokens with spaces between them, and has » before the offending one. */
  private static final List<Habit> KNOWN =
      List.of(
          new Habit("»(UNIQUE )?INDEX ", "There are no indexes but those of keys. Leave it out."),
          new Habit("»(SCHEMA|DATABASE) ", "A database has no schemas, and is chosen by its file."),
          new Habit(
              "(FROM|JOIN|TABLE|INTO) \\w+ »\\. ",
              "A table is named without a schema, and a file in 'quotes'."),
          new Habit("^»TRUNCATE ", "Use DELETE FROM."),
          new Habit("^»PRAGMA ", "Use SET. SHOW SETTINGS lists the settings."),
          new Habit("^»FROM ", "A query starts with SELECT."),
          new Habit("SELECT TOP »", "Use LIMIT, at the end of the query."),
          new Habit("\\* »(EXCLUDE|REPLACE) ", "List the columns that you want."),
          new Habit("»` ", "Write a name in \"double quotes\"."),
          new Habit(
              "»\\[ ", "Write a name in \"double quotes\", and an array as '[1, 2]'::DOUBLE[]."),
          new Habit("», FROM |, »FROM ", "Remove the comma before FROM."),
          new Habit("/ »/ ", "For a whole quotient use trunc(a / b). A comment starts with --."),
          new Habit("»ON CONFLICT ", "UPDATE the rows that exist, and INSERT the others."),
          new Habit("»REFERENCES |FOREIGN KEY »", "There are no foreign keys. Leave it out."),
          new Habit("^FORECAST \\w+ »FROM ", "Write SUM(x), AVG(x) or COUNT(*) after FORECAST."),
          new Habit(
              "»MONTECARLO \\( |MONTECARLO »\\( ",
              "End the query with WITH RESULTDISTRIBUTION MONTECARLO(n), and then the form."));

  private record Habit(Pattern pattern, String advice) {
    Habit(String pattern, String advice) {
      this(Pattern.compile(pattern, Pattern.CASE_INSENSITIVE), advice);
    }
  }

  private Habits() {}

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
        .filter(habit -> habit.pattern().matcher(text).find())
        .map(Habit::advice)
        .findFirst();
  }
}
