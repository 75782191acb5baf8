package org.ulamdb.function;

import java.util.Collections;
import java.util.List;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;
import org.ulamdb.bundle.DataType;
import org.ulamdb.spi.UlamException;

/**
 * The arguments of a scalar function call during overload resolution. Each check throws what the
 * user sees.
 */
public record CallArguments(ScalarFunction function, List<ScalarArgument> arguments) {
  public int size() {
    return arguments.size();
  }

  public DataType type(int index) {
    if (index >= size()) {
      throw mismatch();
    }
    return arguments.get(index).type();
  }

  public @Nullable Object literal(int index) {
    return index < size() ? arguments.get(index).literal() : null;
  }

  public void requireCount(int least, int most) {
    if (size() < least || size() > most) {
      throw mismatch();
    }
  }

  /** Checks that the arguments fit these parameters, and returns them. */
  public List<DataType> expect(DataType... parameters) {
    return expectAtLeast(parameters.length, parameters);
  }

  /** Like {@link #expect}, where the parameters after the first {@code required} are optional. */
  public List<DataType> expectAtLeast(int required, DataType... parameters) {
    requireCount(required, parameters.length);
    for (int i = 0; i < size(); i++) {
      if (!fits(i, parameters[i])) {
        throw mismatch();
      }
    }
    return List.of(parameters).subList(0, size());
  }

  /** Whether an argument may be passed for a parameter without a written cast. */
  public boolean fits(int index, DataType parameter) {
    DataType type = type(index);
    if (type.equals(parameter) || type.equals(DataType.NULL)) {
      return true;
    }
    boolean text = literal(index) instanceof String;
    return switch (parameter.kind()) {
      case BOOLEAN, TINYINT, SMALLINT, INTEGER, BIGINT -> type.isInteger();
      case DECIMAL -> TypeCoercion.isExact(type);
      case DOUBLE -> type.isNumeric();
      case DATE, TIME -> text;
      case TIMESTAMP -> text || type.equals(DataType.DATE);
      case NULL, VARCHAR, ARRAY -> false;
    };
  }

  /** The type in which an argument is computed with: its own, but at least INTEGER. */
  public DataType number(int index) {
    if (!fits(index, DataType.DOUBLE)) {
      throw mismatch();
    }
    return TypeCoercion.common(
            type(index), type(index).isDecimal() ? DataType.NULL : DataType.INTEGER)
        .orElseThrow();
  }

  /** The type in which all the arguments are compared. */
  public DataType common() {
    DataType common = TypeCoercion.common(arguments);
    return common.equals(DataType.NULL) ? DataType.INTEGER : common;
  }

  /** The type of an argument that is a DATE, a TIMESTAMP or, if allowed, a TIME. */
  public DataType moment(int index, boolean allowTime) {
    DataType type = type(index).equals(DataType.NULL) ? DataType.DATE : type(index);
    if (literal(index) instanceof String text) {
      type =
          allowTime && text.matches("\\s*\\d+:.*")
              ? DataType.TIME
              : TypeCoercion.adapt(text, DataType.DATE);
    }
    if (!TypeCoercion.isCalendar(type) && !(allowTime && type.equals(DataType.TIME))) {
      throw mismatch();
    }
    return type;
  }

  /** An argument that must be a text literal. */
  public String text(int index, String role, String example) {
    if (literal(index) instanceof String text) {
      return text;
    }
    throw UlamException.invalidStatement(
        "The %s of %s must be a text literal, such as '%s'. Usage: %s."
            .formatted(role, function.name(), example, function.usage()));
  }

  /** Whether some argument is a bare NULL. */
  public boolean hasNull() {
    return arguments.contains(ScalarArgument.of(DataType.NULL));
  }

  /** The call that gives NULL whatever its arguments are. */
  public ScalarCall alwaysNull(DataType result) {
    return new ScalarCall(
        arguments.stream().map(ScalarArgument::type).toList(),
        result,
        false,
        operands -> SqlLiterals.sql(result, null),
        Casts.bind(DataType.NULL, result).kernel());
  }

  /** One parameter of this type for each argument. */
  public List<DataType> all(DataType type) {
    return Collections.nCopies(size(), type);
  }

  public UlamException mismatch() {
    StringJoiner types = new StringJoiner(", ", "(", ")");
    for (ScalarArgument argument : arguments) {
      types.add(argument.type().toString());
    }
    return UlamException.invalidStatement(
        "Cannot apply \"%s\" to %s. Usage: %s."
            .formatted(function.name(), types, function.usage()));
  }
}
