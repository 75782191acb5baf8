package org.ulamdb.vg;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import org.ulamdb.bundle.ColumnSchema;
import org.ulamdb.bundle.DataType;
import org.ulamdb.spi.UlamException;
import org.ulamdb.vg.VgFunction.Scalar;

/** Checks the names, number and types of a VG call's arguments as it is bound. */
public final class VgCallChecks {
  private VgCallChecks() {}

  /** An error that ends with how to call the function. */
  public static UlamException mismatch(VgFunction function, String problem) {
    return UlamException.invalidStatement(
        function.name() + " " + problem + ". Call it as " + function.usage() + ".");
  }

  /**
   * The name of each argument, in lower case.
   *
   * @param positional the names that unnamed arguments take, in order
   * @param known all names that the function has
   */
  public static List<String> names(
      VgFunction function, List<Scalar> scalars, List<String> positional, Set<String> known) {
    List<String> names = new ArrayList<>();
    boolean named = false;
    for (Scalar scalar : scalars) {
      String name = scalar.name();
      if (name != null) {
        named = true;
        name = name.toLowerCase(Locale.ROOT);
      } else if (named) {
        throw mismatch(function, "has an unnamed argument after a named one");
      } else if (names.size() < positional.size()) {
        name = positional.get(names.size());
      } else {
        throw mismatch(function, "has too many arguments");
      }
      if (!known.contains(name)) {
        throw mismatch(function, "has no parameter named " + name);
      }
      if (names.contains(name)) {
        throw mismatch(function, "is given " + name + " twice");
      }
      names.add(name);
    }
    return names;
  }

  /** The position of the argument for each of some parameters, all required and in lower case. */
  public static int[] sources(VgFunction function, List<Scalar> scalars, List<String> parameters) {
    List<String> names = names(function, scalars, parameters, Set.copyOf(parameters));
    for (String parameter : parameters) {
      if (!names.contains(parameter)) {
        throw mismatch(function, "needs a value for " + parameter);
      }
    }
    return parameters.stream().mapToInt(names::indexOf).toArray();
  }

  public static void requireNumber(VgFunction function, String name, DataType type) {
    if (!type.isNumeric() && type.kind() != DataType.Kind.NULL) {
      throw mismatch(function, "needs a number for " + name + ", but is given " + type);
    }
  }

  /** Requires one table for each width, with that many columns. */
  public static void requireTables(
      VgFunction function, List<List<ColumnSchema>> tables, int... widths) {
    if (tables.size() != widths.length) {
      throw mismatch(
          function, "takes " + count(widths.length, "table") + ", but is given " + tables.size());
    }
    for (int i = 0; i < widths.length; i++) {
      int width = tables.get(i).size();
      if (width != widths[i]) {
        String table = widths.length == 1 ? "its table" : "table " + (i + 1);
        throw mismatch(
            function,
            "needs " + count(widths[i], "column") + " in " + table + ", but is given " + width);
      }
    }
  }

  private static String count(int count, String noun) {
    return count + " " + noun + (count == 1 ? "" : "s");
  }

  /** The type in which the ids of several columns can be compared. */
  public static DataType idType(VgFunction function, ColumnSchema... ids) {
    DataType common = ids[0].type();
    for (ColumnSchema id : ids) {
      DataType type = id.type();
      if (type.equals(common)) {
        continue;
      }
      if (!type.isNumeric() || !common.isNumeric()) {
        throw mismatch(function, "needs ids of one type, but is given " + common + " and " + type);
      }
      if (type.isInteger() && common.isInteger()) {
        common = DataType.BIGINT;
      } else if (type.equals(DataType.DOUBLE) || common.equals(DataType.DOUBLE)) {
        common = DataType.DOUBLE;
      } else {
        common = DataType.decimal(DataType.MAX_PRECISION, Math.max(type.scale(), common.scale()));
      }
    }
    return common;
  }
}
