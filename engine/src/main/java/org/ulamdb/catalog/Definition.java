package org.ulamdb.catalog;

import java.io.Serializable;
import java.util.Locale;

/**
 * A catalog entry: a view, a random table, a process, a sample, a function or a parameter, stored
 * as its SQL.
 *
 * @param origin keys the draws of the calls in it. It is the name under which it was created, so a
 *     rename changes no draw.
 * @param text the CREATE statement as it was written
 */
public record Definition(Kind kind, String name, String origin, String text)
    implements Serializable {
  /** Each kind belongs to a namespace, in which names are distinct. */
  public enum Kind {
    RANDOM_TABLE(Namespace.RELATIONS),
    VIEW(Namespace.RELATIONS),
    PROCESS(Namespace.RELATIONS),
    SAMPLE(Namespace.SAMPLES),
    FUNCTION(Namespace.FUNCTIONS),
    VGFUNCTION(Namespace.FUNCTIONS),
    PARAMETER(Namespace.PARAMETERS);

    private final Namespace namespace;

    Kind(Namespace namespace) {
      this.namespace = namespace;
    }

    public Namespace namespace() {
      return namespace;
    }

    /** The kind as a message names it. */
    public String noun() {
      return this == VGFUNCTION ? "VG function" : name().toLowerCase(Locale.ROOT).replace('_', ' ');
    }
  }

  /** Ordinary tables share the namespace of the relations. */
  public enum Namespace {
    RELATIONS,
    SAMPLES,
    FUNCTIONS,
    PARAMETERS
  }
}
