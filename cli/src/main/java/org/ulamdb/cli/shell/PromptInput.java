package org.ulamdb.cli.shell;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.ulamdb.grammar.UlamLexer;

/**
 * What was typed or pasted at one prompt.
 *
 * @param pieces each a command, comments, or lines of SQL that end in a semicolon
 * @param isComplete whether no statement is left open
 */
record PromptInput(List<String> pieces, boolean isComplete) {
  /** What a newcomer types first. No statement starts with these words. */
  private static final Pattern BARE_COMMAND =
      Pattern.compile("\\s*(help|quit|exit)\\s*;?\\s*", Pattern.CASE_INSENSITIVE);

  static PromptInput of(String text) {
    List<String> pieces = new ArrayList<>();
    StringBuilder sql = new StringBuilder();
    for (String line : text.lines().toList()) {
      Matcher bare = BARE_COMMAND.matcher(line);
      if ((isCommand(line) || bare.matches()) && SqlToken.split(sql.toString()).isEmpty()) {
        addComments(sql, pieces);
        pieces.add(isCommand(line) ? line.strip() : "." + bare.group(1).toLowerCase(Locale.ROOT));
        sql.setLength(0);
        continue;
      }
      sql.append(line).append('\n');
      if ((line.contains(";") || line.contains("*/")) && endsStatement(sql.toString())) {
        pieces.add(sql.toString());
        sql.setLength(0);
      }
    }
    boolean isComplete = SqlToken.split(sql.toString()).isEmpty();
    if (isComplete) {
      addComments(sql, pieces);
    }
    return new PromptInput(pieces, isComplete);
  }

  /** Comments by themselves run as nothing, but are the prose of a report. */
  private static void addComments(StringBuilder comments, List<String> pieces) {
    if (!comments.toString().isBlank()) {
      pieces.add(comments.toString());
    }
  }

  static boolean isCommand(String line) {
    return line.stripLeading().startsWith(".");
  }

  private static boolean endsStatement(String sql) {
    List<SqlToken> words = SqlToken.split(sql);
    return !words.isEmpty() && words.get(words.size() - 1).type() == UlamLexer.SEMICOLON;
  }
}
