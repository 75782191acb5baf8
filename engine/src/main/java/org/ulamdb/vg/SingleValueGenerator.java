package org.ulamdb.vg;

import java.util.List;
import org.ulamdb.bundle.Bundle;
import org.ulamdb.bundle.ColumnVector;
import org.ulamdb.bundle.DataType;
import org.ulamdb.bundle.Worlds;
import org.ulamdb.random.RandomNumberSource;
import org.ulamdb.random.StreamBlock;

/** The base of the generators that give each world one row of one value. */
public abstract class SingleValueGenerator implements VgGenerator {
  protected final StreamBlock streams;
  protected final ColumnVector value;
  private final Bundle row;

  protected SingleValueGenerator(DataType type, RandomNumberSource source) {
    streams = new StreamBlock(source);
    value = new ColumnVector(type);
    row = new Bundle(new Worlds(), new ColumnVector[] {value});
  }

  /** Resets {@link #value} and fills it, under the contract of {@link #generate}. */
  protected abstract void fill(
      long key, Worlds worlds, ColumnVector[] scalars, List<ParameterTable> tables);

  @Override
  public final void generate(
      long key,
      Worlds worlds,
      ColumnVector[] scalars,
      List<ParameterTable> tables,
      Receiver receiver) {
    fill(key, worlds, scalars, tables);
    emit(worlds, receiver);
  }

  final void emit(Worlds worlds, Receiver receiver) {
    row.setWorlds(worlds);
    receiver.accept(0, row);
  }
}
