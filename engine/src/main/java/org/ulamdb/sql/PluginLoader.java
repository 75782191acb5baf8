package org.ulamdb.sql;

import org.ulamdb.catalog.Definition;
import org.ulamdb.vg.PluginProcess;
import org.ulamdb.vg.VgFunction;

/** Loads the classes that stored definitions name. */
public interface PluginLoader {
  VgFunction function(Definition definition);

  PluginProcess process(Definition definition);
}
