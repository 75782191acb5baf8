package org.ulamdb.store;

import static java.util.stream.Collectors.joining;

import java.util.Arrays;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * Tells words of the languages that Windows-1252 serves from what other encodings look like in it:
 * Dvoøák, KÃ¶ln, K”ln, Ìîñêâà. Statistical detectors need more text than a small table has.
 * Icelandic is left out, because Turkish in its own code page looks like it.
 */
final class WesternWords {
  private static final Pattern JOINER = Pattern.compile("[\\x{a0}\\x{ad}’´–—…·×]");
  private static final Pattern THREE_ACCENTS = Pattern.compile("[à-ÿ]{3}|^[à-ÿ]{2}$");
  private static final Pattern WORD =
      Pattern.compile(
          Stream.of(
                      "äöüßé", // German
                      "àâçéèêëîïôùûüÿœ", // French
                      "áéíñóúü", // Spanish
                      "áàâãçéêíóôõúü", // Portuguese
                      "àçéèíìïóòùúü", // Italian and Catalan
                      "áéèëïóöü", // Dutch
                      "åäöéšž", // Swedish and Finnish
                      "åæøé") // Danish and Norwegian
                  .map(accents -> "[a-z" + accents + "]*")
                  .collect(joining("|", "[«»¿¡‘“„•©§°±µ€]{0,2}(?:", ")[«»‘“”®™©°ºª€]{0,2}"))
              + "|[a-z]{0,3}[£¥¢§‰½¼¾÷]|[a-z]?m[²³]|[²³]");

  private WesternWords() {}

  static boolean includes(String word) {
    return Arrays.stream(JOINER.split(word.toLowerCase(Locale.ROOT)))
        .allMatch(part -> WORD.matcher(part).matches() && !THREE_ACCENTS.matcher(part).find());
  }
}
