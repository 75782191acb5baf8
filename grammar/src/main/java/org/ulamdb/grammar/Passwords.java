package org.ulamdb.grammar;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Finds the passwords that SQL text spells out for other databases: in the option password, and in
 * JDBC URLs. It goes by patterns, as the text need not parse.
 */
public final class Passwords {
  private static final Pattern MENTION = Pattern.compile("(?i)read_jdbc|jdbc:");
  private static final Pattern URL =
      Pattern.compile("(?i)(?:jdbc:|read_jdbc\\s*+\\(\\s*+')(?:[^'\\n]++|'')*+");
  private static final Pattern OPTION =
      Pattern.compile("(?i)\\b(?:password|passwd|pwd)\"?\\s*+(?:=>|:?=|:)?\\s*+'((?:[^']++|'')++)");
  private static final List<Pattern> IN_URL =
      List.of(
          Pattern.compile("(?i)(?:password|pwd|secret|token)\\d?\\s*+=\\s*+(\\{[^}]*+\\}|[^&;]++)"),
          Pattern.compile("//[^/:@?;]*+:([^/?;]+)@"),
          Pattern.compile("(?i)jdbc:oracle:\\w++:[^/@]++/(.+)@"));

  private Passwords() {}

  private record Span(int start, int end) {}

  private static List<Span> spans(String text) {
    List<Span> spans = new ArrayList<>();
    if (!MENTION.matcher(text).find()) {
      return spans;
    }
    OPTION.matcher(text).results().forEach(each -> spans.add(new Span(each.start(1), each.end(1))));
    for (MatchResult url : URL.matcher(text).results().toList()) {
      for (Pattern pattern : IN_URL) {
        Matcher password = pattern.matcher(text).region(url.start(), url.end());
        while (password.find()) {
          spans.add(new Span(password.start(1), password.end(1)));
        }
      }
    }
    return spans;
  }

  /** The passwords in a script or a URL, as they are written there. */
  public static List<String> in(String text) {
    return spans(text).stream().map(span -> text.substring(span.start, span.end)).toList();
  }

  /** The text with a star for each character of a password, so that positions in it still hold. */
  public static String masked(String text) {
    char[] characters = text.toCharArray();
    for (Span span : spans(text)) {
      for (int i = span.start; i < span.end; i++) {
        characters[i] = characters[i] == '\n' ? '\n' : '*';
      }
    }
    return new String(characters);
  }

  /** A message without some passwords, which it may quote anywhere. */
  public static String removed(String message, List<String> passwords) {
    String rest = message;
    for (String password : passwords) {
      rest = password.isEmpty() ? rest : rest.replace(password, "***");
    }
    return rest;
  }
}
