package org.ulamdb.aggregate;

import org.ulamdb.bundle.Memory;
import org.ulamdb.bundle.Vector;

/** The accumulator of STRING_AGG: strings joined by a separator, a comma by default. */
final class Concatenation extends ValueLists {
  Concatenation(Memory memory) {
    super(memory);
  }

  @Override
  void summarize(Vector values, int count, Vector result, int position) {
    Object separator = settingOr(",");
    StringBuilder text = new StringBuilder().append(values.getObject(0));
    for (int i = 1; i < count; i++) {
      text.append(separator).append(values.getObject(i));
    }
    result.objects()[position] = text.toString();
  }
}
