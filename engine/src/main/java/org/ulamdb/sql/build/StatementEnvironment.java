package org.ulamdb.sql.build;

import java.time.LocalDateTime;
import java.util.Optional;
import org.apache.calcite.rel.RelNode;
import org.ulamdb.spi.UlamException;

/** What a statement can read besides its tables and files, and where its warnings go. */
public interface StatementEnvironment {
  /** For a cluster's task, which is never sent a query that reads any of it. */
  StatementEnvironment NONE =
      new StatementEnvironment() {
        @Override
        public LocalDateTime now() {
          throw UlamException.unsupported("There is no clock here. Write the date.");
        }

        @Override
        public Optional<RelNode> informationSchema(String table) {
          return Optional.empty();
        }

        @Override
        public void warn(String warning) {
          // The driver has given it already.
        }
      };

  /** The time in UTC, which is the same throughout the statement. */
  LocalDateTime now();

  /** The rows of a table of the information schema, if there is one of that name. */
  Optional<RelNode> informationSchema(String table);

  void warn(String warning);
}
