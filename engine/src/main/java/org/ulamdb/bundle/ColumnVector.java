package org.ulamdb.bundle;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.ulamdb.bundle.DataType.Storage;

/**
 * One column of a bundle: a value for each of its {@link Worlds}, or one constant for all of them,
 * which is held at position 0. The length is the bundle's and is not kept here.
 *
 * <p>A vector is a reusable buffer that only its producer writes. The value under a NULL is
 * arbitrary.
 */
public final class ColumnVector implements Serializable {
  private static final long serialVersionUID = 1;

  private static final long[] NO_LONGS = {};
  private static final double[] NO_DOUBLES = {};
  private static final Object[] NO_OBJECTS = {};
  private static final boolean[] NO_NULLS = {};

  private final DataType type;
  private final Storage storage;
  private long[] longs = NO_LONGS;
  private double[] doubles = NO_DOUBLES;
  private Object[] objects = NO_OBJECTS;
  private boolean[] nulls = NO_NULLS;
  private int capacity;
  private int written;
  private boolean hasNulls;
  private boolean constant;

  public ColumnVector(DataType type) {
    this.type = type;
    storage = type.storage();
  }

  /** A constant, from a value as {@link BoxedValues} describes it. */
  public static ColumnVector constant(DataType type, @Nullable Object value) {
    ColumnVector vector = new ColumnVector(type);
    vector.resetConstant();
    BoxedValues.set(vector, 0, value);
    return vector;
  }

  public DataType type() {
    return type;
  }

  public boolean isConstant() {
    return constant;
  }

  public static boolean allConstant(ColumnVector[] vectors) {
    for (ColumnVector vector : vectors) {
      if (!vector.constant) {
        return false;
      }
    }
    return true;
  }

  /** False if no value is NULL; true if some may be. */
  public boolean hasNulls() {
    return hasNulls;
  }

  public long[] longs() {
    return longs;
  }

  public double[] doubles() {
    return doubles;
  }

  public Object[] objects() {
    return objects;
  }

  /** Valid only if {@link #hasNulls()}. */
  public boolean[] nulls() {
    return nulls;
  }

  public boolean isNull(int position) {
    return hasNulls && nulls[constant ? 0 : position];
  }

  public long getLong(int position) {
    return longs[constant ? 0 : position];
  }

  public double getDouble(int position) {
    return doubles[constant ? 0 : position];
  }

  public Object getObject(int position) {
    return objects[constant ? 0 : position];
  }

  /** Starts to write {@code count} values, none of them NULL. Fetch the arrays after this call. */
  public ColumnVector reset(int count) {
    if (capacity < count) {
      capacity = count;
      switch (storage) {
        case LONG -> longs = new long[count];
        case DOUBLE -> doubles = new double[count];
        case OBJECT -> objects = new Object[count];
      }
    }
    written = count;
    hasNulls = false;
    constant = false;
    return this;
  }

  /** The number of values that fit without a new array. */
  int capacity() {
    return capacity;
  }

  /** Makes room for {@code count} values and keeps those written. The new ones are not NULL. */
  void extend(int count, int newCapacity, MemoryAccount memory) {
    if (capacity < newCapacity) {
      capacity = newCapacity;
      switch (storage) {
        case LONG -> longs = memory.copyOf(longs, capacity);
        case DOUBLE -> doubles = memory.copyOf(doubles, capacity);
        case OBJECT -> objects = Arrays.copyOf(objects, capacity);
      }
    }
    if (written < count) {
      if (hasNulls) {
        nulls = nulls.length < count ? Arrays.copyOf(nulls, capacity) : nulls;
        Arrays.fill(nulls, written, count, false);
      }
      written = count;
    }
  }

  /** Copies {@code count} values, as {@link #set} does one. */
  public void setRange(int position, ColumnVector source, int sourcePosition, int count) {
    if (count == 1) {
      set(position, source, sourcePosition);
      return;
    }
    if (source.constant) {
      fill(position, position + count, source);
      return;
    }
    switch (storage) {
      case LONG -> System.arraycopy(source.longs, sourcePosition, longs, position, count);
      case DOUBLE -> System.arraycopy(source.doubles, sourcePosition, doubles, position, count);
      case OBJECT -> System.arraycopy(source.objects, sourcePosition, objects, position, count);
    }
    if (source.hasNulls) {
      System.arraycopy(source.nulls, sourcePosition, writeNulls(), position, count);
    }
  }

  private void fill(int from, int to, ColumnVector constantSource) {
    if (constantSource.isNull(0)) {
      Arrays.fill(writeNulls(), from, to, true);
      return;
    }
    switch (storage) {
      case LONG -> Arrays.fill(longs, from, to, constantSource.longs[0]);
      case DOUBLE -> Arrays.fill(doubles, from, to, constantSource.doubles[0]);
      case OBJECT -> Arrays.fill(objects, from, to, constantSource.objects[0]);
    }
  }

  /** The reverse of {@link #gather}: value i of {@code source} goes to {@code positions[i]}. */
  public void scatter(ColumnVector source, int[] positions, int count) {
    int mask = source.constant ? 0 : -1;
    switch (storage) {
      case LONG -> {
        for (int i = 0; i < count; i++) {
          longs[positions[i]] = source.longs[i & mask];
        }
      }
      case DOUBLE -> {
        for (int i = 0; i < count; i++) {
          doubles[positions[i]] = source.doubles[i & mask];
        }
      }
      case OBJECT -> {
        for (int i = 0; i < count; i++) {
          objects[positions[i]] = source.objects[i & mask];
        }
      }
    }
    if (source.hasNulls) {
      boolean[] flags = writeNulls();
      for (int i = 0; i < count; i++) {
        flags[positions[i]] = source.nulls[i & mask];
      }
    }
  }

  /** An empty vector for each type. */
  public static ColumnVector[] allocate(List<DataType> types) {
    ColumnVector[] vectors = new ColumnVector[types.size()];
    Arrays.setAll(vectors, i -> new ColumnVector(types.get(i)));
    return vectors;
  }

  /** Starts to write a constant, at position 0. */
  public ColumnVector resetConstant() {
    reset(1);
    constant = true;
    return this;
  }

  /** Declares that the value at position 0 holds in every world. */
  public void markConstant() {
    constant = true;
  }

  /** Becomes a constant if its {@code count} values are all the same and none can be NULL. */
  public void markConstantIfUniform(int count) {
    constant |=
        !hasNulls
            && switch (storage) {
              case LONG -> Arrays.equals(longs, 0, count - 1, longs, 1, count);
              case DOUBLE -> Arrays.equals(doubles, 0, count - 1, doubles, 1, count);
              case OBJECT -> Arrays.equals(objects, 0, count - 1, objects, 1, count);
            };
  }

  /** The NULL flags, to be written: all false on the first call after a reset. */
  public boolean[] writeNulls() {
    if (!hasNulls) {
      if (nulls.length < written) {
        nulls = new boolean[capacity];
      } else {
        Arrays.fill(nulls, 0, written, false);
      }
      hasNulls = true;
    }
    return nulls;
  }

  public void setNull(int position) {
    writeNulls()[position] = true;
  }

  /** Declares that no value is NULL, or that those which are will be written again. */
  public void clearNulls() {
    hasNulls = false;
  }

  /** Copies one value, or NULL, from a vector of the same storage to a position not yet NULL. */
  public void set(int position, ColumnVector source, int sourcePosition) {
    if (source.isNull(sourcePosition)) {
      setNull(position);
    } else if (storage == Storage.DOUBLE) {
      doubles[position] = source.getDouble(sourcePosition);
    } else if (storage == Storage.LONG) {
      longs[position] = source.getLong(sourcePosition);
    } else {
      objects[position] = source.getObject(sourcePosition);
    }
  }

  /** Becomes the constant that {@code source} holds at a position. */
  public void setConstant(ColumnVector source, int position) {
    resetConstant().set(0, source, position);
  }

  /** Becomes the values at the first {@code count} of {@code positions} in {@code source}. */
  public void gather(ColumnVector source, int[] positions, int count) {
    if (source.constant) {
      setConstant(source, 0);
      return;
    }
    reset(count);
    switch (storage) {
      case LONG -> {
        for (int i = 0; i < count; i++) {
          longs[i] = source.longs[positions[i]];
        }
      }
      case DOUBLE -> {
        for (int i = 0; i < count; i++) {
          doubles[i] = source.doubles[positions[i]];
        }
      }
      case OBJECT -> {
        for (int i = 0; i < count; i++) {
          objects[i] = source.objects[positions[i]];
        }
      }
    }
    if (source.hasNulls) {
      boolean[] flags = writeNulls();
      for (int i = 0; i < count; i++) {
        flags[i] = source.nulls[positions[i]];
      }
    }
  }

  /** A copy of {@code count} values that outlives this buffer's next use. */
  public ColumnVector copy(int count) {
    ColumnVector copy = new ColumnVector(type);
    if (constant) {
      copy.setConstant(this, 0);
      return copy;
    }
    copy.reset(count);
    switch (storage) {
      case LONG -> System.arraycopy(longs, 0, copy.longs, 0, count);
      case DOUBLE -> System.arraycopy(doubles, 0, copy.doubles, 0, count);
      case OBJECT -> System.arraycopy(objects, 0, copy.objects, 0, count);
    }
    if (hasNulls) {
      System.arraycopy(nulls, 0, copy.writeNulls(), 0, count);
    }
    return copy;
  }
}
