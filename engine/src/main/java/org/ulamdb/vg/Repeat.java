package org.ulamdb.vg;

import java.util.List;
import org.ulamdb.bundle.Bundle;
import org.ulamdb.bundle.Type;
import org.ulamdb.bundle.Vector;
import org.ulamdb.random.RandomNumberSource;

/**
 * The VG function that gives rows numbered from 1 to n. With a random n, each world has its own
 * number of them.
 */
final class Repeat extends ScalarModel {
  Repeat() {
    super(
        "Repeat",
        Support.NOT_NEGATIVE,
        List.of(new VgCall.Output("i", Type.BIGINT, false)),
        Parameter.required("n", Range.ROWS));
  }

  @Override
  protected Generator generator(Arguments arguments, RandomNumberSource source) {
    Countdown countdown = new Countdown();
    Vector number = new Vector(Type.BIGINT);
    Bundle row = new Bundle(countdown.worlds(), new Vector[] {number});
    return (key, worlds, scalars, tables, receiver) -> {
      countdown.start(worlds, arguments, 0, scalars);
      for (int i = 1; countdown.advanceTo(i); i++) {
        number.resetConstant().longs()[0] = i;
        receiver.accept(i - 1, row);
      }
    };
  }
}
