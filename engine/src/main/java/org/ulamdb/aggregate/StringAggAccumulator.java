package org.ulamdb.aggregate;

import org.ulamdb.bundle.ColumnVector;
import org.ulamdb.bundle.MemoryAccount;

/** The accumulator of STRING_AGG: strings joined by a separator, a comma by default. */
final class StringAggAccumulator extends HolisticAccumulator {
  StringAggAccumulator(MemoryAccount memory) {
    super(memory);
  }

  @Override
  void summarize(ColumnVector values, int count, ColumnVector result, int position) {
    Object separator = settingOr(",");
    StringBuilder text = new StringBuilder().append(values.getObject(0));
    for (int i = 1; i < count; i++) {
      text.append(separator).append(values.getObject(i));
    }
    result.objects()[position] = text.toString();
  }
}
