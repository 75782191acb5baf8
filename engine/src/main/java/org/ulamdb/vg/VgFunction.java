package org.ulamdb.vg;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.ulamdb.bundle.ColumnSchema;
import org.ulamdb.bundle.DataType;

/** A variable generation function: from parameters and a key, a small random table. */
public interface VgFunction {
  /** The name as the manual spells it. Calls ignore letter case. */
  String name();

  /** How it is called, as in {@code Normal(mean, sd)}. */
  String usage();

  /**
   * Whether it gives exactly one value, from scalars or from one table, and so may be used as an
   * expression.
   */
  boolean isOneValue();

  /**
   * Whether the argument written at a position, from 0, is a table of any number of rows. Any other
   * query among the arguments must give one row, and each of its columns is a scalar argument.
   */
  boolean takesTable(int position);

  /**
   * Resolves a call.
   *
   * @param tables the columns of each table argument
   * @throws org.ulamdb.spi.UlamException if the arguments do not fit; the message says what would
   */
  VgCall bind(List<Scalar> scalars, List<List<ColumnSchema>> tables);

  /**
   * A scalar argument.
   *
   * @param name the name before {@code =>}, if one was written
   */
  record Scalar(@Nullable String name, DataType type) {}
}
