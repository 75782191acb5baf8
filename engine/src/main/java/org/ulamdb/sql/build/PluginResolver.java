package org.ulamdb.sql.build;

import org.ulamdb.catalog.Definition;
import org.ulamdb.vg.VgFunction;
import org.ulamdb.vg.plugin.PluginProcess;

/** Loads the classes that stored definitions name. */
public interface PluginResolver {
  VgFunction function(Definition definition);

  PluginProcess process(Definition definition);
}
