package org.ulamdb.function;

import static org.ulamdb.bundle.Type.BIGINT;
import static org.ulamdb.bundle.Type.INTEGER;
import static org.ulamdb.bundle.Type.VARCHAR;

import java.util.List;
import java.util.StringJoiner;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.ToLongFunction;
import org.ulamdb.bundle.Type;
import org.ulamdb.bundle.Vector;

/** The functions of text, but for those with regular expressions. */
enum TextFunction implements Builtin {
  LENGTH("length(text)"),
  LOWER("lower(text)"),
  UPPER("upper(text)"),
  SUBSTRING("substring(text, start[, length])"),
  LEFT("left(text, count)"),
  RIGHT("right(text, count)"),
  TRIM("trim(text[, characters])"),
  LTRIM("ltrim(text[, characters])"),
  RTRIM("rtrim(text[, characters])"),
  LPAD("lpad(text, width, filler)"),
  RPAD("rpad(text, width, filler)"),
  REPLACE("replace(text, sought, replacement)"),
  REVERSE("reverse(text)"),
  CONCAT("concat(value, ...)"),
  CONCAT_WS("concat_ws(separator, value, ...)"),
  STRPOS("strpos(text, sought)"),
  CONTAINS("contains(text, sought)"),
  STARTS_WITH("starts_with(text, prefix)"),
  ENDS_WITH("ends_with(text, suffix)"),
  SPLIT_PART("split_part(text, separator, number)"),
  ASCII("ascii(text)"),
  CHR("chr(code)"),
  LEVENSHTEIN("levenshtein(text, text)");

  private final String usage;

  TextFunction(String usage) {
    this.usage = usage;
  }

  @Override
  public String usage() {
    return usage;
  }

  @Override
  public ScalarCall bind(Binding call) {
    return switch (this) {
      case LENGTH ->
          call.type(0).equals(Type.ARRAY)
              ? ArrayFunction.ARRAY_LENGTH.bind(call)
              : integer(call.expect(VARCHAR), BIGINT, row -> Texts.length(row.text(0)));
      case LOWER -> text(call.expect(VARCHAR), false, row -> Texts.lower(row.text(0)));
      case UPPER -> text(call.expect(VARCHAR), false, row -> Texts.upper(row.text(0)));
      case SUBSTRING ->
          text(
              call.expectAtLeast(2, VARCHAR, BIGINT, BIGINT),
              !isPosition(call, 1) || (call.size() == 3 && !isPosition(call, 2)),
              row ->
                  row.size() == 2
                      ? Texts.substring(row.text(0), row.integer(1))
                      : Texts.substring(row.text(0), row.integer(1), row.integer(2)));
      case LEFT ->
          text(
              call.expect(VARCHAR, INTEGER), false, row -> Texts.left(row.text(0), row.integer(1)));
      case RIGHT ->
          text(
              call.expect(VARCHAR, INTEGER),
              false,
              row -> Texts.right(row.text(0), row.integer(1)));
      case TRIM, LTRIM, RTRIM -> text(call.expectAtLeast(1, VARCHAR, VARCHAR), false, this::trim);
      case LPAD, RPAD ->
          text(
              call.expect(VARCHAR, INTEGER, VARCHAR),
              !(call.literal(2) instanceof String filler && !filler.isEmpty()),
              row -> Texts.pad(row.text(0), row.integer(1), row.text(2), this == LPAD));
      case REPLACE ->
          text(
              call.expect(VARCHAR, VARCHAR, VARCHAR),
              false,
              row ->
                  row.text(1).isEmpty()
                      ? row.text(0)
                      : row.text(0).replace(row.text(1), row.text(2)));
      case REVERSE -> text(call.expect(VARCHAR), false, row -> Texts.reverse(row.text(0)));
      case CONCAT, CONCAT_WS -> {
        call.requireCount(this == CONCAT ? 1 : 2, Integer.MAX_VALUE);
        yield plain(
            call.all(VARCHAR), VARCHAR, false, () -> RowKernel.of(this::join).seeingNulls());
      }
      case STRPOS ->
          integer(
              call.expect(VARCHAR, VARCHAR),
              BIGINT,
              row -> Texts.position(row.text(0), row.text(1)));
      case CONTAINS -> test(call, row -> row.text(0).contains(row.text(1)));
      case STARTS_WITH -> test(call, row -> row.text(0).startsWith(row.text(1)));
      case ENDS_WITH -> test(call, row -> row.text(0).endsWith(row.text(1)));
      case SPLIT_PART ->
          text(
              call.expect(VARCHAR, VARCHAR, INTEGER),
              false,
              row -> Texts.splitPart(row.text(0), row.text(1), row.integer(2)));
      case ASCII ->
          integer(
              call.expect(VARCHAR),
              INTEGER,
              row -> row.text(0).isEmpty() ? 0 : row.text(0).codePointAt(0));
      case CHR -> text(call.expect(INTEGER), true, row -> Texts.character(row.integer(0)));
      case LEVENSHTEIN ->
          integer(
              call.expect(VARCHAR, VARCHAR),
              BIGINT,
              row -> Texts.levenshtein(row.text(0), row.text(1)));
    };
  }

  private ScalarCall text(List<Type> parameters, boolean canFail, Function<Row, Object> function) {
    return plain(parameters, VARCHAR, canFail, () -> RowKernel.ofObject(function));
  }

  private ScalarCall integer(List<Type> parameters, Type result, ToLongFunction<Row> function) {
    return plain(parameters, result, false, () -> RowKernel.ofLong(function));
  }

  private ScalarCall test(Binding call, Predicate<Row> test) {
    return plain(
        call.expect(VARCHAR, VARCHAR), Type.BOOLEAN, false, () -> RowKernel.ofBoolean(test));
  }

  private static boolean isPosition(Binding call, int index) {
    return call.literal(index) instanceof Number literal && Texts.isPosition(literal.longValue());
  }

  private String trim(Row row) {
    return Texts.trim(
        row.text(0), row.size() == 2 ? row.text(1) : null, this != RTRIM, this != LTRIM);
  }

  private void join(Row row, Vector result, int position) {
    boolean separated = this == CONCAT_WS;
    if (separated && row.isNull(0)) {
      result.setNull(position);
      return;
    }
    StringJoiner joined = new StringJoiner(separated ? row.text(0) : "");
    for (int i = separated ? 1 : 0; i < row.size(); i++) {
      if (!row.isNull(i)) {
        joined.add(row.text(i));
      }
    }
    result.objects()[position] = joined.toString();
  }
}
