package org.ulamdb.function.text;

import static org.ulamdb.bundle.DataType.BIGINT;
import static org.ulamdb.bundle.DataType.INTEGER;
import static org.ulamdb.bundle.DataType.VARCHAR;

import com.google.common.hash.Hashing;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.StringJoiner;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.ToLongFunction;
import org.ulamdb.bundle.ColumnVector;
import org.ulamdb.bundle.DataType;
import org.ulamdb.function.ArgumentRow;
import org.ulamdb.function.ArrayFunction;
import org.ulamdb.function.BuiltinFunction;
import org.ulamdb.function.CallArguments;
import org.ulamdb.function.Declaration;
import org.ulamdb.function.RowKernel;
import org.ulamdb.function.ScalarCall;

/** The functions of text, but for those with regular expressions. */
public enum TextFunction implements BuiltinFunction {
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
  LEVENSHTEIN("levenshtein(text, text)"),
  MD5("md5(text)"),
  SHA256("sha256(text)");

  private final Declaration declaration;

  TextFunction(String usage) {
    declaration = Declaration.of(usage);
  }

  @Override
  public Declaration declaration() {
    return declaration;
  }

  @Override
  public ScalarCall bind(CallArguments call) {
    return switch (this) {
      case LENGTH ->
          call.type(0).equals(DataType.ARRAY)
              ? ArrayFunction.ARRAY_LENGTH.bind(call)
              : integer(call.expect(VARCHAR), BIGINT, row -> CodePointStrings.length(row.text(0)));
      case LOWER -> text(call.expect(VARCHAR), false, row -> CodePointStrings.lower(row.text(0)));
      case UPPER -> text(call.expect(VARCHAR), false, row -> CodePointStrings.upper(row.text(0)));
      case SUBSTRING ->
          text(
              call.expectAtLeast(2, VARCHAR, BIGINT, BIGINT),
              !isPosition(call, 1) || (call.size() == 3 && !isPosition(call, 2)),
              row ->
                  row.size() == 2
                      ? CodePointStrings.substring(row.text(0), row.integer(1))
                      : CodePointStrings.substring(row.text(0), row.integer(1), row.integer(2)));
      case LEFT ->
          text(
              call.expect(VARCHAR, INTEGER),
              false,
              row -> CodePointStrings.left(row.text(0), row.integer(1)));
      case RIGHT ->
          text(
              call.expect(VARCHAR, INTEGER),
              false,
              row -> CodePointStrings.right(row.text(0), row.integer(1)));
      case TRIM, LTRIM, RTRIM -> text(call.expectAtLeast(1, VARCHAR, VARCHAR), false, this::trim);
      case LPAD, RPAD ->
          text(
              call.expect(VARCHAR, INTEGER, VARCHAR),
              !(call.literal(2) instanceof String filler && !filler.isEmpty()),
              row -> CodePointStrings.pad(row.text(0), row.integer(1), row.text(2), this == LPAD));
      case REPLACE ->
          text(
              call.expect(VARCHAR, VARCHAR, VARCHAR),
              false,
              row ->
                  row.text(1).isEmpty()
                      ? row.text(0)
                      : row.text(0).replace(row.text(1), row.text(2)));
      case REVERSE ->
          text(call.expect(VARCHAR), false, row -> CodePointStrings.reverse(row.text(0)));
      case CONCAT, CONCAT_WS -> {
        call.requireCount(this == CONCAT ? 1 : 2, Integer.MAX_VALUE);
        yield plain(
            call.all(VARCHAR), VARCHAR, false, () -> RowKernel.of(this::join).seeingNulls());
      }
      case STRPOS ->
          integer(
              call.expect(VARCHAR, VARCHAR),
              BIGINT,
              row -> CodePointStrings.position(row.text(0), row.text(1)));
      case CONTAINS -> test(call, row -> row.text(0).contains(row.text(1)));
      case STARTS_WITH -> test(call, row -> row.text(0).startsWith(row.text(1)));
      case ENDS_WITH -> test(call, row -> row.text(0).endsWith(row.text(1)));
      case SPLIT_PART ->
          text(
              call.expect(VARCHAR, VARCHAR, INTEGER),
              false,
              row -> CodePointStrings.splitPart(row.text(0), row.text(1), row.integer(2)));
      case ASCII ->
          integer(
              call.expect(VARCHAR),
              INTEGER,
              row -> row.text(0).isEmpty() ? 0 : row.text(0).codePointAt(0));
      case MD5, SHA256 -> text(call.expect(VARCHAR), false, row -> digest(row.text(0)));
      case CHR ->
          text(call.expect(INTEGER), true, row -> CodePointStrings.character(row.integer(0)));
      case LEVENSHTEIN ->
          integer(
              call.expect(VARCHAR, VARCHAR),
              BIGINT,
              row -> CodePointStrings.levenshtein(row.text(0), row.text(1)));
    };
  }

  private ScalarCall text(
      List<DataType> parameters, boolean canFail, Function<ArgumentRow, Object> function) {
    return plain(parameters, VARCHAR, canFail, () -> RowKernel.ofObject(function));
  }

  private ScalarCall integer(
      List<DataType> parameters, DataType result, ToLongFunction<ArgumentRow> function) {
    return plain(parameters, result, false, () -> RowKernel.ofLong(function));
  }

  private ScalarCall test(CallArguments call, Predicate<ArgumentRow> test) {
    return plain(
        call.expect(VARCHAR, VARCHAR), DataType.BOOLEAN, false, () -> RowKernel.ofBoolean(test));
  }

  private static boolean isPosition(CallArguments call, int index) {
    return call.literal(index) instanceof Number literal
        && CodePointStrings.isPosition(literal.longValue());
  }

  @SuppressWarnings("deprecation") // MD5 is asked for by name.
  private String digest(String text) {
    return (this == MD5 ? Hashing.md5() : Hashing.sha256())
        .hashString(text, StandardCharsets.UTF_8)
        .toString();
  }

  private String trim(ArgumentRow row) {
    return CodePointStrings.trim(
        row.text(0), row.size() == 2 ? row.text(1) : null, this != RTRIM, this != LTRIM);
  }

  private void join(ArgumentRow row, ColumnVector result, int position) {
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
