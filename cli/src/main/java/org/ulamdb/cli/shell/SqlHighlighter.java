package org.ulamdb.cli.shell;

import org.jline.reader.LineReader;
import org.jline.reader.impl.DefaultHighlighter;
import org.jline.utils.AttributedString;
import org.jline.utils.AttributedStringBuilder;
import org.jline.utils.AttributedStyle;
import org.ulamdb.grammar.UlamLexer;

/** Colours what is typed, as the lexer reads it. */
final class SqlHighlighter extends DefaultHighlighter {
  private static final AttributedStyle PLAIN = AttributedStyle.DEFAULT;

  @Override
  public AttributedString highlight(LineReader reader, String buffer) {
    boolean hasControls =
        buffer.chars().anyMatch(c -> Character.isISOControl(c) && c != '\n' && c != '\t');
    boolean selects =
        reader.getSearchTerm() != null || reader.getRegionActive() == LineReader.RegionType.CHAR;
    return hasControls || selects || PromptInput.isCommand(buffer)
        ? super.highlight(reader, buffer)
        : colour(buffer);
  }

  static AttributedString colour(String sql) {
    AttributedStringBuilder text = new AttributedStringBuilder();
    int end = 0;
    for (SqlToken word : SqlToken.split(sql)) {
      appendGap(text, sql.substring(end, word.start()));
      text.styled(style(word), word.text());
      end = word.end();
    }
    appendGap(text, sql.substring(end));
    return text.toAttributedString();
  }

  /** What the lexer skips is white space or a comment. */
  private static void appendGap(AttributedStringBuilder text, String gap) {
    text.styled(gap.isBlank() ? PLAIN : PLAIN.faint(), gap);
  }

  private static AttributedStyle style(SqlToken word) {
    return switch (word.type()) {
      case UlamLexer.STRING, UlamLexer.UNCLOSED_STRING -> PLAIN.foreground(AttributedStyle.GREEN);
      case UlamLexer.INTEGER, UlamLexer.DECIMAL, UlamLexer.DOUBLE ->
          PLAIN.foreground(AttributedStyle.MAGENTA);
      case UlamLexer.NAMED_PARAMETER -> PLAIN.foreground(AttributedStyle.YELLOW);
      case UlamLexer.UNCLOSED_COMMENT -> PLAIN.faint();
      case UlamLexer.MALFORMED_NUMBER, UlamLexer.UNRECOGNIZED ->
          PLAIN.foreground(AttributedStyle.RED);
      default -> word.isKeyword() ? PLAIN.bold().foreground(AttributedStyle.CYAN) : PLAIN;
    };
  }
}
