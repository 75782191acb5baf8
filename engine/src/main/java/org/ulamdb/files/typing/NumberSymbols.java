package org.ulamdb.files.typing;

import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.ulamdb.files.typing.Spelling.Convention;

/**
 * The currency, percent, credit and debit symbols that occur beside the numbers of a column. Each
 * adds spellings to try.
 *
 * @param currency the first currency sign, or nothing. Amounts in two currencies are no numbers
 * @param ratio the first sign for percent or per mille, or nothing
 */
record NumberSymbols(String currency, String ratio, boolean hasCredits, boolean hasDebits) {
  static final NumberSymbols NONE = new NumberSymbols("", "", false, false);
  static final String CREDIT = "(?i:cr)\\.?";
  static final String DEBIT = "(?i:dr)\\.?";

  private static final Pattern CURRENCY = Pattern.compile("\\p{Sc}");
  private static final Pattern RATIO = Pattern.compile("[%‰]");
  private static final Pattern CREDIT_WORD = word(CREDIT);
  private static final Pattern DEBIT_WORD = word(DEBIT);

  static NumberSymbols in(List<String> cells) {
    NumberSymbols symbols = NONE;
    for (String cell : cells) {
      symbols = symbols.with(cell);
    }
    return symbols;
  }

  /** These symbols and those of one more cell. */
  NumberSymbols with(String cell) {
    return new NumberSymbols(
        currency.isEmpty() ? first(CURRENCY, cell) : currency,
        ratio.isEmpty() ? first(RATIO, cell) : ratio,
        hasCredits || CREDIT_WORD.matcher(cell).find(),
        hasDebits || DEBIT_WORD.matcher(cell).find());
  }

  /**
   * Tells a mark of thousands from a decimal mark in amounts of money, where the digits alone do
   * not. Prices such as $3.459 and 1,659 € do have three decimals, so this is often {@code NONE}.
   *
   * @param impliesDecimalPoint whether the kind of file suggests English habits
   */
  Convention conventionOfAmounts(List<String> cells, boolean impliesDecimalPoint) {
    if (currency.isEmpty()) {
      return Convention.NONE;
    }
    boolean isEnglish = impliesDecimalPoint || "$£¥₹".contains(currency);
    if (isEnglish && anyHas(cells, "\\p{Sc}\\D*\\d+,")) {
      return Convention.DECIMAL_POINT;
    }
    // Whoever writes 1.200 for 1.2 writes 300.000 for 300.
    if (anyHas(cells, "^[^.,]*[1-9][^.,]*$")) {
      if (anyHas(cells, ",\\d\\d0")) {
        return Convention.DECIMAL_POINT;
      }
      if (anyHas(cells, "\\.\\d\\d0") && !"$£".contains(currency)) {
        return Convention.DECIMAL_COMMA;
      }
    }
    return Convention.NONE;
  }

  private static boolean anyHas(List<String> cells, String pattern) {
    return cells.stream().anyMatch(Pattern.compile(pattern).asPredicate());
  }

  private static Pattern word(String pattern) {
    return Pattern.compile("(?<!\\p{L})" + pattern + "(?!\\p{L})");
  }

  private static String first(Pattern symbol, String cell) {
    Matcher found = symbol.matcher(cell);
    return found.find() ? found.group() : "";
  }
}
