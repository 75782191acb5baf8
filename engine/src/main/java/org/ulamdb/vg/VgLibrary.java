package org.ulamdb.vg;

import java.util.List;
import java.util.Optional;

/** The VG functions that every database has. */
public final class VgLibrary {
  private static final VgLibrary STANDARD = new VgLibrary(List.of(new NormalFunction()));

  private final List<VgFunction> functions;

  private VgLibrary(List<VgFunction> functions) {
    this.functions = functions;
  }

  public static VgLibrary standard() {
    return STANDARD;
  }

  /** Finds a function by its name, in any letter case. */
  public Optional<VgFunction> find(String name) {
    return functions.stream().filter(each -> each.name().equalsIgnoreCase(name)).findFirst();
  }

  public List<VgFunction> all() {
    return functions;
  }
}
