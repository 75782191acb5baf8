package org.ulamdb.function;

import java.util.Collections;
import java.util.List;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;
import org.ulamdb.bundle.Type;
import org.ulamdb.spi.UlamException;

/**
 * The arguments of a scalar function call during overload resolution. Each check throws what the
 * user sees.
 */
record Binding(ScalarFunction function, List<Argument> arguments) {
  int size() {
    return arguments.size();
  }

  Type type(int index) {
    if (index >= size()) {
      throw mismatch();
    }
    return arguments.get(index).type();
  }

  @Nullable Object literal(int index) {
    return index < size() ? arguments.get(index).literal() : null;
  }

  void requireCount(int least, int most) {
    if (size() < least || size() > most) {
      throw mismatch();
    }
  }

  /** Checks that the arguments fit these parameters, and returns them. */
  List<Type> expect(Type... parameters) {
    return expectAtLeast(parameters.length, parameters);
  }

  /** Like {@link #expect}, where the parameters after the first {@code required} are optional. */
  List<Type> expectAtLeast(int required, Type... parameters) {
    requireCount(required, parameters.length);
    for (int i = 0; i < size(); i++) {
      if (!fits(i, parameters[i])) {
        throw mismatch();
      }
    }
    return List.of(parameters).subList(0, size());
  }

  /** Whether an argument may be passed for a parameter without a written cast. */
  boolean fits(int index, Type parameter) {
    Type type = type(index);
    if (type.equals(parameter) || type.equals(Type.NULL)) {
      return true;
    }
    boolean text = literal(index) instanceof String;
    return switch (parameter.kind()) {
      case BOOLEAN, TINYINT, SMALLINT, INTEGER, BIGINT -> type.isInteger();
      case DECIMAL -> Types.isExact(type);
      case DOUBLE -> type.isNumeric();
      case DATE, TIME -> text;
      case TIMESTAMP -> text || type.equals(Type.DATE);
      case NULL, VARCHAR, ARRAY -> false;
    };
  }

  /** The type in which an argument is computed with: its own, but at least INTEGER. */
  Type number(int index) {
    if (!fits(index, Type.DOUBLE)) {
      throw mismatch();
    }
    return Types.common(type(index), type(index).isDecimal() ? Type.NULL : Type.INTEGER)
        .orElseThrow();
  }

  /** The type in which all the arguments are compared. */
  Type common() {
    Type common = Types.common(arguments);
    return common.equals(Type.NULL) ? Type.INTEGER : common;
  }

  /** The type of an argument that is a DATE, a TIMESTAMP or, if allowed, a TIME. */
  Type moment(int index, boolean allowTime) {
    Type type = type(index).equals(Type.NULL) ? Type.DATE : type(index);
    if (literal(index) instanceof String text) {
      type = allowTime && text.matches("\\s*\\d+:.*") ? Type.TIME : Types.adapt(text, Type.DATE);
    }
    if (!Types.isCalendar(type) && !(allowTime && type.equals(Type.TIME))) {
      throw mismatch();
    }
    return type;
  }

  /** An argument that must be a text literal. */
  String text(int index, String role, String example) {
    if (literal(index) instanceof String text) {
      return text;
    }
    throw UlamException.invalidStatement(
        "The %s of %s must be a text literal, such as '%s'. Usage: %s."
            .formatted(role, function.name(), example, function.usage()));
  }

  /** Whether some argument is a bare NULL. */
  boolean hasNull() {
    return arguments.contains(Argument.of(Type.NULL));
  }

  /** The call that gives NULL whatever its arguments are. */
  ScalarCall alwaysNull(Type result) {
    return new ScalarCall(
        arguments.stream().map(Argument::type).toList(),
        result,
        false,
        operands -> Literals.sql(result, null),
        Casts.bind(Type.NULL, result).kernel());
  }

  /** One parameter of this type for each argument. */
  List<Type> all(Type type) {
    return Collections.nCopies(size(), type);
  }

  UlamException mismatch() {
    StringJoiner types = new StringJoiner(", ", "(", ")");
    for (Argument argument : arguments) {
      types.add(argument.type().toString());
    }
    return UlamException.invalidStatement(
        "Cannot apply \"%s\" to %s. Usage: %s."
            .formatted(function.name(), types, function.usage()));
  }
}
