package org.ulamdb.sql.build;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.apache.calcite.rex.RexNode;
import org.ulamdb.bundle.DataType;
import org.ulamdb.function.EpochTime;
import org.ulamdb.spi.UlamException;
import org.ulamdb.sql.rel.DerivedFunction;
import org.ulamdb.sql.rel.Rex;

/** The built-in functions that are defined by others. */
final class DerivedFunctions {
  /** One text for several values, equal exactly if they are not distinct, and never NULL. */
  static final DerivedFunction ROW_TEXT = DerivedFunction.of("row", DerivedFunctions::rowText);

  private static final List<DerivedFunction> NAMED =
      List.of(
          named("typeof(value)", 1, 1, of -> Rex.text(Rex.type(of.get(0)).toString())),
          named("width_bucket(x, low, high, count)", 4, 4, DerivedFunctions::bucket),
          named(
              "to_timestamp(seconds)",
              1,
              1,
              of -> TimeArithmetic.fromEpoch(of.get(0), EpochTime.MICROS_PER_SECOND)),
          named("epoch_us(timestamp)", 1, 1, of -> TimeArithmetic.micros(of.get(0))),
          named("epoch_ms(timestamp or milliseconds)", 1, 1, DerivedFunctions::epochMillis),
          named("regexp_full_match(text, pattern)", 2, 2, DerivedFunctions::fullMatch),
          named("prefix(text, prefix)", 2, 2, of -> Rex.call("starts_with", of.get(0), of.get(1))),
          named("suffix(text, suffix)", 2, 2, of -> Rex.call("ends_with", of.get(0), of.get(1))));

  private DerivedFunctions() {}

  private static DerivedFunction named(
      String usage, int least, int most, Function<List<RexNode>, RexNode> definition) {
    return new DerivedFunction(
        usage.substring(0, usage.indexOf('(')), usage, least, most, definition);
  }

  static List<DerivedFunction> all() {
    return NAMED;
  }

  static Optional<DerivedFunction> find(String name) {
    return NAMED.stream().filter(each -> each.name().equalsIgnoreCase(name)).findFirst();
  }

  /** As in the standard: 0 before the first bucket, and count + 1 from the end of the last on. */
  private static RexNode bucket(List<RexNode> of) {
    RexNode low = of.get(1);
    RexNode high = of.get(2);
    RexNode count = of.get(3);
    if (!Rex.type(count).isInteger()) {
      throw UlamException.invalidStatement("The count of width_bucket must be an integer.");
    }
    RexNode valid =
        Rex.and(List.of(Rex.call(">", count, Rex.integer(0)), Rex.call("<>", low, high)));
    RexNode place =
        Rex.call(
            "/", Rex.call("*", Rex.call("-", of.get(0), low), count), Rex.call("-", high, low));
    RexNode bucket =
        Rex.choose(
            List.of(Rex.call("<", place, Rex.integer(0)), Rex.call(">=", place, count)),
            List.of(Rex.integer(-1), count, Rex.cast(Rex.call("floor", place), DataType.BIGINT)));
    RexNode refusal =
        Rex.error(
            List.of(Rex.text("width_bucket needs a positive count, and bounds that differ.")));
    return Rex.cast(
        Rex.choose(Rex.call("not", valid), refusal, Rex.call("+", bucket, Rex.integer(1))),
        DataType.INTEGER);
  }

  private static RexNode epochMillis(List<RexNode> of) {
    return Rex.type(of.get(0)).isNumeric()
        ? TimeArithmetic.fromEpoch(of.get(0), EpochTime.MICROS_PER_MILLISECOND)
        : Rex.call("date_diff", Rex.text("millisecond"), TimeArithmetic.EPOCH, of.get(0));
  }

  private static RexNode fullMatch(List<RexNode> of) {
    return Rex.call(
        "regexp_matches",
        of.get(0),
        Rex.call("||", Rex.call("||", Rex.text("^(?:"), of.get(1)), Rex.text(")$")));
  }

  private static RexNode rowText(List<RexNode> values) {
    List<RexNode> parts = new ArrayList<>();
    for (RexNode value : values) {
      // The two zeros are equal, and adding 0 makes them one.
      RexNode plain =
          Rex.type(value).equals(DataType.DOUBLE) ? Rex.call("+", value, Rex.integer(0)) : value;
      RexNode text = Rex.cast(plain, DataType.VARCHAR);
      parts.addAll(List.of(Rex.call("length", text), Rex.text(":"), text));
    }
    return Rex.call("concat", parts.toArray(RexNode[]::new));
  }
}
