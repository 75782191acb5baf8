package org.ulamdb.function.text;

import static org.ulamdb.bundle.DataType.VARCHAR;

import java.util.List;
import java.util.function.Function;
import org.ulamdb.bundle.DataType;
import org.ulamdb.function.ArgumentRow;
import org.ulamdb.function.BuiltinFunction;
import org.ulamdb.function.CallArguments;
import org.ulamdb.function.Declaration;
import org.ulamdb.function.RowKernel;
import org.ulamdb.function.ScalarCall;
import org.ulamdb.function.ScalarKernel;
import org.ulamdb.spi.UlamException;

/** The functions with regular expressions. */
public enum RegexFunction implements BuiltinFunction {
  MATCHES("regexp_matches(text, pattern[, options])"),
  REPLACE("regexp_replace(text, pattern, replacement[, options])"),
  EXTRACT("regexp_extract(text, pattern[, group[, options]])");

  private static final int LAST_GROUP = 9;

  private final Declaration declaration;

  RegexFunction(String usage) {
    declaration = Declaration.of(usage);
  }

  @Override
  public Declaration declaration() {
    return declaration;
  }

  @Override
  public ScalarCall bind(CallArguments call) {
    List<DataType> parameters =
        switch (this) {
          case MATCHES -> call.expectAtLeast(2, VARCHAR, VARCHAR, VARCHAR);
          case REPLACE -> call.expectAtLeast(3, VARCHAR, VARCHAR, VARCHAR, VARCHAR);
          case EXTRACT -> call.expectAtLeast(2, VARCHAR, VARCHAR, groupType(call), VARCHAR);
        };
    DataType result = this == MATCHES ? DataType.BOOLEAN : VARCHAR;
    if (call.hasNull()) {
      return call.alwaysNull(result);
    }
    String options = options(call);
    int group = this == EXTRACT && call.size() > 2 ? group(call) : 0;
    boolean canFail = true;
    if (call.literal(1) instanceof String pattern) {
      CompiledRegex regex = new CompiledRegex(pattern, options);
      canFail = this == REPLACE;
      if (this == REPLACE && call.literal(2) instanceof String replacement) {
        regex.checkReplacement(replacement);
        canFail = false;
      }
    }
    return plain(parameters, result, canFail, () -> kernel(options, group));
  }

  /** The group keeps its own type, so that no cast hides that it is a literal. */
  private static DataType groupType(CallArguments call) {
    return call.size() > 2 && call.type(2).isInteger() ? call.type(2) : DataType.INTEGER;
  }

  private static int group(CallArguments call) {
    if (call.literal(2) instanceof Number group
        && group.longValue() >= 0
        && group.longValue() <= LAST_GROUP) {
      return group.intValue();
    }
    throw UlamException.invalidStatement(
        "The group of regexp_extract must be a literal from 0 to %s.".formatted(LAST_GROUP));
  }

  private String options(CallArguments call) {
    int index = this == MATCHES ? 2 : 3;
    String options = call.size() > index ? call.text(index, "options", "i") : "";
    if (!options.matches(this == REPLACE ? "[cislg]*" : "[cisl]*")) {
      throw UlamException.invalidStatement(
          ("The options '%s' are not known to %s. Use i (ignore case), c (match case), s (a dot"
                  + " matches a newline), l (literal text) or, to replace all matches, g.")
              .formatted(options, symbol()));
    }
    return options;
  }

  private ScalarKernel kernel(String options, int group) {
    LastPatternCache<CompiledRegex> memo = new LastPatternCache<>(CompiledRegex::new);
    Function<ArgumentRow, CompiledRegex> regex = row -> memo.get(row.text(1), options);
    return switch (this) {
      case MATCHES -> RowKernel.ofBoolean(row -> regex.apply(row).isFoundIn(row.text(0)));
      case REPLACE -> RowKernel.ofObject(row -> regex.apply(row).replace(row.text(0), row.text(2)));
      case EXTRACT -> RowKernel.ofObject(row -> regex.apply(row).extract(row.text(0), group));
    };
  }
}
