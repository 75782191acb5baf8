package org.ulamdb.exec.redraw;

import java.util.List;
import org.ulamdb.bundle.ColumnVector;
import org.ulamdb.bundle.Worlds;
import org.ulamdb.vg.ParameterTable;
import org.ulamdb.vg.VgGenerator;

/** A generator that does what another does, except where a subclass says otherwise. */
abstract class ForwardingGenerator implements VgGenerator {
  private final VgGenerator delegate;

  ForwardingGenerator(VgGenerator delegate) {
    this.delegate = delegate;
  }

  @Override
  public boolean accepts(List<ParameterTable> tables) {
    return delegate.accepts(tables);
  }

  @Override
  public boolean takesKeyPerWorld() {
    return delegate.takesKeyPerWorld();
  }

  @Override
  public void generate(
      long[] keys,
      Worlds worlds,
      ColumnVector[] scalars,
      List<ParameterTable> tables,
      VgGenerator.Receiver receiver) {
    delegate.generate(keys, worlds, scalars, tables, receiver);
  }
}
