package org.ulamdb.spark;

import java.io.IOException;
import java.io.ObjectOutputStream;
import java.io.OutputStream;
import org.jspecify.annotations.Nullable;
import org.ulamdb.spi.UlamException;

/**
 * Converts the failures of tasks and of Spark into errors that can be serialized and shown to the
 * user.
 */
final class SparkErrors {
  private SparkErrors() {}

  /**
   * A task's error. Its position is in the task's copy of the query, so the driver finds its own.
   */
  static UlamException portable(UlamException failure) {
    return failure.position() == null && isSerializable(failure)
        ? failure
        : new UlamException(failure.kind(), failure.getMessage());
  }

  /** A plug-in's exception may be among the causes, and the driver may lack its class. */
  private static boolean isSerializable(UlamException failure) {
    for (Throwable cause = failure; cause != null; cause = cause.getCause()) {
      ClassLoader loader = cause.getClass().getClassLoader();
      if (loader != null && !loader.equals(UlamException.class.getClassLoader())) {
        return false;
      }
    }
    try (ObjectOutputStream out = new ObjectOutputStream(OutputStream.nullOutputStream())) {
      out.writeObject(failure);
      return true;
    } catch (IOException e) {
      return false;
    }
  }

  static UlamException outOfMemory() {
    return new UlamException(
        UlamException.Kind.RESOURCE,
        "A task needs more memory than its executor has. Raise spark.executor.memory.");
  }

  /** What Spark has given up on, without the stack traces that its messages hold. */
  static UlamException ofSpark(String what, Throwable cause) {
    String reason = cause.getMessage() == null ? cause.toString() : cause.getMessage();
    return new UlamException(
        UlamException.Kind.RESOURCE, what + ": " + sentence(reason), null, cause);
  }

  static String sentence(@Nullable String message) {
    String line = String.valueOf(message).strip().lines().findFirst().orElse("");
    return line.endsWith(".") ? line : line + ".";
  }
}
