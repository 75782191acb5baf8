package org.ulamdb.vg;

import java.util.List;
import java.util.Optional;
import org.ulamdb.bundle.Bundle;
import org.ulamdb.bundle.ColumnVector;
import org.ulamdb.bundle.Worlds;
import org.ulamdb.random.RandomNumberSource;

/** Draws a VG call's rows. One thread uses it, so it may keep buffers. */
@FunctionalInterface
public interface VgGenerator {
  /**
   * Generates the rows for one loop row, in some worlds.
   *
   * <p>What a world gets is a pure function of the key, the world's number and that world's
   * arguments. It does not depend on the other worlds asked for, on whether an argument comes as a
   * constant, or on the order of a table's rows.
   *
   * @param scalars the scalar arguments over {@code worlds}
   * @param tables the table arguments, which vary over {@code worlds} only if it {@link #accepts}
   *     that
   * @throws InvalidParameterException for a parameter outside its range
   */
  void generate(
      long key,
      Worlds worlds,
      ColumnVector[] scalars,
      List<ParameterTable> tables,
      Receiver receiver);

  /**
   * Whether it draws a block of worlds from these tables, of which some vary. If not, it is to be
   * called for each world, with {@link ParameterTable#inWorld}.
   */
  default boolean accepts(List<ParameterTable> tables) {
    return false;
  }

  /** Whether it can be given a key for each world. */
  default boolean takesKeyPerWorld() {
    return false;
  }

  /** Gives each world what a call with that world's key would, if it {@link #takesKeyPerWorld}. */
  default void generate(
      long[] keys,
      Worlds worlds,
      ColumnVector[] scalars,
      List<ParameterTable> tables,
      Receiver receiver) {
    throw new UnsupportedOperationException();
  }

  /** Makes a call's generators. */
  @FunctionalInterface
  interface Factory {
    /** A generator that takes all its randomness from a source. */
    VgGenerator create(RandomNumberSource source);

    /** What the user should hear of the draws made since it was last asked, if anything. */
    default Optional<String> takeWarning() {
      return Optional.empty();
    }
  }

  /** Takes the generated rows. */
  @FunctionalInterface
  interface Receiver {
    /**
     * Takes one row, which exists in some or all of the worlds asked for.
     *
     * @param identity tells the row from the call's other rows in a world: a hash of its id if it
     *     has one, else its ordinal
     */
    void accept(long identity, Bundle row);
  }
}
