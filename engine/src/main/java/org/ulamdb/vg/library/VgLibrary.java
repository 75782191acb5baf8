package org.ulamdb.vg.library;

import java.lang.System.Logger.Level;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.ServiceConfigurationError;
import java.util.ServiceLoader;
import org.ulamdb.spi.UlamException;
import org.ulamdb.spi.VgPlugin;
import org.ulamdb.vg.VgFunction;
import org.ulamdb.vg.family.Families;
import org.ulamdb.vg.family.FamilyByName;
import org.ulamdb.vg.fitted.Fitted;
import org.ulamdb.vg.mcdb.AsianOption;
import org.ulamdb.vg.mcdb.BayesianDemand;
import org.ulamdb.vg.multivariate.Dirichlet;
import org.ulamdb.vg.multivariate.DiscreteChoice;
import org.ulamdb.vg.multivariate.EllipticalCopula;
import org.ulamdb.vg.multivariate.Multinomial;
import org.ulamdb.vg.multivariate.MultivariateNormal;
import org.ulamdb.vg.multivariate.Resample;
import org.ulamdb.vg.plugin.PluginFunction;
import org.ulamdb.vg.process.RandomWalk;
import org.ulamdb.vg.process.Repeat;

/**
 * The registry of the VG functions that every database has: the built-in ones, then the service
 * loader's.
 */
public final class VgLibrary {
  /** A class path so broken that the loader keeps failing must not hang the start. */
  private static final int MAX_FAILURES = 100;

  private final Map<String, VgFunction> functions = new LinkedHashMap<>();

  /** Holds the standard library, so that it is made on first use. */
  private static final class Standard {
    static final VgLibrary LIBRARY = new VgLibrary(ServiceLoader.load(VgPlugin.class));
  }

  public VgLibrary(ServiceLoader<VgPlugin> plugins) {
    Families.all().forEach(this::add);
    List.of(
            new FamilyByName(),
            new Fitted(true),
            new DiscreteChoice(),
            new MultivariateNormal(),
            new EllipticalCopula(),
            new Dirichlet(),
            new Resample(),
            new Multinomial(),
            new Repeat(),
            new RandomWalk(),
            new AsianOption(),
            new BayesianDemand())
        .forEach(this::add);
    addPlugins(plugins.iterator());
  }

  public static VgLibrary standard() {
    return Standard.LIBRARY;
  }

  /** Finds a function by its name, in any letter case. */
  public Optional<VgFunction> find(String name) {
    return Optional.ofNullable(functions.get(name.toLowerCase(Locale.ROOT)));
  }

  public List<VgFunction> all() {
    return List.copyOf(functions.values());
  }

  private void add(VgFunction function) {
    if (functions.putIfAbsent(function.name().toLowerCase(Locale.ROOT), function) != null) {
      throw UlamException.invalidStatement(
          "There is already a VG function named " + function.name() + ".");
    }
  }

  /**
   * A broken plug-in is left out with a warning, as queries that do not use it should still run.
   */
  private void addPlugins(Iterator<VgPlugin> plugins) {
    int failures = 0;
    while (failures < MAX_FAILURES) {
      try {
        if (!plugins.hasNext()) {
          return;
        }
        Class<? extends VgPlugin> type = plugins.next().getClass();
        add(new PluginFunction(type.getSimpleName(), type));
      } catch (ServiceConfigurationError | LinkageError | UlamException failure) {
        failures++;
        System.getLogger(VgLibrary.class.getName())
            .log(Level.WARNING, "A VG plug-in is left out. {0}", failure.getMessage());
      }
    }
  }
}
