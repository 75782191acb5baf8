package org.ulamdb.exec;

import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ulamdb.bundle.Bundle;
import org.ulamdb.bundle.Ordering;
import org.ulamdb.bundle.Type;
import org.ulamdb.bundle.Vector;
import org.ulamdb.bundle.Worlds;

/**
 * Picks some columns out of a bundle, as the array that functions and hash tables take. It also has
 * the helpers for lists of columns.
 */
final class Columns {
  private final int[] indexes;
  private final Vector[] vectors;

  Columns(List<Integer> indexes) {
    this.indexes = indexes.stream().mapToInt(Integer::intValue).toArray();
    vectors = new Vector[indexes.size()];
  }

  /** The columns, in an array that the next call reuses. */
  Vector[] of(Bundle row) {
    for (int i = 0; i < indexes.length; i++) {
      Vector column = row.column(indexes[i]);
      // As in Bundle, a store that changes nothing is worth avoiding.
      if (vectors[i] != column) {
        vectors[i] = column;
      }
    }
    return vectors;
  }

  /** The same for columns that have one value in all the row's worlds, to be read at position 0. */
  Vector[] constantsOf(Bundle row) {
    for (Vector vector : of(row)) {
      for (int i = 1; !vector.isConstant() && i < row.size(); i++) {
        if (Ordering.compare(vector, 0, vector, i) != 0) {
          throw new IllegalStateException("A key differs between worlds: the plan lacks a Split.");
        }
      }
    }
    return vectors;
  }

  /** The numbers from {@code from} up to, but not including, {@code to}. */
  static List<Integer> range(int from, int to) {
    return IntStream.range(from, to).boxed().toList();
  }

  static List<Type> select(List<Type> types, List<Integer> indexes) {
    return indexes.stream().map(types::get).toList();
  }

  static List<Type> concat(List<Type> first, List<Type> second) {
    return Stream.concat(first.stream(), second.stream()).toList();
  }

  static void requireSameStorage(List<Type> types, Type wanted) {
    for (Type type : types) {
      if (type.storage() != wanted.storage()) {
        throw new IllegalArgumentException(
            "The plan lacks a cast from " + type + " to " + wanted + ".");
      }
    }
  }

  /** A bundle of NULL constants, whose worlds are yet to be set. */
  static Bundle nulls(List<Type> types) {
    return new Bundle(
        new Worlds(),
        types.stream().map(type -> Vector.constant(type, null)).toArray(Vector[]::new));
  }

  /** A bundle whose worlds and columns are yet to be set. */
  static Bundle blank(int width) {
    return new Bundle(new Worlds(), new Vector[width]);
  }

  /** Makes the columns of one bundle those of another, from a given column on. */
  static void share(Bundle source, Bundle target, int first) {
    for (int i = 0; i < source.width(); i++) {
      target.setColumn(first + i, source.column(i));
    }
  }
}
