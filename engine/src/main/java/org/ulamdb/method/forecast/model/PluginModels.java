package org.ulamdb.method.forecast.model;

import java.lang.System.Logger.Level;
import java.util.Iterator;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.ServiceConfigurationError;
import java.util.ServiceLoader;
import java.util.Set;
import java.util.TreeMap;
import org.ulamdb.spi.ForecastPlugin;

/** The forecasting plug-ins on the class path, by their names in lower case. */
public final class PluginModels {
  /** A class path so broken that the loader keeps failing must not hang the statement. */
  private static final int MAX_FAILURES = 100;

  private final Map<String, ForecastPlugin> plugins = new TreeMap<>();

  /** Holds the class path's plug-ins, so that they are loaded on first use. */
  private static final class Standard {
    static final PluginModels MODELS =
        new PluginModels(ServiceLoader.load(ForecastPlugin.class).iterator());
  }

  /** A broken plug-in is left out with a warning, as the other models should still work. */
  PluginModels(Iterator<ForecastPlugin> found) {
    for (int failures = 0; failures < MAX_FAILURES; failures++) {
      try {
        while (found.hasNext()) {
          add(found.next());
        }
        return;
      } catch (ServiceConfigurationError | LinkageError | RuntimeException failure) {
        System.getLogger(PluginModels.class.getName())
            .log(Level.WARNING, "A forecasting plug-in is left out. {0}", failure.getMessage());
      }
    }
  }

  public static PluginModels standard() {
    return Standard.MODELS;
  }

  Set<String> names() {
    return plugins.keySet();
  }

  public ForecastPlugin get(String name) {
    return Objects.requireNonNull(plugins.get(name));
  }

  private void add(ForecastPlugin plugin) {
    String name = plugin.name().toLowerCase(Locale.ROOT);
    if (ModelOptions.BUILT_IN.contains(name) || plugins.putIfAbsent(name, plugin) != null) {
      throw new IllegalArgumentException("There is already a model named " + name + ".");
    }
  }
}
