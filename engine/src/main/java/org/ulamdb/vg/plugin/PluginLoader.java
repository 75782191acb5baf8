package org.ulamdb.vg.plugin;

import java.net.MalformedURLException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.ulamdb.spi.ProcessPlugin;
import org.ulamdb.spi.UlamException;
import org.ulamdb.spi.VgPlugin;
import org.ulamdb.vg.VgFunction;

/** Loads users' VG functions and processes. */
public final class PluginLoader {
  private PluginLoader() {}

  /**
   * Loads a class that implements {@link VgPlugin}, and checks its signature.
   *
   * @param name what SQL calls it
   * @param jar where to look if the class is not on the class path
   * @throws UlamException if the class is missing, is no plug-in or fails
   */
  public static VgFunction load(String name, String className, @Nullable Path jar) {
    return new PluginFunction(name, find(name, className, jar, VgPlugin.class));
  }

  /** The same for a class that implements {@link ProcessPlugin}. */
  public static PluginProcess loadProcess(String name, String className, @Nullable Path jar) {
    Class<? extends ProcessPlugin> type = find(name, className, jar, ProcessPlugin.class);
    return new PluginProcess(name, () -> PluginFunction.instantiate(name, type));
  }

  private static <T> Class<? extends T> find(
      String name, String className, @Nullable Path jar, Class<T> kind) {
    Class<?> type;
    try {
      // Not initialised, so that naming a class that is no plug-in runs none of its code.
      type = Class.forName(className, false, loader(jar));
    } catch (ClassNotFoundException missing) {
      String place =
          jar == null ? "on the class path. Add USING JAR 'file.jar'." : "in " + jar + ".";
      throw new UlamException(
          UlamException.Kind.INVALID_STATEMENT,
          "There is no class " + className + " " + place,
          null,
          missing);
    } catch (LinkageError | SecurityException broken) {
      throw failure(name, broken);
    }
    if (!kind.isAssignableFrom(type)) {
      throw UlamException.invalidStatement(
          "The class " + className + " must implement " + kind.getName() + ".");
    }
    return type.asSubclass(kind);
  }

  /** Whatever a plug-in throws fails the statement, and nothing more. */
  public static UlamException failure(String name, Throwable thrown) {
    if (thrown instanceof UlamException worded) {
      return worded;
    }
    Throwable cause =
        thrown instanceof ExceptionInInitializerError
            ? Objects.requireNonNullElse(thrown.getCause(), thrown)
            : thrown;
    String text = cause.getMessage();
    UlamException.Kind kind =
        cause instanceof Error ? UlamException.Kind.RESOURCE : UlamException.Kind.INVALID_DATA;
    String message = "The plug-in " + name + " failed with " + cause.getClass().getSimpleName();
    return new UlamException(
        kind, sentence(text == null ? message : message + ": " + text), null, cause);
  }

  /** Ends a text with a full stop. */
  public static String sentence(String text) {
    return text.endsWith(".") ? text : text + ".";
  }

  /** A jar's loader stays open while its function is reachable, as classes load on first use. */
  private static ClassLoader loader(@Nullable Path jar) {
    ClassLoader context = Thread.currentThread().getContextClassLoader();
    ClassLoader own = PluginLoader.class.getClassLoader();
    if (jar == null) {
      return context == null ? own : context;
    }
    if (!Files.isRegularFile(jar) || !Files.isReadable(jar)) {
      throw unreadable(jar, null);
    }
    try {
      return new URLClassLoader(new URL[] {jar.toUri().toURL()}, own);
    } catch (MalformedURLException notLocal) {
      throw unreadable(jar, notLocal);
    }
  }

  private static UlamException unreadable(Path jar, @Nullable Throwable cause) {
    return new UlamException(
        UlamException.Kind.RESOURCE, "There is no readable jar file at " + jar + ".", null, cause);
  }
}
