package org.ulamdb.cli;

import java.util.List;
import org.ulamdb.session.Database;

/**
 * A hook by which another command adds options and a cluster to {@code ulam}. It is for the Spark
 * module, and may change.
 */
public interface CommandExtension {
  /** Adds nothing. */
  CommandExtension NONE =
      new CommandExtension() {
        @Override
        public String usage() {
          return "";
        }

        @Override
        public List<String> options() {
          return List.of();
        }

        @Override
        public void take(String option, String value) {
          throw new IllegalArgumentException(option);
        }

        @Override
        public Runnable attach(Database database) {
          return () -> {};
        }
      };

  /** Text to follow the usual help. */
  String usage();

  /** Its options, each of which has a value. */
  List<String> options();

  /** Takes an option, or throws an {@link org.ulamdb.spi.UlamException} for a wrong call. */
  void take(String option, String value);

  /** Is given the database before any statement runs, and returns what to do after the last. */
  Runnable attach(Database database);
}
