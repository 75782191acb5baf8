package org.ulamdb.vg.multivariate;

import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.ulamdb.bundle.ColumnVector;
import org.ulamdb.bundle.DataType;
import org.ulamdb.vg.ParameterRange;
import org.ulamdb.vg.VgCallChecks;
import org.ulamdb.vg.VgFunction;
import org.ulamdb.vg.VgFunction.Scalar;

/**
 * The named arguments of a function that takes a matrix.
 *
 * @param names in the order written
 */
record MatrixOptions(String function, List<String> names) {
  static final String REPAIR = "repair";
  static final String FREEDOM = "df";

  /** The options in one world. Without {@code df}, the freedom is infinite. */
  record Values(boolean repairs, double freedom) {}

  static MatrixOptions bind(VgFunction function, List<Scalar> scalars, String... known) {
    List<String> names = VgCallChecks.names(function, scalars, List.of(), Set.of(known));
    for (int i = 0; i < names.size(); i++) {
      DataType type = scalars.get(i).type();
      if (names.get(i).equals(FREEDOM)) {
        VgCallChecks.requireNumber(function, FREEDOM, type);
      } else if (!type.equals(DataType.BOOLEAN) && !type.equals(DataType.NULL)) {
        throw VgCallChecks.mismatch(
            function, "needs TRUE or FALSE for repair, but is given " + type);
      }
    }
    return new MatrixOptions(function.name(), names);
  }

  /** The types to which the arguments are cast. */
  List<DataType> types() {
    return names.stream()
        .map(name -> name.equals(REPAIR) ? DataType.BOOLEAN : DataType.DOUBLE)
        .toList();
  }

  /** The options in the first world, or null if one is NULL. */
  @Nullable Values read(ColumnVector[] scalars) {
    boolean repairs = false;
    double freedom = Double.POSITIVE_INFINITY;
    for (int i = 0; i < scalars.length; i++) {
      if (scalars[i].isNull(0)) {
        return null;
      } else if (names.get(i).equals(REPAIR)) {
        repairs = scalars[i].getLong(0) != 0;
      } else {
        freedom = ParameterRange.COPULA_FREEDOM.check(function, FREEDOM, scalars[i].getDouble(0));
      }
    }
    return new Values(repairs, freedom);
  }
}
