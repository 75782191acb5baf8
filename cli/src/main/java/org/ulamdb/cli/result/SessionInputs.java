package org.ulamdb.cli.result;

import static java.util.Objects.requireNonNull;

import java.util.Map;
import org.ulamdb.session.Session;

/** The settings and parameters under which a statement runs, as text by their names. */
public record SessionInputs(Map<String, String> settings, Map<String, String> parameters) {
  public static SessionInputs of(Session session) {
    return new SessionInputs(session.settings(), session.schema().parameters());
  }

  /** The level of intervals. */
  public double confidence() {
    return Double.parseDouble(requireNonNull(settings.get("confidence")));
  }
}
