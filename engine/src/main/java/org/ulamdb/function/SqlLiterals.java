package org.ulamdb.function;

import org.jspecify.annotations.Nullable;
import org.ulamdb.bundle.ColumnVector;
import org.ulamdb.bundle.DataType;

/** Writes values as SQL for the store. */
public final class SqlLiterals {
  private SqlLiterals() {}

  /**
   * An expression of exactly this type and value that can be an operand of any operator.
   *
   * @param boxed a value as {@link BoxedValues} describes it
   */
  public static String sql(DataType type, @Nullable Object boxed) {
    if (type.equals(DataType.NULL)) {
      return "NULL";
    }
    if (boxed == null) {
      return SqlTemplates.cast("NULL", type);
    }
    if (boxed instanceof Boolean truth) {
      return truth ? "TRUE" : "FALSE";
    }
    // Through text, because the store reads a bare number as a type of its own choice first.
    return SqlTemplates.cast(quote(Casts.text(ColumnVector.constant(type, boxed), 0)), type);
  }

  private static String quote(String text) {
    String quoted = "'" + text.replace("'", "''") + "'";
    // A NUL would end the statement.
    return text.indexOf(0) < 0 ? quoted : "concat(" + quoted.replace("\0", "', chr(0), '") + ")";
  }
}
