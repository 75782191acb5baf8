package org.ulamdb.vg;

import java.util.Deque;
import java.util.concurrent.ConcurrentLinkedDeque;
import org.ulamdb.random.RandomNumberSource;

/**
 * The idle generators of one call. A block that reuses one finds its buffers made, and in the
 * cache. Threads may share it.
 */
public final class GeneratorPool {
  private final VgCall call;
  private final Deque<Idle> idle = new ConcurrentLinkedDeque<>();

  private record Idle(RandomNumberSource source, VgGenerator generator) {}

  public GeneratorPool(VgCall call) {
    this.call = call;
  }

  /** A generator that nothing else uses. */
  public VgGenerator take(RandomNumberSource source) {
    Idle last = idle.pollLast();
    return last != null && last.source() == source
        ? last.generator()
        : call.generator().create(source);
  }

  /** Takes back a generator whose last draw has ended well. */
  public void giveBack(VgGenerator generator, RandomNumberSource source) {
    idle.addLast(new Idle(source, generator));
  }
}
