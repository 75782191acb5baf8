package org.ulamdb.files.typing;

import static org.ulamdb.files.typing.NumberSymbols.CREDIT;
import static org.ulamdb.files.typing.NumberSymbols.DEBIT;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.UnaryOperator;
import org.ulamdb.bundle.DataType;
import org.ulamdb.files.typing.Spelling.Convention;
import org.ulamdb.store.StoreSql;

/**
 * The formats of numbers that type inference tries, the plainest first: with marks for thousands,
 * currencies, percentages and the signs of accounting.
 */
final class NumberSpellings {
  private static final String SPACES = " \\x{a0}\\x{202f}\\x{2009}";
  private static final String GAP = "[" + SPACES + "]*";
  private static final String ZERO = "0(?:[.,]0+)?";
  private static final String MINUS = "[-−–]";

  /** A minus or a bracket, but not the minus of an exponent or the dash of "12,-". */
  private static final String NEGATIVE = "(?:^|[^eE.,])[-−–(]";

  /** Stops short of what a DOUBLE cannot hold. */
  private static final String EXPONENT = "(?:[eE](?:-\\d{1,3}|\\+?[012]?\\d?\\d))?";

  private static final String NOT_FINITE = "[-+]?(?i:nan|inf|infinity)";

  private static final Map<List<?>, List<Spelling>> COMPILED = new ConcurrentHashMap<>();

  /** The characters between a number's thousands and before its decimals. */
  private record Marks(String decimal, String group, Convention convention) {
    static final Marks NONE = new Marks("", "", Convention.NONE);
    static final Marks POINT = new Marks(".", ",", Convention.DECIMAL_POINT);
    static final Marks COMMA = new Marks(",", ".", Convention.DECIMAL_COMMA);

    Spelling spelling(String pattern, DataType type, UnaryOperator<String> standard) {
      return Spelling.of(pattern, type, standard).under(convention, decimal);
    }
  }

  private final boolean expected;
  private final NumberSymbols symbols;
  private final String currency;
  private final String currencyBefore;
  private final String currencyAfter;

  private NumberSpellings(boolean expected, NumberSymbols symbols) {
    this.expected = expected;
    this.symbols = symbols;
    currency = symbols.currency().isEmpty() ? "" : "[" + symbols.currency() + "]";
    currencyBefore = currency.isEmpty() ? "" : "(?:" + currency + GAP + ")?";
    currencyAfter = currency.isEmpty() ? "" : "(?:" + GAP + currency + ")?";
  }

  /**
   * Chooses the spellings.
   *
   * @param expected whether the text is known to hold numbers. If not, 007 and +4930123456 are
   *     codes, and an integer that a DOUBLE would round is not taken for one.
   */
  static List<Spelling> of(boolean expected, NumberSymbols symbols) {
    return COMPILED.computeIfAbsent(
        List.of(expected, symbols), key -> new NumberSpellings(expected, symbols).all());
  }

  private List<Spelling> all() {
    List<Spelling> all = new ArrayList<>();
    String integer = "-?" + anyDigits() + "|" + positive();
    all.add(Spelling.plain(integer, DataType.BIGINT));
    all.add(Spelling.plain(integer, DataType.decimal(DataType.MAX_PRECISION, 0)));
    all.addAll(amounts(Marks.NONE));
    all.add(
        Spelling.plain(
                "(?:-?%s|%s|[-+]?%s?\\.\\d+)%s|%s"
                    .formatted(digits(), positive(), anyDigits(), EXPONENT, NOT_FINITE),
                DataType.DOUBLE)
            .under(Convention.DECIMAL_POINT, "."));
    all.addAll(amounts(Marks.POINT));
    all.addAll(amounts(Marks.COMMA));
    if (!symbols.ratio().isEmpty()) {
      all.addAll(ratios());
    }
    if (symbols.hasCredits() || symbols.hasDebits()) {
      List.of(Marks.NONE, Marks.POINT, Marks.COMMA).forEach(marks -> all.addAll(entries(marks)));
    }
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

  private String whole(Marks marks) {
    String grouped = "[1-9]\\d{0,2}(?:[" + marks.group + SPACES + "'’]\\d{3}){1,4}";
    String indian = marks.group.equals(",") ? "|[1-9]\\d?(?:,\\d\\d){1,5},\\d{3}" : "";
    return "(?:" + digits() + "|" + grouped + indian + ")";
  }

  private String real(Marks marks) {
    return marks.decimal.isEmpty()
        ? whole(marks)
        : "(?:%s(?:[%s][-–])?|(?:%1$s|%s)?[%2$s]\\d+)"
            .formatted(whole(marks), marks.decimal, anyDigits());
  }

  /** Whole and real numbers with thousands marks, a currency or an accountant's minus. */
  private List<Spelling> amounts(Marks marks) {
    UnaryOperator<String> standard = text -> standard(text, marks, NEGATIVE);
    return List.of(
        marks.spelling(signed(whole(marks), ""), DataType.BIGINT, standard).withGroups(),
        marks
            .spelling(
                signed(real(marks) + EXPONENT, marks.decimal) + "|" + NOT_FINITE,
                DataType.DOUBLE,
                standard)
            .withGroups());
  }

  private String signed(String number, String decimal) {
    String amount = currencyBefore + number + currencyAfter;
    String fraction = decimal.isEmpty() ? "" : "(?:[" + decimal + "]\\d+)?";
    List<String> forms = new ArrayList<>();
    forms.add("(?:" + MINUS + GAP + ")?" + amount);
    forms.add(expected ? "\\+" + amount : positive() + fraction);
    forms.add(currencyBefore + MINUS + GAP + number);
    forms.add(amount + "-" + currencyAfter);
    forms.add(currencyBefore + "\\(" + GAP + amount + GAP + "\\)" + currencyAfter);
    if (!currency.isEmpty()) {
      forms.add("\\+" + GAP + currency + GAP + number);
      forms.add("\\+" + GAP + number + GAP + currency);
      forms.add(accountingZero());
    }
    return String.join("|", forms);
  }

  private String accountingZero() {
    return currency + GAP + MINUS + "|" + MINUS + GAP + currency;
  }

  /** Percentages or per mille. Only zero may lack the sign: 15 among them could be 15% or 1500%. */
  private List<Spelling> ratios() {
    return List.of(
        ratio(real(Marks.NONE), Marks.NONE),
        ratio("(?:%s|%1$s?\\.\\d+)".formatted(anyDigits()), Marks.POINT),
        ratio(real(Marks.POINT), Marks.POINT).withGroups(),
        ratio(real(Marks.COMMA), Marks.COMMA).withGroups());
  }

  private Spelling ratio(String number, Marks marks) {
    String sign = symbols.ratio();
    String share = "(?:" + number + GAP + sign + "|" + sign + GAP + number + ")";
    String pattern =
        String.join(
            "|",
            "(?:[-−–+]" + GAP + ")?" + share,
            "\\(" + share + "\\)",
            "\\(" + number + "\\)" + GAP + sign,
            ZERO);
    int places = sign.equals("%") ? 2 : 3;
    return marks.spelling(
        pattern, DataType.DOUBLE, text -> movePointLeft(standard(text, marks, NEGATIVE), places));
  }

  /** Works on the text. Dividing would round twice, and 1.1% would not equal 0.011. */
  private static String movePointLeft(String number, int places) {
    return "regexp_replace(regexp_replace(%s, '^-?', '\\0000'), '(\\d{%s})(?:\\.|$)', '.\\1')"
        .formatted(number, places);
  }

  /**
   * Amounts marked as credits or debits. A credit is negative and a debit positive, as in a ledger.
   * Where debits stand only among unmarked amounts, their mark is what sets them apart: a minus.
   */
  private List<Spelling> entries(Marks marks) {
    String unmarked = signed(real(marks), marks.decimal);
    if (!symbols.hasDebits()) {
      // Alone, "Cr" may be India's crore.
      return List.of(entry(marked("CR", marks) + "|" + unmarked, marks, CREDIT));
    }
    String either = marked(CREDIT, marks) + "|" + marked(DEBIT, marks);
    String nothing =
        currencyBefore + ZERO + currencyAfter + (currency.isEmpty() ? "" : "|" + accountingZero());
    return List.of(
        entry(either + "|" + nothing, marks, CREDIT),
        entry(marked(DEBIT, marks) + "|" + unmarked, marks, DEBIT),
        entry(either + "|" + unmarked, marks, CREDIT));
  }

  /** After its mark an amount needs cents, since CR 1001 is a code. */
  private String marked(String mark, Marks marks) {
    String last = currencyBefore + real(marks) + currencyAfter + GAP + mark;
    String cents = whole(marks) + "[" + marks.decimal + "]\\d\\d";
    return marks.decimal.isEmpty()
        ? last
        : last + "|" + mark + "[" + SPACES + "]+" + currencyBefore + cents + currencyAfter;
  }

  private Spelling entry(String pattern, Marks marks, String negativeMark) {
    return marks
        .spelling(
            pattern, DataType.DOUBLE, text -> standard(text, marks, NEGATIVE + "|" + negativeMark))
        .withGroups();
  }

  /** SQL for the number as a cast takes it: a minus, digits, a point and an exponent. */
  private String standard(String text, Marks marks, String negative) {
    String decoration =
        "([eE]-)|%s|%s|[-−–+()%%‰'’%s%s%s]"
            .formatted(CREDIT, DEBIT, marks.group, SPACES, symbols.currency());
    String bare = "regexp_replace(%s, %s, '\\1', 'g')".formatted(text, StoreSql.text(decoration));
    String number =
        "(CASE WHEN regexp_matches(%s, %s) THEN '-' ELSE '' END || %s)"
            .formatted(
                text,
                StoreSql.text(negative),
                marks.decimal.equals(",") ? "replace(" + bare + ", ',', '.')" : bare);
    // Of an accounting zero, only the dash is left.
    return currency.isEmpty() ? number : "regexp_replace(%s, '^-$', '0')".formatted(number);
  }
}
