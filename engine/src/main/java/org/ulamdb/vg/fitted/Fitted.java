package org.ulamdb.vg.fitted;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.ulamdb.bundle.ColumnSchema;
import org.ulamdb.bundle.ColumnVector;
import org.ulamdb.bundle.DataType;
import org.ulamdb.bundle.Worlds;
import org.ulamdb.vg.ParameterTable;
import org.ulamdb.vg.SingleValueGenerator;
import org.ulamdb.vg.VgCall;
import org.ulamdb.vg.VgCallChecks;
import org.ulamdb.vg.VgFunction;
import org.ulamdb.vg.VgFunction.Scalar;
import org.ulamdb.vg.VgGenerator;

/**
 * The best fit to a table's one column. Its call gives a family's name and three parameters, of
 * which the last may be NULL. They are the arguments of the call of {@code Distribution} that a
 * query's {@code Fitted} stands for.
 *
 * <p>Its two scalar arguments are the family to fit, or NULL for any, and whether the fit is
 * needed.
 *
 * @param uncertain whether the parameters are drawn, and not the estimates
 */
public record Fitted(boolean uncertain) implements VgFunction {
  public static final String NAME = "Fitted";
  public static final int PARAMETERS = 3;

  @Override
  public String name() {
    return NAME;
  }

  @Override
  public String usage() {
    return NAME + "((SELECT value ...)[, family => name][, uncertain => FALSE])";
  }

  @Override
  public boolean isOneValue() {
    return true;
  }

  @Override
  public boolean takesTable(int position) {
    return position == 0;
  }

  @Override
  public VgCall bind(List<Scalar> scalars, List<List<ColumnSchema>> tables) {
    VgCallChecks.requireTables(this, tables, 1);
    DataType type = tables.get(0).get(0).type();
    if (!type.equals(DataType.BOOLEAN)) {
      VgCallChecks.requireNumber(this, "value", type);
    }
    List<VgCall.Output> outputs = new ArrayList<>();
    outputs.add(new VgCall.Output("family", DataType.VARCHAR, false));
    for (int i = 1; i <= PARAMETERS; i++) {
      outputs.add(new VgCall.Output("parameter" + i, DataType.DOUBLE, uncertain));
    }
    return call(NAME, outputs, source -> new FittedParameterGenerator(uncertain, source));
  }

  /**
   * A call with the same arguments that gives a hash of the family asked for and of the values, in
   * any order. Calls that have the same hash share their parameters in each world.
   */
  public static VgCall dataSetKey() {
    return call(
        "DataSetKey",
        List.of(new VgCall.Output("data_set", DataType.BIGINT, false)),
        source ->
            new SingleValueGenerator(DataType.BIGINT, source) {
              @Override
              protected void fill(
                  long key, Worlds worlds, ColumnVector[] scalars, List<ParameterTable> tables) {
                value.resetConstant().longs()[0] = FitHistory.of(tables).key(scalars[0]);
              }
            });
  }

  /** Lineage takes the ordinary outputs for constants only if it lists a call's rows. */
  private static VgCall call(
      String name, List<VgCall.Output> outputs, VgGenerator.Factory generator) {
    return new VgCall(
        name,
        List.of(DataType.VARCHAR, DataType.BOOLEAN),
        List.of(List.of(DataType.DOUBLE)),
        VgCall.ParameterNames.NONE,
        outputs,
        new VgCall.Rows.Determined(Set.of()),
        generator);
  }
}
