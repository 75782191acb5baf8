package org.ulamdb.store;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.ulamdb.bundle.Type;
import org.ulamdb.store.Spelling.Convention;

/** The spellings of numbers, the plainest first. */
final class NumberSpellings {
  static final String CURRENCIES = "$€£¥";

  private static final String SPACES = " \\x{a0}\\x{202f}\\x{2009}";
  private static final String MINUS = "[-\\x{2212}]";

  /** Stops short of what a DOUBLE cannot hold. */
  private static final String EXPONENT = "(?:[eE](?:-\\d{1,3}|\\+?[012]?\\d?\\d))?";

  private static final String NOT_FINITE = "[-+]?(?i:nan|inf|infinity)";

  private static final Map<List<?>, List<Spelling>> COMPILED = new ConcurrentHashMap<>();

  private final boolean expected;
  private final String currency;

  private NumberSpellings(boolean expected, String currency) {
    this.expected = expected;
    this.currency = currency;
  }

  /**
   * Chooses the spellings.
   *
   * @param expected whether the text is known to hold numbers. If not, 007 and +4930123456 are
   *     codes, and an integer that a DOUBLE would round is not taken for one.
   * @param currency the one sign that may stand beside a number, or nothing
   */
  static List<Spelling> of(boolean expected, String currency) {
    return COMPILED.computeIfAbsent(
        List.of(expected, currency), key -> new NumberSpellings(expected, currency).all());
  }

  private List<Spelling> all() {
    List<Spelling> all = new ArrayList<>();
    String integer = "-?" + anyDigits() + "|" + positive();
    all.add(Spelling.plain(integer, Type.BIGINT));
    all.add(Spelling.plain(integer, Type.decimal(Type.MAX_PRECISION, 0)));
    addDressed(all, "", "", Convention.NONE);
    all.add(
        Spelling.plain(
                "(?:-?%s|%s|[-+]?%s?\\.\\d+)%s|%s"
                    .formatted(digits(), positive(), anyDigits(), EXPONENT, NOT_FINITE),
                Type.DOUBLE)
            .under(Convention.DECIMAL_POINT, "."));
    addDressed(all, ".", ",", Convention.DECIMAL_POINT);
    addDressed(all, ",", ".", Convention.DECIMAL_COMMA);
    return List.copyOf(all);
  }

  private String digits() {
    return expected ? "\\d+" : "(?:0|[1-9]\\d{0,14})";
  }

  private String anyDigits() {
    return expected ? "(?:\\d+)" : "(?:0|[1-9]\\d*)";
  }

  private String positive() {
    return expected ? "\\+\\d+" : "\\+(?:0|[1-9]\\d{0,5})";
  }

  /** Adds whole and real numbers with thousands marks, a currency or an accountant's minus. */
  private void addDressed(List<Spelling> all, String decimal, String group, Convention convention) {
    String mark = "[" + group + SPACES + "'’]";
    String grouped = "[1-9]\\d{0,2}(?:" + mark + "\\d{3}){1,4}";
    String indian = group.equals(",") ? "|[1-9]\\d?(?:,\\d\\d){1,5},\\d{3}" : "";
    String whole = "(?:" + digits() + "|" + grouped + indian + ")";
    String real =
        decimal.isEmpty()
            ? whole
            : "(?:%s|(?:%1$s|%s)?[%s]\\d+)".formatted(whole, anyDigits(), decimal);
    all.add(
        Spelling.of(signed(whole, ""), Type.BIGINT, text -> undress(text, decimal, group))
            .under(convention, decimal));
    all.add(
        Spelling.of(
                signed(real + EXPONENT, decimal) + "|" + NOT_FINITE,
                Type.DOUBLE,
                text -> undress(text, decimal, group))
            .under(convention, decimal));
  }

  private String signed(String number, String fraction) {
    String sign = currency.isEmpty() ? "" : "[" + currency + "]";
    String before = sign.isEmpty() ? "" : "(?:" + sign + "[" + SPACES + "]*)?";
    String after = sign.isEmpty() ? "" : "(?:[" + SPACES + "]*" + sign + ")?";
    String amount = before + number + after;
    String plus =
        expected
            ? "\\+" + amount
            : positive() + (fraction.isEmpty() ? "" : "(?:[" + fraction + "]\\d+)?");
    return String.join(
        "|",
        MINUS + "?" + amount,
        plus,
        before + MINUS + number,
        amount + "-",
        before + "\\(" + amount + "\\)");
  }

  private static String undress(String text, String decimal, String group) {
    String dress = "[" + group + SPACES + "'’()" + CURRENCIES + "]";
    String negative = "^[" + SPACES + CURRENCIES + "]*\\(|-$";
    String bare =
        "regexp_replace(replace(%s, '−', '-'), %s, '', 'g')"
            .formatted(text, Quote.text(dress + "|-$"));
    return "(CASE WHEN regexp_matches(%s, %s) THEN '-' ELSE '' END || %s)"
        .formatted(
            text,
            Quote.text(negative),
            decimal.equals(",") ? "replace(" + bare + ", ',', '.')" : bare);
  }
}
