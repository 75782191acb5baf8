package org.ulamdb.session;

import java.util.concurrent.Semaphore;
import org.ulamdb.spi.ProcessPlugin;
import org.ulamdb.spi.RandomSource;
import org.ulamdb.spi.ValueType;
import org.ulamdb.spi.VgArguments;
import org.ulamdb.spi.VgPlugin;
import org.ulamdb.spi.VgSignature;

/** Plug-ins that ignore interrupts, and do not return until the test lets them. */
public final class StuckPlugins {
  private static final VgSignature ONE_VALUE =
      VgSignature.builder().output("value", ValueType.DOUBLE).oneRow();

  static final Semaphore GATE = new Semaphore(0);

  private StuckPlugins() {}

  private static void stick() {
    GATE.acquireUninterruptibly();
    GATE.release();
  }

  /** Sticks while it draws. */
  public static class Drawing implements VgPlugin {
    @Override
    public VgSignature signature() {
      return ONE_VALUE;
    }

    @Override
    public Sampler prepare(VgArguments arguments) {
      return (random, output) -> {
        stick();
        output.add(1.0);
      };
    }
  }

  /** Sticks while it is loaded. */
  public static final class Loading extends Drawing {
    public Loading() {
      stick();
    }
  }

  /** Sticks at the start of a path. */
  public static final class Starting implements ProcessPlugin {
    @Override
    public VgSignature signature() {
      return ONE_VALUE;
    }

    @Override
    public State start(VgArguments arguments, RandomSource random) {
      stick();
      throw new IllegalStateException("Nobody waits for this path any more.");
    }
  }
}
