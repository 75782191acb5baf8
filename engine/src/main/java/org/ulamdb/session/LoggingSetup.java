package org.ulamdb.session;

import org.slf4j.LoggerFactory;

/**
 * Keeps SLF4J, which Calcite uses, from telling an application that it has no logging provider. An
 * application that has one, or has configured SLF4J's own notices, is left alone.
 */
public final class LoggingSetup {
  private static final String VERBOSITY = "slf4j.internal.verbosity";
  private static final String PROVIDERS = "META-INF/services/org.slf4j.spi.SLF4JServiceProvider";

  private LoggingSetup() {}

  /** Must come before the first use of Calcite or Avatica. */
  public static synchronized void prepare() {
    if (System.getProperty(VERBOSITY) == null
        && System.getProperty("slf4j.provider") == null
        && LoggerFactory.class.getClassLoader().getResource(PROVIDERS) == null) {
      System.setProperty(VERBOSITY, "ERROR");
      try {
        LoggerFactory.getILoggerFactory();
      } finally {
        System.clearProperty(VERBOSITY);
      }
    }
  }
}
