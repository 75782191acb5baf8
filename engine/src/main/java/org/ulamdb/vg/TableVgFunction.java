package org.ulamdb.vg;

import java.util.List;
import java.util.Set;
import org.ulamdb.bundle.DataType;

/**
 * The base of the built-in VG functions that are not families. They give a table, and so are called
 * in WITH.
 */
public abstract class TableVgFunction implements VgFunction {
  public static final VgCall.Output VALUE = new VgCall.Output("value", DataType.DOUBLE, true);

  /** As many rows as the table arguments decide. */
  public static final VgCall.Rows ROW_PER_ID = new VgCall.Rows.Determined(Set.of());

  private final String name;
  private final String arguments;
  private final ValueSupport support;

  protected TableVgFunction(String name, String arguments, ValueSupport support) {
    this.support = support;
    this.name = name;
    this.arguments = arguments;
  }

  @Override
  public final String name() {
    return name;
  }

  @Override
  public final String usage() {
    return name + "(" + arguments + ")";
  }

  @Override
  public boolean isOneValue() {
    return false;
  }

  protected final ValueProperties properties() {
    return ValueProperties.of(support);
  }

  /** Binds a call that gives a row of id and value for each id in its first table. */
  public final VgCall rowPerId(
      List<DataType> scalars,
      List<List<DataType>> tables,
      VgCall.ParameterNames names,
      VgGenerator.Factory generator) {
    VgCall.Output id = new VgCall.Output("id", tables.get(0).get(0), false);
    return new VgCall(
        name, scalars, tables, names, List.of(id, VALUE), ROW_PER_ID, generator, properties());
  }
}
