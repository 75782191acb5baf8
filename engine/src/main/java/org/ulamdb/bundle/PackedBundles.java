package org.ulamdb.bundle;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;

/**
 * A compact, serializable copy of some bundles, to be sent to another process. A constant takes one
 * value, and a list of worlds without gaps takes none.
 */
public final class PackedBundles implements Serializable {
  private static final long serialVersionUID = 1;
  private static final int WITH_GAPS = -1;

  /** A guess for text, decimals and arrays. */
  private static final int OBJECT_BYTES = 64;

  private final ColumnVector[] values;
  private final int[] filled;

  /**
   * For each bundle: its size; its first world, or {@link #WITH_GAPS} and all its worlds; and the
   * number of values in each column.
   */
  private int[] shapes = {};

  private int end;

  public PackedBundles(List<DataType> types) {
    values = ColumnVector.allocate(types);
    filled = new int[values.length];
  }

  public void add(Bundle bundle) {
    int size = bundle.size();
    boolean contiguous = bundle.worlds().isContiguous();
    int needed = end + 2 + (contiguous ? 0 : size) + values.length;
    if (shapes.length < needed) {
      shapes = Arrays.copyOf(shapes, 2 * needed);
    }
    shapes[end++] = size;
    shapes[end++] = contiguous ? bundle.worlds().get(0) : WITH_GAPS;
    if (!contiguous) {
      System.arraycopy(bundle.worlds().numbers(), 0, shapes, end, size);
      end += size;
    }
    for (int i = 0; i < values.length; i++) {
      int count = bundle.column(i).isConstant() ? 0 : size;
      shapes[end++] = count;
      append(i, bundle.column(i), Math.max(1, count));
    }
  }

  private void append(int column, ColumnVector source, int count) {
    ColumnVector target = values[column];
    int total = filled[column] + count;
    target.extend(
        total,
        total > target.capacity() ? 2 * total : target.capacity(),
        MemoryAccount.unlimited());
    target.setRange(filled[column], source, 0, count);
    filled[column] = total;
  }

  /** Gives up the room for more bundles. */
  public PackedBundles trimmed() {
    shapes = Arrays.copyOf(shapes, end);
    Arrays.setAll(values, i -> values[i].copy(filled[i]));
    return this;
  }

  /** About how large it is once it is trimmed. */
  public long bytes() {
    long bytes = (long) end * Integer.BYTES;
    for (int i = 0; i < values.length; i++) {
      boolean objects = values[i].type().storage() == DataType.Storage.OBJECT;
      int each = (objects ? OBJECT_BYTES : Long.BYTES) + (values[i].hasNulls() ? 1 : 0);
      bytes += (long) filled[i] * each;
    }
    return bytes;
  }

  /** Pushes what the bundles have of the worlds from one number up to another, in their order. */
  public void unpack(int fromWorld, int toWorld, Consumer<Bundle> consumer) {
    Bundle output = new Bundle(new Worlds(), new ColumnVector[values.length]);
    for (int i = 0; i < values.length; i++) {
      output.setColumn(i, new ColumnVector(values[i].type()));
    }
    int[] read = new int[values.length];
    for (int at = 0; at < end; at += values.length) {
      int size = shapes[at++];
      int first = shapes[at++];
      int skipped = before(fromWorld, first, at, size);
      int kept = before(toWorld, first, at, size) - skipped;
      int[] worlds = output.worlds().write(kept);
      for (int i = 0; i < kept; i++) {
        worlds[i] = first == WITH_GAPS ? shapes[at + skipped + i] : first + skipped + i;
      }
      at += first == WITH_GAPS ? size : 0;
      for (int i = 0; i < values.length; i++) {
        int count = shapes[at + i];
        if (count == 0) {
          output.column(i).setConstant(values[i], read[i]);
        } else if (kept > 0) {
          output.column(i).reset(kept).setRange(0, values[i], read[i] + skipped, kept);
        }
        read[i] += Math.max(1, count);
      }
      if (kept > 0) {
        consumer.accept(output);
      }
    }
  }

  /** How many of a bundle's worlds come before one. */
  private int before(int world, int first, int at, int size) {
    if (first != WITH_GAPS) {
      return Math.max(0, Math.min(size, world - first));
    }
    int found = Arrays.binarySearch(shapes, at, at + size, world);
    return (found < 0 ? -found - 1 : found) - at;
  }
}
