package org.ulamdb.function.text;

import com.google.re2j.Matcher;
import com.google.re2j.Pattern;
import com.google.re2j.PatternSyntaxException;
import java.util.Objects;
import org.ulamdb.spi.UlamException;

/** A regular expression in RE2's syntax, with the store's options and replacement rules. */
final class CompiledRegex {
  private final Pattern pattern;
  private final boolean global;

  CompiledRegex(String source, String options) {
    // Of two options that contradict each other, the later holds.
    int flags = options.lastIndexOf('i') > options.lastIndexOf('c') ? Pattern.CASE_INSENSITIVE : 0;
    flags |= options.contains("s") ? Pattern.DOTALL : 0;
    try {
      pattern = Pattern.compile(options.contains("l") ? Pattern.quote(source) : source, flags);
    } catch (PatternSyntaxException invalid) {
      throw UlamException.invalidData(
          "The regular expression '%s' is invalid: %s."
              .formatted(source, invalid.getDescription()));
    }
    global = options.contains("g");
  }

  boolean isFoundIn(String text) {
    return pattern.matcher(text).find();
  }

  /** A group of the first match, or the empty text. */
  String extract(String text, int group) {
    Matcher matcher = pattern.matcher(text);
    return group <= pattern.groupCount() && matcher.find() ? group(matcher, group) : "";
  }

  String replace(String text, String replacement) {
    checkReplacement(replacement);
    Matcher matcher = pattern.matcher(text);
    StringBuilder replaced = new StringBuilder();
    int copied = 0;
    boolean first = true;
    while ((first || global) && matcher.find()) {
      // An empty match does not count right after another match, nor inside a surrogate pair.
      if (first || (matcher.end() > copied && !splitsPair(text, matcher.start()))) {
        replaced.append(text, copied, matcher.start());
        expand(replacement, matcher, replaced);
        copied = matcher.end();
        first = false;
      }
    }
    return replaced.append(text, copied, text.length()).toString();
  }

  /** A backslash must be followed by another or by the number of a group. */
  void checkReplacement(String replacement) {
    for (int at = replacement.indexOf('\\'); at >= 0; at = replacement.indexOf('\\', at + 2)) {
      char next = at + 1 < replacement.length() ? replacement.charAt(at + 1) : ' ';
      if (next != '\\' && (next < '0' || next > '0' + Math.min(pattern.groupCount(), 9))) {
        throw UlamException.invalidData(
            ("The replacement '%s' is invalid: a backslash must be followed by another, or by the"
                    + " number of a group from 0 to %s.")
                .formatted(replacement, Math.min(pattern.groupCount(), 9)));
      }
    }
  }

  private static boolean splitsPair(String text, int at) {
    return at < text.length() && Character.isLowSurrogate(text.charAt(at));
  }

  private static void expand(String replacement, Matcher matcher, StringBuilder out) {
    boolean escaped = false;
    for (int at = 0; at < replacement.length(); at++) {
      char next = replacement.charAt(at);
      if (escaped && next != '\\') {
        out.append(group(matcher, next - '0'));
      } else if (escaped || next != '\\') {
        out.append(next);
      }
      escaped = !escaped && next == '\\';
    }
  }

  private static String group(Matcher matcher, int group) {
    return Objects.requireNonNullElse(matcher.group(group), "");
  }
}
