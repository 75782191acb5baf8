package org.ulamdb.bundle;

import org.jspecify.annotations.Nullable;

/**
 * A cancellation point for long work that is handed no check of its own, such as planning or a VG
 * function's set-up. It finds the check of the statement that its thread works for.
 */
public final class CancellationPoint {
  private static final ThreadLocal<@Nullable Runnable> CHECK = new ThreadLocal<>();

  private CancellationPoint() {}

  /** Throws if the calling thread works for a statement that is to stop. */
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

  /** The task for a new thread, whose polls make a check that throws to stop it. */
  public static Runnable under(@Nullable Runnable check, Runnable work) {
    return () -> {
      CHECK.set(check);
      work.run();
    };
  }

  /** The task for a new thread that helps the calling one, and so stops with it. */
  public static Runnable inherited(Runnable work) {
    return under(CHECK.get(), work);
  }
}
