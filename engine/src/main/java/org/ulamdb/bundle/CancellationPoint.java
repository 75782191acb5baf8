package org.ulamdb.bundle;

import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * The way in which long work learns that it is to stop. A thread that works for a statement is
 * bound to checks, which throw to stop it, and the work calls {@link #poll} now and then. A poll
 * costs a thread-local look-up, so a tight loop counts its steps and polls after many.
 */
public final class CancellationPoint {
  private static final ThreadLocal<@Nullable Runnable> CHECK = new ThreadLocal<>();

  private CancellationPoint() {}

  /** Throws if the calling thread's work is to stop. On a thread without checks it does nothing. */
  public static void poll() {
    Runnable check = CHECK.get();
    if (check != null) {
      try {
        check.run();
      } catch (RuntimeException stop) {
        if (!initialisesClass()) {
          throw stop;
        }
      }
    }
  }

  /** An exception would then leave that class unusable for good. */
  private static boolean initialisesClass() {
    return StackWalker.getInstance()
        .walk(frames -> frames.anyMatch(frame -> frame.getMethodName().equals("<clinit>")));
  }

  /** Does some work with a check bound to the calling thread, ahead of any that it has already. */
  public static <T> T call(Runnable check, Supplier<T> work) {
    Runnable outer = CHECK.get();
    CHECK.set(outer == null ? check : both(check, outer));
    try {
      return work.get();
    } finally {
      CHECK.set(outer);
    }
  }

  /** The same for work without a result. */
  public static void run(Runnable check, Runnable work) {
    call(
        check,
        () -> {
          work.run();
          return true;
        });
  }

  /** The task for another thread that helps the calling one, and so stops with it. */
  public static Runnable inherited(Runnable work) {
    Runnable check = CHECK.get();
    return check == null ? work : () -> run(check, work);
  }

  private static Runnable both(Runnable first, Runnable second) {
    return () -> {
      first.run();
      second.run();
    };
  }
}
