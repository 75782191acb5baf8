package org.ulamdb.function.logic;

import org.ulamdb.bundle.ColumnVector;
import org.ulamdb.function.BlockKernel;

/**
 * Whether texts are equal, or differ. Drawn texts are a few objects that come again and again, so
 * against a constant it remembers the object that matched, and tells the others by their hash
 * codes.
 */
final class TextEqualityKernel extends BlockKernel {
  private final long flip;

  TextEqualityKernel(boolean equal) {
    flip = equal ? 0 : 1;
  }

  @Override
  protected void compute(ColumnVector[] arguments, int count, ColumnVector result) {
    ColumnVector texts = arguments[arguments[0].isConstant() ? 1 : 0];
    ColumnVector other = arguments[arguments[0].isConstant() ? 0 : 1];
    long[] out = result.longs();
    if (other.isConstant()
        && !result.hasNulls()
        && matchesByHash(texts.objects(), other.getObject(0), out, count)) {
      return;
    }
    for (int i = 0; i < count; i++) {
      out[i] = (!result.isNull(i) && texts.getObject(i).equals(other.getObject(i)) ? 1 : 0) ^ flip;
    }
  }

  /**
   * Tells whether the texts with the right hash code are all one object, and that is the one
   * sought.
   */
  private boolean matchesByHash(Object[] texts, Object sought, long[] out, int count) {
    int hash = sought.hashCode();
    int first = 0;
    while (first < count && ((String) texts[first]).hashCode() != hash) {
      out[first++] = flip;
    }
    if (first == count) {
      return true;
    }
    Object match = texts[first];
    long doubt = 0;
    for (int i = first; i < count; i++) {
      long sameHash = (Integer.toUnsignedLong(((String) texts[i]).hashCode() ^ hash) - 1) >>> 63;
      doubt |= sameHash ^ (texts[i] == match ? 1 : 0);
      out[i] = sameHash ^ flip;
    }
    return doubt == 0 && match.equals(sought);
  }
}
