package org.ulamdb.vg.process;

import java.util.List;
import org.ulamdb.bundle.Bundle;
import org.ulamdb.bundle.ColumnVector;
import org.ulamdb.bundle.DataType;
import org.ulamdb.random.RandomNumberSource;
import org.ulamdb.vg.NumericArguments;
import org.ulamdb.vg.NumericParameter;
import org.ulamdb.vg.NumericVgFunction;
import org.ulamdb.vg.ParameterRange;
import org.ulamdb.vg.ValueSupport;
import org.ulamdb.vg.VgCall;
import org.ulamdb.vg.VgGenerator;

/**
 * The VG function that gives rows numbered from 1 to n. With a random n, each world has its own
 * number of them.
 */
public final class Repeat extends NumericVgFunction {
  public Repeat() {
    super(
        "Repeat",
        ValueSupport.NOT_NEGATIVE,
        List.of(new VgCall.Output("i", DataType.BIGINT, false)),
        NumericParameter.required("n", ParameterRange.ROWS));
  }

  @Override
  protected VgGenerator generator(NumericArguments arguments, RandomNumberSource source) {
    ActiveWorlds countdown = new ActiveWorlds();
    ColumnVector number = new ColumnVector(DataType.BIGINT);
    Bundle row = new Bundle(countdown.worlds(), new ColumnVector[] {number});
    return (key, worlds, scalars, tables, receiver) -> {
      countdown.start(worlds, arguments, 0, scalars);
      for (int i = 1; countdown.advanceTo(i); i++) {
        number.resetConstant().longs()[0] = i;
        receiver.accept(i - 1, row);
      }
    };
  }
}
