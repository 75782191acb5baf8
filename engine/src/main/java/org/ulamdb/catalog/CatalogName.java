package org.ulamdb.catalog;

import java.io.Serializable;
import org.ulamdb.catalog.Definition.Namespace;

/**
 * A name in one of the catalog's namespaces, whether or not an object has it. It is kept in lower
 * case.
 */
public record CatalogName(Namespace namespace, String text) implements Serializable {
  public CatalogName {
    // Letter by letter, so that two names are equal just if equalsIgnoreCase says so.
    int[] letters =
        text.codePoints().map(Character::toUpperCase).map(Character::toLowerCase).toArray();
    text = new String(letters, 0, letters.length);
  }

  public static CatalogName of(Definition definition) {
    return new CatalogName(definition.kind().namespace(), definition.name());
  }

  @Override
  public String toString() {
    return switch (namespace) {
      case RELATIONS -> text;
      case FUNCTIONS -> text + "()";
      case PARAMETERS -> "$" + text;
      case SAMPLES -> "the sample " + text;
    };
  }
}
