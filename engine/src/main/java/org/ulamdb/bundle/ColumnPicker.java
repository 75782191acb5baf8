package org.ulamdb.bundle;

import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Picks some columns out of a bundle, as the array that functions and hash tables take. It also has
 * the helpers for lists of columns.
 */
public final class ColumnPicker {
  private final int[] indexes;
  private final ColumnVector[] vectors;

  public ColumnPicker(List<Integer> indexes) {
    this.indexes = indexes.stream().mapToInt(Integer::intValue).toArray();
    vectors = new ColumnVector[indexes.size()];
  }

  /** The columns, in an array that the next call reuses. */
  public ColumnVector[] of(Bundle row) {
    for (int i = 0; i < indexes.length; i++) {
      ColumnVector column = row.column(indexes[i]);
      // As in Bundle, a store that changes nothing is worth avoiding.
      if (vectors[i] != column) {
        vectors[i] = column;
      }
    }
    return vectors;
  }

  /** The same for columns that have one value in all the row's worlds, to be read at position 0. */
  public ColumnVector[] constantsOf(Bundle row) {
    for (ColumnVector vector : of(row)) {
      for (int i = 1; !vector.isConstant() && i < row.size(); i++) {
        if (ValueOrder.compare(vector, 0, vector, i) != 0) {
          throw new IllegalStateException("A key differs between worlds: the plan lacks a Split.");
        }
      }
    }
    return vectors;
  }

  /** The numbers from {@code from} up to, but not including, {@code to}. */
  public static List<Integer> range(int from, int to) {
    return IntStream.range(from, to).boxed().toList();
  }

  public static List<DataType> select(List<DataType> types, List<Integer> indexes) {
    return indexes.stream().map(types::get).toList();
  }

  public static List<DataType> concat(List<DataType> first, List<DataType> second) {
    return Stream.concat(first.stream(), second.stream()).toList();
  }

  public static void requireSameStorage(List<DataType> types, DataType wanted) {
    for (DataType type : types) {
      if (type.storage() != wanted.storage()) {
        throw new IllegalArgumentException(
            "The plan lacks a cast from " + type + " to " + wanted + ".");
      }
    }
  }

  /** A bundle of NULL constants, whose worlds are yet to be set. */
  public static Bundle nulls(List<DataType> types) {
    return new Bundle(
        new Worlds(),
        types.stream().map(type -> ColumnVector.constant(type, null)).toArray(ColumnVector[]::new));
  }

  /** A bundle whose worlds and columns are yet to be set. */
  public static Bundle blank(int width) {
    return new Bundle(new Worlds(), new ColumnVector[width]);
  }

  /** Makes the columns of one bundle those of another, from a given column on. */
  public static void share(Bundle source, Bundle target, int first) {
    for (int i = 0; i < source.width(); i++) {
      target.setColumn(first + i, source.column(i));
    }
  }
}
