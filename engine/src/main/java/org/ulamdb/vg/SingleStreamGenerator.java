package org.ulamdb.vg;

import java.util.List;
import org.ulamdb.bundle.ColumnVector;
import org.ulamdb.bundle.DataType;
import org.ulamdb.bundle.Worlds;
import org.ulamdb.random.RandomNumberSource;
import org.ulamdb.random.StreamBlock;
import org.ulamdb.random.Tape;

/**
 * The base of the generators of one value that read nothing but their key's own stream. They can
 * therefore draw a block whose worlds have different keys.
 */
public abstract class SingleStreamGenerator extends SingleValueGenerator {
  protected SingleStreamGenerator(DataType type, RandomNumberSource source) {
    super(type, source);
  }

  /** Resets {@link #value} and fills it, from streams that are at their start. */
  protected abstract void draw(
      StreamBlock block, ColumnVector[] scalars, List<ParameterTable> tables);

  @Override
  protected final void fill(
      long key, Worlds worlds, ColumnVector[] scalars, List<ParameterTable> tables) {
    draw(streams.open(key, worlds.numbers(), worlds.size()), scalars, tables);
  }

  @Override
  public final boolean takesKeyPerWorld() {
    return !(streams.source() instanceof Tape);
  }

  @Override
  public final void generate(
      long[] keys,
      Worlds worlds,
      ColumnVector[] scalars,
      List<ParameterTable> tables,
      Receiver receiver) {
    draw(streams.open(keys, worlds.numbers(), worlds.size()), scalars, tables);
    emit(worlds, receiver);
  }
}
