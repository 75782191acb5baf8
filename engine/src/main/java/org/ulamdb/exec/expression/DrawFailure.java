package org.ulamdb.exec.expression;

import org.jspecify.annotations.Nullable;
import org.ulamdb.spi.UlamException;
import org.ulamdb.vg.InvalidParameterException;
import org.ulamdb.vg.VgCall;

/**
 * The error of a VG function that refused its parameters, with the seed and the world from which
 * the offending row can be found.
 */
public final class DrawFailure extends UlamException {
  private static final long serialVersionUID = 1;

  private final transient @Nullable VgCall call;
  private final String function;
  private final long seed;
  private final int world;

  public DrawFailure(InvalidParameterException cause, VgCall call, long seed, int world) {
    super(cause.kind(), cause.getMessage(), null, cause);
    this.call = call;
    function = call.name();
    this.seed = seed;
    this.world = world;
  }

  /** Whether a call may be the one. Of a failure in another process only the name is known. */
  @SuppressWarnings("ReferenceEquality") // Two calls of one function are equal, but not the same.
  public boolean mayBeOf(VgCall candidate) {
    return call == null ? function.equals(candidate.name()) : call == candidate;
  }

  /** The loop row's value in the seed column. */
  public long seed() {
    return seed;
  }

  /** The number, from 0, of a world in which the call fails with this message. */
  public int world() {
    return world;
  }
}
