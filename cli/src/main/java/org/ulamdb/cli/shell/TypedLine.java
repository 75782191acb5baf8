package org.ulamdb.cli.shell;

import java.util.List;
import org.jline.reader.CompletingParsedLine;
import org.jline.reader.EOFError;
import org.jline.reader.Parser;
import org.ulamdb.grammar.UlamLexer;

/**
 * The text being edited, parsed for JLine's completion.
 *
 * @param start where the word before the cursor begins
 * @param isPath whether that word is the inside of a string, and so perhaps a file's name
 */
record TypedLine(String line, int cursor, int start, boolean isPath)
    implements CompletingParsedLine {
  /** Makes Enter start another line until the statement has its semicolon. */
  static final Parser PARSER =
      new Parser() {
        @Override
        public TypedLine parse(String line, int cursor, ParseContext context) {
          if (context == ParseContext.ACCEPT_LINE && !PromptInput.of(line).isComplete()) {
            throw new EOFError(-1, -1, "The statement needs a semicolon.");
          }
          // JLine counts the cursor in code points.
          int codePoints = Math.min(cursor, line.codePointCount(0, line.length()));
          return context == ParseContext.COMPLETE
              ? at(line, line.offsetByCodePoints(0, codePoints))
              : new TypedLine(line, 0, 0, false);
        }

        @Override
        public boolean isEscapeChar(char character) {
          return false;
        }
      };

  static TypedLine at(String line, int cursor) {
    String before = line.substring(0, cursor);
    if (PromptInput.isCommand(line)) {
      return new TypedLine(line, cursor, before.lastIndexOf(' ') + 1, false);
    }
    List<SqlToken> words = SqlToken.split(before);
    if (!words.isEmpty() && words.get(words.size() - 1).end() == cursor) {
      SqlToken last = words.get(words.size() - 1);
      if (last.type() == UlamLexer.UNCLOSED_STRING) {
        return new TypedLine(line, cursor, last.start() + 1, true);
      }
      if (last.isKeyword() || last.isName() || last.type() == UlamLexer.UNCLOSED_IDENTIFIER) {
        return new TypedLine(line, cursor, last.start(), false);
      }
    }
    return new TypedLine(line, cursor, cursor, false);
  }

  @Override
  public String word() {
    return line.substring(start, cursor);
  }

  @Override
  public int wordCursor() {
    return cursor - start;
  }

  @Override
  public int wordIndex() {
    return 0;
  }

  @Override
  public List<String> words() {
    return List.of(word());
  }

  @Override
  public CharSequence escape(CharSequence candidate, boolean complete) {
    return candidate;
  }

  @Override
  public int rawWordCursor() {
    return line.codePointCount(start, cursor);
  }

  @Override
  public int rawWordLength() {
    return rawWordCursor();
  }
}
