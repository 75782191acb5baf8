package org.ulamdb.function.text;

import static java.util.stream.Collectors.joining;

import com.google.common.base.Strings;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ulamdb.bundle.DataType;
import org.ulamdb.function.ArgumentRow;
import org.ulamdb.function.BuiltinFunction;
import org.ulamdb.function.CallArguments;
import org.ulamdb.function.Declaration;
import org.ulamdb.function.RowKernel;
import org.ulamdb.function.ScalarCall;
import org.ulamdb.function.SqlLiterals;
import org.ulamdb.spi.UlamException;

/** The functions that write values into a format, which must be a literal. */
public enum FormatFunction implements BuiltinFunction {
  PRINTF(
      "printf('format', value, ...)",
      "%%|%(?<flags>[-+0,]*)(?<width>\\d{0,3})(?:\\.(?<digits>\\d{1,2}))?(?<kind>[sdifex])|%"),
  FORMAT(
      "format('format', value, ...)",
      "\\{\\{|\\}\\}|\\{(?::(?<flags>[<>]?\\+?0?)(?<width>\\d{0,3})(?<comma>,?)(?:\\.(?<digits>\\d{1,2})(?=[fe]))?(?<kind>[sdfex]?))?\\}|[{}]");

  private static final int DEFAULT_DIGITS = 6;

  private final Declaration declaration;
  private final String placeholder;

  /** A placeholder, and the text before it. */
  private record Field(String before, String flags, int width, int digits, char kind) {
    DataType type() {
      return kind == 's'
          ? DataType.VARCHAR
          : kind == 'f' || kind == 'e' ? DataType.DOUBLE : DataType.BIGINT;
    }

    String sql() {
      return before.replace("%", "%%")
          + "%"
          + flags.replace(",", "")
          + (width > 0 ? width : "")
          + (flags.contains(",") ? "," : "")
          + (digits < 0 ? "" : "." + digits)
          + kind;
    }
  }

  FormatFunction(String usage, String placeholder) {
    declaration = Declaration.of(usage);
    this.placeholder = placeholder;
  }

  @Override
  public Declaration declaration() {
    return declaration;
  }

  @Override
  public ScalarCall bind(CallArguments call) {
    call.requireCount(1, Integer.MAX_VALUE);
    if (call.hasNull()) {
      return call.alwaysNull(DataType.VARCHAR);
    }
    List<Field> fields = new ArrayList<>();
    String end = parse(call, fields);
    List<DataType> parameters = new ArrayList<>(List.of(DataType.VARCHAR));
    for (Field field : fields) {
      if (field.kind != 's' && !call.fits(parameters.size(), field.type())) {
        throw UlamException.invalidStatement(
            "The format asks for %s, but value %s is %s."
                .formatted(
                    field.type().equals(DataType.DOUBLE) ? "a number" : "an integer",
                    parameters.size(),
                    call.type(parameters.size())));
      }
      parameters.add(field.type());
    }
    String format =
        SqlLiterals.sql(
            DataType.VARCHAR,
            fields.stream().map(Field::sql).collect(joining()) + end.replace("%", "%%"));
    return new ScalarCall(
        parameters,
        DataType.VARCHAR,
        false,
        operands ->
            Stream.concat(Stream.of(format), operands.stream().skip(1))
                .collect(joining(", ", "printf(", ")")),
        () ->
            RowKernel.ofObject(
                row ->
                    IntStream.range(0, fields.size())
                            .mapToObj(i -> fields.get(i).before + write(fields.get(i), row, i + 1))
                            .collect(joining())
                        + end));
  }

  /** Adds the fields of the format, and returns the text after the last. */
  private String parse(CallArguments call, List<Field> fields) {
    Matcher match =
        Pattern.compile(placeholder)
            .matcher(call.text(0, "format", this == PRINTF ? "%s: %.2f" : "{}: {:.2f}"));
    StringBuilder text = new StringBuilder();
    while (match.find()) {
      match.appendReplacement(text, "");
      String written = match.group();
      if (written.length() == 1) {
        throw UlamException.unsupported(
            this == PRINTF
                ? "printf takes %s, %d, %x, %f and %e, with the flags - + 0 and comma, a width and a precision, as in %08.2f."
                : "format takes {} or {:spec} in the order of the values, as in {:>8}, {:,} or {:.2f}.");
      }
      if (written.length() == 2 && written.charAt(0) == written.charAt(1)) {
        text.append(written.charAt(0));
      } else if (fields.size() + 1 < call.size()) {
        fields.add(field(text.toString(), match, call.type(fields.size() + 1)));
        text.setLength(0);
      } else {
        throw UlamException.invalidStatement("The format has more places than there are values.");
      }
    }
    if (fields.size() + 1 < call.size()) {
      throw UlamException.invalidStatement(
          "There are more values than the format has places, such as "
              + (this == PRINTF ? "%s." : "{}."));
    }
    return match.appendTail(text).toString();
  }

  private Field field(String before, Matcher match, DataType type) {
    String flags = Strings.nullToEmpty(match.group("flags"));
    String kind = Strings.nullToEmpty(match.group("kind")).replace('i', 'd');
    if (this == FORMAT) {
      flags += Strings.nullToEmpty(match.group("comma"));
      kind = !kind.isEmpty() ? kind : type.isInteger() ? "d" : "s";
      boolean left = flags.contains("<") || (!flags.contains(">") && !type.isNumeric());
      flags = (left ? "-" : "") + flags.replaceAll("[<>]", "");
    }
    String width = Strings.nullToEmpty(match.group("width"));
    String digits = match.group("digits");
    if ((kind.matches("[sx]") && flags.matches(".*[+,].*"))
        || (kind.equals("e") && flags.contains(","))
        || (kind.matches("[dx]") && digits != null)) {
      throw UlamException.unsupported(
          "In "
              + match.group()
              + ", the sign, comma or precision does not suit the value. For a fraction, give its digits, as in .2f.");
    }
    flags = flags.contains("-") || kind.equals("s") ? flags.replace("0", "") : flags;
    return new Field(
        before,
        flags,
        width.isEmpty() ? 0 : Integer.parseInt(width),
        digits == null ? -1 : Integer.parseInt(digits),
        kind.charAt(0));
  }

  private static String write(Field field, ArgumentRow row, int index) {
    String text =
        switch (field.kind) {
          case 's' ->
              field.digits < 0
                  ? row.text(index)
                  : CodePointStrings.left(row.text(index), field.digits);
          case 'x' -> Long.toHexString(row.integer(index));
          case 'd' ->
              String.format(
                  Locale.ROOT, "%" + field.flags.replaceAll("[-0]", "") + "d", row.integer(index));
          default -> real(field, row.real(index));
        };
    int missing = Math.max(0, field.width - CodePointStrings.length(text));
    if (field.flags.contains("0")) {
      return text.replaceFirst("(?=[^-+])", "0".repeat(missing));
    }
    return field.flags.contains("-") ? text + " ".repeat(missing) : " ".repeat(missing) + text;
  }

  /**
   * Rounds the exact binary value, as C does. Java's formatter would round its shortest decimal.
   */
  private static String real(Field field, double value) {
    String sign =
        Math.copySign(1, value) < 0 && !Double.isNaN(value)
            ? "-"
            : field.flags.contains("+") ? "+" : "";
    if (!Double.isFinite(value)) {
      return sign + (Double.isNaN(value) ? "nan" : "inf");
    }
    int digits = field.digits < 0 ? DEFAULT_DIGITS : field.digits;
    BigDecimal exact = new BigDecimal(Math.abs(value));
    BigDecimal rounded =
        field.kind == 'f'
            ? exact.setScale(digits, RoundingMode.HALF_EVEN)
            : exact.round(new MathContext(digits + 1, RoundingMode.HALF_EVEN));
    return sign
        + String.format(
            Locale.ROOT,
            "%" + (field.flags.contains(",") ? "," : "") + "." + digits + field.kind,
            rounded);
  }
}
