package org.ulamdb.cli.shell;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.antlr.v4.runtime.CharStreams;
import org.antlr.v4.runtime.Token;
import org.ulamdb.grammar.UlamLexer;
import org.ulamdb.store.StoreSql;

/** A token of Ulam's lexer, placed by Java's characters and not by code points. */
record SqlToken(int type, String text, int start) {
  static final Set<String> KEYWORDS =
      IntStream.rangeClosed(1, UlamLexer.VOCABULARY.getMaxTokenType())
          .mapToObj(UlamLexer.VOCABULARY::getLiteralName)
          .filter(literal -> literal != null && literal.matches("'[A-Z_]+'"))
          .map(literal -> literal.replace("'", ""))
          .collect(Collectors.toUnmodifiableSet());

  /** All but white space and comments. Any text can be read. */
  static List<SqlToken> split(String sql) {
    List<SqlToken> words = new ArrayList<>();
    int offset = 0;
    int codePoints = 0;
    for (Token token : new UlamLexer(CharStreams.fromString(sql)).getAllTokens()) {
      offset = sql.offsetByCodePoints(offset, token.getStartIndex() - codePoints);
      codePoints = token.getStartIndex();
      words.add(new SqlToken(token.getType(), token.getText(), offset));
    }
    return words;
  }

  /** A name as it must be typed. */
  static String spelled(String name) {
    List<SqlToken> words = split(name);
    boolean bare =
        words.size() == 1
            && words.get(0).text.equals(name)
            && words.get(0).type == UlamLexer.IDENTIFIER;
    return bare ? name : StoreSql.name(name);
  }

  int end() {
    return start + text.length();
  }

  boolean isKeyword() {
    String literal = UlamLexer.VOCABULARY.getLiteralName(type);
    return literal != null && Character.isLetter(literal.charAt(1));
  }

  boolean isName() {
    return type == UlamLexer.IDENTIFIER || type == UlamLexer.QUOTED_IDENTIFIER;
  }

  /** The name that it stands for, without quotes. */
  String name() {
    return type == UlamLexer.QUOTED_IDENTIFIER
        ? text.substring(1, text.length() - 1).replace("\"\"", "\"")
        : text;
  }
}
