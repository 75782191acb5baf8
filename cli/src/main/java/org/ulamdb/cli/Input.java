package org.ulamdb.cli;

import java.util.ArrayList;
import java.util.List;
import org.ulamdb.grammar.UlamLexer;

/**
 * What was typed or pasted at one prompt.
 *
 * @param pieces each a command, or lines of SQL that end in a semicolon
 * @param isComplete whether no statement is left open
 */
record Input(List<String> pieces, boolean isComplete) {
  static Input of(String text) {
    List<String> pieces = new ArrayList<>();
    StringBuilder sql = new StringBuilder();
    for (String line : text.lines().toList()) {
      if (isCommand(line) && Word.split(sql.toString()).isEmpty()) {
        pieces.add(line.strip());
        sql.setLength(0);
        continue;
      }
      sql.append(line).append('\n');
      if ((line.contains(";") || line.contains("*/")) && endsStatement(sql.toString())) {
        pieces.add(sql.toString());
        sql.setLength(0);
      }
    }
    return new Input(pieces, Word.split(sql.toString()).isEmpty());
  }

  static boolean isCommand(String line) {
    return line.stripLeading().startsWith(".");
  }

  private static boolean endsStatement(String sql) {
    List<Word> words = Word.split(sql);
    return !words.isEmpty() && words.get(words.size() - 1).type() == UlamLexer.SEMICOLON;
  }
}
